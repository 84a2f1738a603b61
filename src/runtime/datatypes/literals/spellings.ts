/** Wide enough for any padded field. */
const MAX_PADDING = 20;

/**
 * Other ways in which a boolean, a number or hexadecimal digits might be spelled, for when a pattern or an
 * earlier member of a union rules out the usual one. The caller checks that the value stays the same.
 */
export function* otherSpellings(literal: string): Generator<string> {
  if (/true|false/.test(literal)) yield literal.replaceAll("true", "1").replaceAll("false", "0");
  if (/[A-F]/.test(literal)) yield literal.toLowerCase();
  if (!/^-?\d/.test(literal)) return;
  const pointed = literal.includes(".") ? literal : `${literal}.`;
  yield `${literal}E0`;
  yield `+${literal}`;
  for (let zeros = "0"; zeros.length <= MAX_PADDING; zeros += "0") {
    yield literal.replace(/\d/, `${zeros}$&`);
    yield pointed + zeros;
  }
}
