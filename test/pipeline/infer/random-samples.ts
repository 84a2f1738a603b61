import fc from "fast-check";

const DECLARATIONS = [
  'xmlns:p="urn:p"',
  'xmlns:q="urn:q"',
  'xmlns:xs="http://www.w3.org/2001/XMLSchema"',
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
].join(" ");

// Few names and values, so that they meet in many combinations.
const name = fc.constantFrom("a", "a", "b", "b", "c", "T", "p:a", "p:b", "q:a");
const value = fc.constantFrom("", " ", "1", "007", "2.5", "1.5e3", "true", "2024-01-31", "text");
const attributes = fc
  .dictionary(fc.constantFrom("x", "y", "p:x", "xml:lang"), value, { maxKeys: 2 })
  .map((all) =>
    Object.entries(all)
      .map(([key, text]) => ` ${key}="${text}"`)
      .join(""),
  );
const rarely = (...texts: string[]): fc.Arbitrary<string> =>
  fc.oneof({ weight: 5, arbitrary: fc.constant("") }, { weight: 1, arbitrary: fc.constantFrom(...texts) });
const type = rarely(
  ' xsi:type="T"',
  ' xsi:type="U"',
  ' xsi:type="p:T"',
  ' xsi:type="V"',
  ' xsi:type="xs:anyType"',
);

function element(depth: number): fc.Arbitrary<string> {
  const children =
    depth === 0
      ? value
      : fc
          .array(fc.tuple(element(depth - 1), rarely(" ", " ", " ", "words")), { maxLength: 4 })
          .map((all) => all.flat().join(""));
  const rest = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(attributes, type, children).map(([a, t, c]) => `${a}${t}>${c}`) },
    { weight: 3, arbitrary: value.map((text) => `>${text}`) },
    { weight: 1, arbitrary: fc.tuple(attributes, type).map(([a, t]) => `${a}${t} xsi:nil="true">`) },
    { weight: 1, arbitrary: rarely(' xsi:type="xs:int"', ' xsi:type="xs:string"').map((t) => `${t}>1`) },
  );
  return fc.tuple(name, rest).map(([tag, text]) => `<${tag}${text}</${tag}>`);
}

/** A few documents that have nothing in common but their vocabulary. */
export const randomSamples: fc.Arbitrary<string[]> = fc.array(
  fc.oneof(element(1), element(2), element(3)).map((text) => text.replace(/^<[\w:]+/, `$& ${DECLARATIONS}`)),
  { minLength: 1, maxLength: 4 },
);
