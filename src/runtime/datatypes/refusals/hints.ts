/** Says why text is not of a built-in type, and what to write instead. */
import { quote } from "../../base/error.js";
import { NOT_NAME_CHARACTER, NOT_NAME_START } from "../../xml/names.js";
import type { CompiledType } from "../compiled-type.js";
import type { BuiltinName } from "../datatype.js";
import { INTEGER_RANGES, lexicalTest } from "../lexical.js";
import { isMoment } from "../primitives.js";
import { type Refusal, refuseText } from "./refusal.js";
import { expandExponent, isDecimal, isInteger } from "../values/decimal.js";
import { MOMENT_FORMS, type MomentName } from "../values/moment.js";

export function notOfType(type: CompiledType, text: string): Refusal {
  return refuseText("lexical", text, () => {
    const expected = `xs:${type.builtin}`;
    const isValid = (candidate: string): boolean =>
      candidate !== text && lexicalTest(type)?.(candidate) === true;
    const intended = [intendedSpelling(type, text), ...otherNotations(type, text)].find(isValid);
    const why = intended ? `use ${quote(intended)}` : whyNot(type, text, isValid);
    return { text: `is not an ${expected}${why && `: ${why}`}`, expected, suggests: Boolean(intended) };
  });
}

/** What a common misspelling can only mean, or else the same text. */
export function intendedSpelling({ primitive }: CompiledType, text: string): string {
  if (primitive.name === "boolean") return text.toLowerCase();
  if (primitive.name === "decimal") return expandExponent(text);
  return primitive.name === "dateTime" ? text.replace(" ", "T") : text;
}

function whyNot(type: CompiledType, text: string, isValid: (text: string) => boolean): string {
  if (!text) return "it is empty";
  const { name } = type.primitive;
  if (type.builtin === "dateTimeStamp" && isValid(`${text}Z`)) return "it needs a time zone";
  if (isMoment(name)) return momentHint(name, text, isValid);
  if (name === "decimal" || name === "float" || name === "double") return numberHint(type, text);
  if (name === "string" || type.primitive.kind === "qname") return nameHint(type, text);
  return FORMS[type.builtin] ?? FORMS[name] ?? "";
}

const FORMS: Partial<Record<BuiltinName, string>> = {
  boolean: 'use "true" or "false"',
  duration: "use the form PnYnMnDTnHnMnS",
  dayTimeDuration: "use the form PnDTnHnMnS",
  yearMonthDuration: "use the form PnYnM",
  error: "that type has no values",
  hexBinary: "use pairs of hexadecimal digits",
  base64Binary: 'use letters, digits, "+" and "/", padded with "=" to a multiple of four',
};

/** The same value, if the text is in another standard's notation. The `spelling` repair does not go so far. */
function otherNotations({ builtin, primitive }: CompiledType, text: string): string[] {
  if (builtin === "language") return [text.replaceAll("_", "-")];
  // Three zeros may as well be thousands.
  if (primitive.name === "decimal") return [text.replace(/\.(?!000$)0+$/, "")];
  if (primitive.name !== "dateTime" && primitive.name !== "time") return [];
  const withSeconds = text.replace(" ", "T").replace(/(?<=^|T)\d\d:\d\d(?!:)/, "$&:00");
  return [withSeconds.replace(/([+-]\d\d)(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`)];
}

function momentHint(name: MomentName, text: string, isValid: (text: string) => boolean): string {
  const form = MOMENT_FORMS[name];
  const [, day = "", time] = /^(-?\d{4,}-\d\d-\d\d)(?:[T ](\d\d:\d\d.*))?$/.exec(text) ?? [];
  if (name === "date" && time && isValid(day)) {
    // A timestamp in UTC often stands for another day at home.
    const zoned = /[Z+-]/.test(time) ? ", or take the day in your own zone with xsDate(date, timeZone)" : "";
    return `drop the time, as in ${quote(day)}${zoned}`;
  }
  if (name === "time" && time && isValid(time)) return `drop the day, as in ${quote(time)}`;
  if (!time && isValid(`${day}T00:00:00`)) return `add a time, as in ${quote(`${day}T00:00:00`)}`;
  if (/^(0?[1-9]|1[0-2])[/.-](?!\1\D)(?:0?[1-9]|1[0-2])[/.-]\d{2,4}\b/.test(text)) {
    return `it is ambiguous, as the day or the month could come first; use the form ${form}`;
  }
  const hasForm = text.slice(0, form.length).replace(/\d/g, "0") === form.replace(/[YMDhms]/g, "0");
  return hasForm ? `a field of ${form} or the zone is out of range or malformed` : `use the form ${form}`;
}

function nameHint({ builtin, primitive }: CompiledType, text: string): string {
  if (builtin === "language") return 'use a tag such as "en" or "en-US"';
  const [stranger] = NOT_NAME_CHARACTER.exec(text) ?? [];
  if (stranger) return `it cannot contain ${stranger === " " ? "a space" : quote(stranger)}`;
  if (NOT_NAME_START.test(text))
    return `it cannot start with ${/^\d/.test(text) ? "a digit" : quote(text.charAt(0))}`;
  return primitive.kind === "qname" ? "" : 'it cannot contain ":"';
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
