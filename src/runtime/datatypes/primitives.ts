/** The value spaces of the primitive types: what is equal, what is less, and how long a value is. */
import type { BuiltinName, ValueKind } from "./datatype.js";
import { base64Length, isBase64, isHex, withoutSpaces } from "./values/binary.js";
import { canonicalDecimal, decimalOrder, isDecimal } from "./values/decimal.js";
import { compareDurations, isDuration, parseDuration } from "./values/duration.js";
import { compareFloats, isFloat, parseDouble, parseSingle } from "./values/float.js";
import { compareMoments, MOMENT_FORMS, momentTest, parseMoment, type MomentName } from "./values/moment.js";
import { isQName } from "./values/qname.js";
import { isUri } from "./values/uri.js";

/** But for `test`, its functions take valid literals. */
export interface Primitive {
  readonly name: BuiltinName;
  readonly kind: ValueKind;
  /** Whether normalised text is in the lexical space. Missing if any text is. */
  readonly test?: (text: string) => boolean;
  /** Text that equal values share. Missing if a value has just one literal. */
  readonly key?: (literal: string) => string;
  /** Compares literals with a bound; NaN where they have no order. Only numbers, times and durations have it. */
  readonly order?: (bound: string) => (literal: string) => number;
  readonly length?: (literal: string) => number;
}

export function primitiveOf(name: BuiltinName): Primitive {
  if (isMoment(name)) {
    const parse = (literal: string): ReturnType<typeof parseMoment> => parseMoment(name, literal);
    return { name, kind: "string", test: momentTest(name), ...ordered(parse, compareMoments) };
  }
  switch (name) {
    case "duration":
      return { name, kind: "string", test: isDuration, ...ordered(parseDuration, compareDurations) };
    case "decimal":
      return { name, kind: "string", test: isDecimal, key: canonicalDecimal, order: decimalOrder };
    case "float":
      return { name, kind: "number", test: isFloat, ...ordered(parseSingle, compareFloats) };
    case "double":
      return { name, kind: "number", test: isFloat, ...ordered(parseDouble, compareFloats) };
    case "boolean":
      return { name, kind: "boolean", test: isBoolean, key: (literal) => String(parseBoolean(literal)) };
    case "hexBinary":
      return {
        name,
        kind: "bytes",
        test: isHex,
        key: (hex) => hex.toUpperCase(),
        length: (hex) => hex.length / 2,
      };
    case "base64Binary":
      return { name, kind: "bytes", test: isBase64, key: withoutSpaces, length: base64Length };
    case "QName":
    case "NOTATION":
      // Length facets hold for every QName (section 4.3.1.3).
      return { name, kind: "qname", test: isQName };
    case "anyURI":
      return { name, kind: "string", test: isUri, length: countCodePoints };
    default:
      return { name, kind: "string", length: countCodePoints };
  }
}

export function isMoment(name: string): name is MomentName {
  return Object.hasOwn(MOMENT_FORMS, name);
}

function ordered<T extends object | number>(
  parse: (literal: string) => T,
  compare: (a: T, b: T) => number,
): Pick<Primitive, "key" | "order"> {
  return {
    key(literal) {
      const value = parse(literal);
      return typeof value === "number" ? String(value) : Object.values(value).join();
    },
    order(bound) {
      const limit = parse(bound);
      return (literal) => compare(parse(literal), limit);
    },
  };
}

function isBoolean(text: string): boolean {
  return text === "true" || text === "false" || text === "1" || text === "0";
}

export function parseBoolean(literal: string): boolean {
  return literal === "true" || literal === "1";
}

function countCodePoints(text: string): number {
  let count = text.length;
  if (!/[\ud800-\udbff]/.test(text)) return count;
  for (let index = 0; index < text.length; index++) if ((text.codePointAt(index) ?? 0) > 0xffff) count--;
  return count;
}
