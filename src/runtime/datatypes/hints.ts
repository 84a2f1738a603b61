/** Says why text is not of a built-in type, and what to write instead. */
import { quote } from "../base/error.js";
import type { CompiledType } from "./compiled-type.js";
import { INTEGER_RANGES, lexicalTest } from "./lexical.js";
import { isMoment } from "./primitives.js";
import { Refusal } from "./refusal.js";
import { expandExponent, isDecimal, isInteger } from "./values/decimal.js";
import { MOMENT_FORMS } from "./values/moment.js";

export function notOfType(type: CompiledType, text: string): Refusal {
  return new Refusal("lexical", () => {
    const hint = hintFor(type, text);
    return `${quote(text)} is not an xs:${type.builtin}${hint && `: ${hint}`}`;
  });
}

/** What a common misspelling can only mean, or else the same text. */
export function intendedSpelling({ primitive }: CompiledType, text: string): string {
  if (primitive.name === "boolean") return text.toLowerCase();
  if (primitive.name === "decimal") return expandExponent(text);
  return primitive.name === "dateTime" ? text.replace(" ", "T") : text;
}

function hintFor(type: CompiledType, text: string): string {
  if (!text) return "it is empty";
  const intended = intendedSpelling(type, text);
  if (intended !== text && lexicalTest(type)?.(intended)) return `use ${quote(intended)}`;
  const { name } = type.primitive;
  if (isMoment(name)) return momentHint(MOMENT_FORMS[name], text);
  if (name === "decimal" || name === "float" || name === "double") return numberHint(type, text);
  if (name === "boolean") return 'use "true" or "false"';
  if (name === "duration") return "use the form PnYnMnDTnHnMnS";
  return name === "hexBinary" ? "use pairs of hexadecimal digits" : "";
}

function momentHint(form: string, text: string): string {
  if (/^(0?[1-9]|1[0-2])[/.-](?!\1\D)(?:0?[1-9]|1[0-2])[/.-]\d{2,4}\b/.test(text)) {
    return `it is ambiguous, as the day or the month could come first; use the form ${form}`;
  }
  const hasForm = text.slice(0, form.length).replace(/\d/g, "0") === form.replace(/[YMDhms]/g, "0");
  return hasForm ? `a field of ${form} or the zone is out of range or malformed` : `use the form ${form}`;
}

function numberHint({ builtin, primitive }: CompiledType, text: string): string {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const readings = `${text.replace(",", "")} or ${text.replace(",", ".")}`;
    return `it is ambiguous, as the comma could mean ${readings}`;
  }
  const range = INTEGER_RANGES[builtin];
  if (range && isInteger(text)) {
    const [min, max] = range;
    return `it must be ${min && max ? `from ${min} to ${max}` : min ? `at least ${min}` : `at most ${max}`}`;
  }
  if (isDecimal(text.replace(",", "."))) {
    return range ? "use a whole number, without a separator" : 'the decimal separator is "."';
  }
  if (/^[+-]?\d{1,3}[,.' ]\d{3}[,.' ]\d/.test(text)) return "digits cannot be grouped";
  return primitive.name !== "decimal" && /^[+-]?(?:inf|nan)/i.test(text) ? 'use "INF", "-INF" or "NaN"' : "";
}
