/** JSON that `toJson` did not write has numbers where it has strings: for a decimal, or a long. */
import { type Datatype, type ParseContext, unlessRefused, ValueError } from "../../datatypes/datatype.js";
import { compiled, convert } from "../../datatypes/index.js";
import { exactDecimal } from "../../datatypes/representations/numbers.js";

const UNCHECKED = { facets: false, prefixFor: String };

/** The spellings of the numbers that `JSON.parse` rounded, by what it made of them. */
export type RoundedNumbers = ReadonlyMap<number, string>;

/** `json` must be valid. */
export function roundedNumbersIn(json: string): RoundedNumbers {
  const significant = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");
  const rounded = new Map<number, string>();
  // Without its escapes, a string is all up to the next quote.
  for (const [token] of json.replace(/\\./g, "").matchAll(/"[^"]*"|-?\d[-+.\de]*/gi)) {
    if (!token.startsWith('"') && significant(token) !== significant(String(Number(token))))
      rounded.set(Number(token), token);
  }
  return rounded;
}

/**
 * The value that a JSON number stands for. One that suits no type stays, for validation to name.
 * `spelling` is what the JSON text said, if the number was rounded from that.
 */
export function fromNumber(
  type: Datatype,
  number: number,
  context: ParseContext,
  spelling?: string,
): unknown {
  const isNumber = type.kind === "union" && unlessRefused(() => type.format(number, UNCHECKED)) !== undefined;
  if (isNumber || !holdsDecimals(type)) return number;
  const text = spelling === undefined ? exactDecimal(number) : undefined;
  if (text === undefined) {
    throw new ValueError("lexical", {
      text: `the number ${spelling?.slice(0, 60) ?? number} has more digits than a JSON number keeps exactly`,
      constraint: "type",
      expected: type.name,
      found: spelling ?? String(number),
      hint: "round it with xsDecimal or, if every digit is meant, give it as a string",
      joiner: ": ",
    });
  }
  if (type.variety === "union") return parseMember(type, text, context);
  // A pattern may ask for padding, which the type knows how to add to a number.
  if (type.kind === "string") return convert(type, "number").format(number, UNCHECKED);
  const value = type.parse(text, context);
  // Where a converter makes numbers of its own, such as cents, this is one of those.
  return typeof value === "number" ? number : value;
}

/** Whether a type has decimals or integers that are not plain numbers. */
function holdsDecimals(type: Datatype): boolean {
  const { conversion, kind, members, primitive } = compiled(type);
  if (members) return members.some(holdsDecimals);
  const isEnum = typeof conversion === "object" && "values" in conversion;
  return primitive.name === "decimal" && kind !== "number" && !isEnum;
}

/** A union's facets decide which member a text belongs to. One that fits none stays text, for validation to name. */
export function parseMember(type: Datatype, text: string, context: ParseContext): unknown {
  return unlessRefused(() => type.parse(text, { ...context, facets: true })) ?? text;
}
