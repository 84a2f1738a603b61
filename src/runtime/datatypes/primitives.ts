/** The value spaces of the primitive types: what is equal, what is less, and how long a value is. */
import { hasOwn } from "../base/records.js";
import { isQName } from "../xml/names.js";
import { countCodePoints } from "../xml/position.js";
import type { BuiltinName, ValueKind, XsdVersion } from "./datatype.js";
import { base64Length, isBase64, isHex, withoutSpaces } from "./values/binary.js";
import { canonicalDecimal, decimalOrder, isDecimal } from "./values/decimal.js";
import { compareDurations, isDuration, parseDuration } from "./values/duration.js";
import { compareFloats, isFloat, parseDouble, parseSingle } from "./values/float.js";
import {
  compareMoments,
  MOMENT_FORMS,
  momentTest,
  parseMoment,
  type Moment,
  type MomentName,
} from "./values/moment.js";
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

const PRIMITIVES: Partial<Record<BuiltinName, Omit<Primitive, "name">>> = {
  anySimpleType: { kind: "string", length: countCodePoints },
  string: { kind: "string", length: countCodePoints },
  anyURI: { kind: "string", test: isUri, length: countCodePoints },
  duration: { kind: "string", test: isDuration, ...ordered(parseDuration, compareDurations) },
  decimal: { kind: "string", test: isDecimal, key: canonicalDecimal, order: decimalOrder },
  float: { kind: "number", test: isFloat, ...ordered(parseSingle, compareFloats) },
  double: { kind: "number", test: isFloat, ...ordered(parseDouble, compareFloats) },
  boolean: { kind: "boolean", test: isBoolean, key: (literal) => String(parseBoolean(literal)) },
  hexBinary: { kind: "bytes", test: isHex, key: (hex) => hex.toUpperCase(), length: (hex) => hex.length / 2 },
  base64Binary: { kind: "bytes", test: isBase64, key: withoutSpaces, length: base64Length },
  // Length facets hold for every QName (section 4.3.1.3).
  QName: { kind: "qname", test: isQName },
  NOTATION: { kind: "qname", test: isQName },
};

/** What XSD 1.1 changes in them (its part 2, appendix I.2). */
const CHANGES: Partial<Record<BuiltinName, Omit<Primitive, "name">>> = {
  anyURI: { kind: "string", length: countCodePoints },
  float: { kind: "number", test: isFloatOrPlusInfinity, ...ordered(parseSingle, compareFloats) },
  double: { kind: "number", test: isFloatOrPlusInfinity, ...ordered(parseDouble, compareFloats) },
};

export function isPrimitive(name: string): boolean {
  return isMoment(name) || hasOwn(PRIMITIVES, name);
}

export function primitiveOf(name: BuiltinName, version: XsdVersion = "1.0"): Primitive {
  const isRevised = version === "1.1";
  if (!isMoment(name)) return { name, ...((isRevised && CHANGES[name]) || PRIMITIVES[name]!) };
  // XSD 1.1 settles that the time 24:00:00 is 00:00:00, and not a day later.
  const parse = (literal: string): Moment =>
    parseMoment(name, isRevised && name === "time" ? literal.replace(/^24/, "00") : literal);
  return { name, kind: "string", test: momentTest(name, version), ...ordered(parse, compareMoments) };
}

export function isMoment(name: string): name is MomentName {
  return hasOwn(MOMENT_FORMS, name);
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

function isFloatOrPlusInfinity(text: string): boolean {
  return isFloat(text) || text === "+INF";
}

function isBoolean(text: string): boolean {
  return text === "true" || text === "false" || text === "1" || text === "0";
}

export function parseBoolean(literal: string): boolean {
  return literal === "true" || literal === "1";
}
