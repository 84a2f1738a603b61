/** Casts between the built-in types (Functions and Operators, section 17). */
import { memo, quote } from "../../../runtime/base/index.js";
import {
  type BuiltinName,
  builtinType,
  compiled,
  type Datatype,
  isBuiltinName,
  isDecimal,
  isMoment,
  literalContext,
  parseBase64,
  parseDouble,
  parseHex,
} from "../../../runtime/datatypes/index.js";
import { raise, unlessRaised } from "../error.js";
import { Decimal } from "./decimal.js";
import { Float } from "./floats.js";
import {
  type Atomic,
  Binary,
  Derived,
  describe,
  isNumeric,
  type Numeric,
  plain,
  stringOf,
  truthOf,
  typeOf,
  Untyped,
} from "./items.js";
import { Duration, type DurationName, Moment } from "./times.js";

const LITERALS = literalContext(true);
const lineages = new Map<string, readonly string[]>();

/** A built-in type and its ancestors, by local name. */
function lineageOf(type: string): readonly string[] {
  return memo(lineages, type, () => {
    if (!isBuiltinName(type, "1.1"))
      return type === "untypedAtomic" ? [type, ...lineageOf("anyAtomicType")] : [type];
    const base: Datatype | undefined = builtinType(type, "1.1").base;
    return base ? [type, ...lineageOf(base.builtin)] : [type];
  });
}

export function derivesFrom(type: string, base: string): boolean {
  return type === base || lineageOf(type).includes(base);
}

export function cast(atomic: Atomic, type: string): Atomic {
  if (typeOf(atomic) === type) return atomic;
  if (type === "string") return stringOf(atomic);
  if (type === "untypedAtomic") return new Untyped(stringOf(atomic));
  const value = plain(atomic);
  const isText = value instanceof Untyped || (typeof value === "string" && typeOf(atomic) !== "anyURI");
  if (type !== "QName" && (isText || derivesFrom(type, "string"))) return fromText(stringOf(value), type);
  return convert(value, type) ?? raise("XPTY0004", `${describe(atomic)} cannot be made an xs:${type}`);
}

export function fromText(text: string, type: string): Atomic {
  // Nearly every cast of a rule is of an amount.
  if (type === "decimal" && isDecimal(text)) return Decimal.parse(text);
  if (type === "double" && isDecimal(text)) return Number(text);
  const literal = compiled(builtinType(type as BuiltinName, "1.1")).syntax.scan(text, LITERALS);
  if (typeof literal === "string") return fromLiteral(literal, type);
  return raise("FORG0001", `${quote(text)} is not an xs:${type}`);
}

/** The literal must be valid and normalised, and the type not `QName`. */
export function fromLiteral(literal: string, type: string): Atomic {
  if (isMoment(type)) return Moment.parse(type, literal);
  if (derivesFrom(type, "duration")) return Duration.parse(type as DurationName, literal);
  switch (type) {
    case "string":
      return literal;
    case "boolean":
      return literal === "true" || literal === "1";
    case "double":
      return parseDouble(literal);
    case "float":
      return new Float(parseDouble(literal));
    case "decimal":
      return Decimal.parse(literal);
    case "integer":
      return Decimal.parse(literal).units;
    case "dateTimeStamp":
      return Moment.parse("dateTime", literal);
    case "hexBinary":
      return new Binary(type, parseHex(literal));
    case "base64Binary":
      return new Binary(type, parseBase64(literal));
    default:
      return new Derived(type, derivesFrom(type, "integer") ? Decimal.parse(literal).units : literal);
  }
}

/** Between types of which neither is text. Gives nothing where there is no such cast. */
function convert(value: Atomic, type: string): Atomic | undefined {
  if (typeof value === "boolean") return convert(BigInt(value), type);
  if (isNumeric(value)) return convertNumber(value, type);
  if (value instanceof Duration && derivesFrom(type, "duration")) {
    return new Duration(type as DurationName, value.months, value.seconds);
  }
  if (value instanceof Binary && (type === "hexBinary" || type === "base64Binary"))
    return new Binary(type, value.bytes);
  if (!(value instanceof Moment) || !(value.type === "dateTime" || value.type === "date")) return undefined;
  if (type === "dateTimeStamp") return fromText(value.as("dateTime").toString(), type);
  return isMoment(type) && (type !== "time" || value.type === "dateTime") ? value.as(type) : undefined;
}

function convertNumber(value: Numeric, type: string): Atomic | undefined {
  if (type === "boolean") return truthOf(value);
  if (type === "double") return toDouble(value);
  if (type === "float") return new Float(toDouble(value));
  if (type === "decimal") return toDecimal(value);
  if (!derivesFrom(type, "integer")) return undefined;
  const { units } = toDecimal(value).rounded(0, "truncate");
  return type === "integer" ? units : fromText(String(units), type);
}

export function toDouble(value: Numeric): number {
  if (typeof value !== "object") return Number(value);
  return value instanceof Decimal ? value.toNumber() : value.value;
}

export function toDecimal(value: Numeric): Decimal {
  if (value instanceof Decimal) return value;
  if (typeof value === "bigint") return new Decimal(value);
  const double = toDouble(value);
  return Number.isFinite(double)
    ? Decimal.exactly(double)
    : raise("FOCA0002", `${stringOf(double)} is not a decimal`);
}

/** What `number()` gives. */
export function numberOf(atomic: Atomic | undefined): number {
  if (atomic === undefined) return NaN;
  return (unlessRaised(() => cast(atomic, "double")) as number | undefined) ?? NaN;
}
