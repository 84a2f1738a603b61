import { compiled } from "../compiled-type.js";
import type { Conversion, Datatype } from "../datatype.js";
import { INTEGER_RANGES } from "../lexical.js";

/** Why a type's values cannot be represented in that way; nothing if they can. */
export function canConvert(type: Datatype, conversion: Conversion): string | undefined {
  const target = compiled(type);
  const { name } = target.primitive;
  const found = type.variety === "atomic" ? `an xs:${type.builtin}` : `a ${type.variety}`;
  switch (conversion) {
    case "number":
      if (name === "decimal" || name === "float" || name === "double") return undefined;
      return `only a numeric type can be a number, and this is ${found}`;
    case "bigint": {
      const whole = name === "decimal" && target.restrictions().some((facets) => facets.fractionDigits === 0);
      if (whole || INTEGER_RANGES[type.builtin]) return undefined;
      return `only an integer type can be a bigint, and this is ${found}`;
    }
    case "Date":
      if (name === "dateTime" || name === "date") return undefined;
      return `only an xs:dateTime or an xs:date can be a Date, and this is ${found}`;
    default:
      return undefined;
  }
}
