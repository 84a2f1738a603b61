/** The representations that a user asks for: a number for a decimal, `Date`, a converter, or the values or flags of an enum. */
import { quote } from "../../base/error.js";
import { describeValue, describeWrongType, foundText, listed } from "../../base/wording.js";
import { literalContext } from "../codec.js";
import { compiled, CompiledType } from "../compiled-type.js";
import type { Conversion, Converter, Datatype } from "../datatype.js";
import { dates } from "./dates.js";
import { flagSums } from "./flags.js";
import { INTEGER_RANGES } from "../lexical.js";
import { wouldRound } from "./numbers.js";
import { reasonOf, Refusal, wrongType } from "../refusals/refusal.js";
import type { Representation } from "./representation.js";
import { canonicalDecimal, expandExponent } from "../values/decimal.js";

/** A type that takes the same text as the given one, but represents it otherwise. */
export function convert(type: Datatype, conversion: Conversion): Datatype {
  return new CompiledType(compiled(type), { name: type.name, conversion, represent });
}

function represent(type: CompiledType, label: string): Representation | undefined {
  const { conversion, primitive } = type;
  if (typeof conversion === "object") {
    if ("flags" in conversion) return flagSums(conversion.flags, label);
    return "converter" in conversion
      ? converted(conversion.converter, label)
      : enumValues(type, conversion.values);
  }
  if (conversion === "Date") {
    const zone = type.restrictions().find((facets) => facets.explicitTimezone)?.explicitTimezone;
    return dates(label, primitive.name === "date" ? "date" : "dateTime", zone);
  }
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
      typeof value === "number" ? expandExponent(String(value)) : wrongType("a number", label, value),
  };
}

function converted(converter: Converter, label: string): Representation {
  const refuse = (fault: Refusal["fault"], value: unknown, words: () => string): Refusal =>
    new Refusal(fault, () => ({
      text: words(),
      constraint: "type",
      expected: label,
      found: foundText(value),
    }));
  return {
    decode(literal) {
      try {
        return converter.parse(literal);
      } catch (error) {
        return refuse(
          "lexical",
          literal,
          () => `the converter cannot read ${quote(literal)}: ${reasonOf(error)}`,
        );
      }
    },
    encode(value) {
      try {
        const text: unknown = converter.format(value);
        if (typeof text === "string") return text;
        return refuse("type", value, () => describeWrongType("a string from the converter", text).text);
      } catch (error) {
        return refuse(
          "lexical",
          value,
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
  const byValue = new Map<number | string, string>();
  for (const [text, value] of Object.entries(values)) {
    const literal = syntax.scan(text, literalContext(false));
    if (literal instanceof Refusal) continue;
    byKey.set(syntax.key(literal), value);
    if (!byValue.has(value)) byValue.set(value, literal);
  }
  const outside = (choices: Iterable<number | string>): ((subject: string, value: unknown) => Refusal) => {
    const expected = Object.freeze([...choices]);
    const allowed = listed(expected.map((choice) => JSON.stringify(choice)));
    return (subject, value) =>
      new Refusal("lexical", (it = subject) => {
        const text = `${it} is not a member of the enum: use ${allowed}`;
        return { text, constraint: "enumeration", expected, found: foundText(value) };
      });
  };
  const [noText, noValue] = [outside(Object.keys(values)), outside(byValue.keys())];
  return {
    decode: (literal) => byKey.get(syntax.key(literal)) ?? noText(quote(literal), literal),
    encode: (value) => byValue.get(value as string) ?? noValue(describeValue(value), value),
  };
}
