/** The representations that a user asks for: a number for a decimal, `Date`, a converter, or the values of an enum. */
import { quote } from "../base/error.js";
import { describeValue, listed } from "../base/wording.js";
import { literalContext } from "./codec.js";
import { compiled, CompiledType } from "./compiled-type.js";
import type { Conversion, Converter, Datatype } from "./datatype.js";
import { INTEGER_RANGES } from "./lexical.js";
import { wouldRound } from "./numbers.js";
import { reasonOf, Refusal, wrongType } from "./refusal.js";
import type { Representation } from "./representation.js";
import { canonicalDecimal, expandExponent } from "./values/decimal.js";
import { parseMoment } from "./values/moment.js";

const MINUTE = 60_000;
const DAY = 86_400_000;

/** A type that takes the same text as the given one, but represents it otherwise. */
export function convert(type: Datatype, conversion: Conversion): Datatype {
  return new CompiledType(compiled(type), { name: type.name, conversion, represent });
}

function represent(type: CompiledType, label: string): Representation | undefined {
  const { conversion, primitive } = type;
  if (typeof conversion === "object") {
    return "converter" in conversion ? converted(conversion.converter) : enumValues(type, conversion.values);
  }
  if (conversion === "Date") return dates(label, primitive.name === "date" ? "date" : "dateTime");
  const isFractional = primitive.name === "decimal" && !INTEGER_RANGES[type.builtin];
  return conversion === "number" && isFractional ? decimalNumbers(label) : undefined;
}

/** A decimal fits a number if writing that number gives the same decimal, as it does for 0.1. */
function decimalNumbers(label: string): Representation {
  return {
    decode(literal) {
      const value = Number(literal) || 0;
      const fits = literal.length <= 15 || expandExponent(String(value)) === canonicalDecimal(literal);
      return fits ? value : wouldRound(literal, "number");
    },
    encode: (value) =>
      typeof value === "number" ? expandExponent(String(value)) : wrongType(`a number for ${label}`, value),
  };
}

function dates(label: string, name: "date" | "dateTime"): Representation {
  return {
    decode(literal) {
      const { seconds, fraction, zoned } = parseMoment(name, literal);
      if (!zoned) return notADate(literal, "it has no time zone");
      if (fraction.length > 3) return notADate(literal, "it has digits beyond milliseconds");
      const date = new Date(Number(seconds) * 1000 + Number(fraction.padEnd(3, "0")));
      return Number.isNaN(date.getTime()) ? notADate(literal, "its year is out of range") : date;
    },
    encode(value) {
      if (!(value instanceof Date)) return wrongType(`a Date for ${label}`, value);
      if (Number.isNaN(value.getTime()))
        return wrongType(`a valid Date for ${label}`, value, " that is invalid");
      return name === "date" ? dayStartingAt(value) : isoText(value).replace(".000", "");
    },
  };
}

function notADate(literal: string, reason: string): Refusal {
  return new Refusal("lexical", () => `${quote(literal)} does not fit a Date: ${reason}`);
}

/** XSD neither pads a year beyond four digits nor signs a positive one. */
function isoText(date: Date): string {
  return date.toISOString().replace(/^(?:\+|(-))0{0,2}/, "$1");
}

/** A date stands for its first instant, so it is written in the zone in which that instant is midnight. */
function dayStartingAt(instant: Date): string | Refusal {
  const time = instant.getTime();
  const sinceMidnight = ((time % DAY) + DAY) % DAY;
  // Two zones a day apart both fit. Far more people live at +13:00 than at -11:00, and at -10:00 than at +14:00.
  const offset = sinceMidnight < 11 * 60 * MINUTE ? -sinceMidnight : DAY - sinceMidnight;
  const midnight = new Date(time + offset);
  if (time % MINUTE || Number.isNaN(midnight.getTime())) {
    return new Refusal(
      "lexical",
      () => `${isoText(instant)} is not an xs:date: it is midnight in no time zone`,
    );
  }
  const zone = offset ? (offset < 0 ? "-" : "+") + isoText(new Date(Math.abs(offset))).slice(11, 16) : "Z";
  return isoText(midnight).replace(/T.*/, zone);
}

function converted(converter: Converter): Representation {
  return {
    decode(literal) {
      try {
        return converter.parse(literal);
      } catch (error) {
        return new Refusal(
          "lexical",
          () => `the converter cannot read ${quote(literal)}: ${reasonOf(error)}`,
        );
      }
    },
    encode(value) {
      try {
        const text: unknown = converter.format(value);
        return typeof text === "string" ? text : wrongType("a string from the converter", text);
      } catch (error) {
        return new Refusal(
          "lexical",
          () => `the converter cannot write ${describeValue(value)}: ${reasonOf(error)}`,
        );
      }
    },
  };
}

function enumValues(
  { syntax }: CompiledType,
  values: Readonly<Record<string, number | string>>,
): Representation {
  const byKey = new Map<string, number | string>();
  const byValue = new Map<unknown, string>();
  for (const [text, value] of Object.entries(values)) {
    const literal = syntax.scan(text, literalContext(false));
    if (literal instanceof Refusal) continue;
    byKey.set(syntax.key(literal), value);
    if (!byValue.has(value)) byValue.set(value, literal);
  }
  const outside = (found: string, choices: Iterable<unknown>): Refusal =>
    new Refusal("lexical", () => {
      const allowed = listed(Array.from(choices, (choice) => JSON.stringify(choice)));
      return `${found} is not a member of the enum: use ${allowed}`;
    });
  return {
    decode: (literal) => byKey.get(syntax.key(literal)) ?? outside(quote(literal), Object.keys(values)),
    encode: (value) => byValue.get(value) ?? outside(describeValue(value), byValue.keys()),
  };
}
