/** What the derived built-in types add to their primitives (part 2, section 3.3). */
import { isName, isNCName, isNmtoken } from "../xml/names.js";
import type { CompiledType } from "./compiled-type.js";
import type { BuiltinName } from "./datatype.js";
import { decimalOrder, isInteger } from "./values/decimal.js";
import { isDuration } from "./values/duration.js";
import { hasZone } from "./values/moment.js";

/** The least and the greatest value of each integer type; `""` where there is none. */
export const INTEGER_RANGES: Partial<Record<BuiltinName, readonly [string, string]>> = {
  integer: ["", ""],
  nonPositiveInteger: ["", "0"],
  negativeInteger: ["", "-1"],
  long: ["-9223372036854775808", "9223372036854775807"],
  int: ["-2147483648", "2147483647"],
  short: ["-32768", "32767"],
  byte: ["-128", "127"],
  nonNegativeInteger: ["0", ""],
  positiveInteger: ["1", ""],
  unsignedLong: ["0", "18446744073709551615"],
  unsignedInt: ["0", "4294967295"],
  unsignedShort: ["0", "65535"],
  unsignedByte: ["0", "255"],
};

/** Whether normalised text is a value of an atomic type's built-in ancestor. Missing if any text is. */
export function lexicalTest({ builtin, primitive }: CompiledType): ((text: string) => boolean) | undefined {
  const range = INTEGER_RANGES[builtin];
  if (range) {
    const [min, max] = range.map((bound) => (bound ? decimalOrder(bound) : undefined));
    return (text) => isInteger(text) && (!min || min(text) >= 0) && (!max || max(text) <= 0);
  }
  switch (builtin) {
    case "language":
      return isLanguage;
    case "NMTOKEN":
      return isNmtoken;
    case "Name":
      return isName;
    case "NCName":
    case "ID":
    case "IDREF":
    case "ENTITY":
      return isNCName;
    case "dateTimeStamp":
      return (text) => primitive.test?.(text) === true && hasZone(text);
    case "dayTimeDuration":
      return (text) => isDuration(text) && !/^[^T]*[YM]/.test(text);
    case "yearMonthDuration":
      return (text) => isDuration(text) && !/[DT]/.test(text);
    case "error":
      return () => false;
    default:
      return primitive.test;
  }
}

/** Looks for a flaw rather than repeat a group, which would overflow on a very long text. */
function isLanguage(text: string): boolean {
  return /^[a-z]{1,8}(?:-|$)/i.test(text) && !/[^a-z\d-]|-(?:-|$)|[a-z\d]{9}/i.test(text);
}
