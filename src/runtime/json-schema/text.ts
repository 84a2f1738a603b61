/** A simple value as its XML text, after white space has been normalised. */
import type { CompiledType } from "../datatypes/compiled-type.js";
import { basicMembersOf, type BuiltinName } from "../datatypes/datatype.js";
import {
  admits,
  boundsOf,
  facetOf,
  isIntegerType,
  isTextual,
  lengthsOf,
  patternsOf,
  whiteSpaceOf,
} from "../datatypes/facets/effective.js";
import { INTEGER_RANGES } from "../datatypes/lexical.js";
import { parsePattern, type Term } from "../datatypes/pattern/parse.js";
import { isMoment } from "../datatypes/primitives.js";
import { hasZone, momentPattern } from "../datatypes/values/moment.js";
import { NOT_NAME_CHARACTER, NOT_NAME_START } from "../xml/names.js";
import { allOf, anyOf, type Dialect, finite, type JsonSchema, keywords, STRING } from "./keywords.js";
import { atMostDigits, dayBound, decimalBound, decimalValues } from "./ranges.js";

const FLOAT = "[-+]?(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?|INF)|NaN";
const DAY_AND_TIME = "(?:\\d+D)?(?:T(?:\\d+H)?(?:\\d+M)?(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)S)?)?";

const SPELLINGS: Partial<Record<BuiltinName, string>> = {
  language: "[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*",
  boolean: "true|false|1|0",
  float: FLOAT,
  double: FLOAT,
  duration: `-?P(?:\\d+Y)?(?:\\d+M)?${DAY_AND_TIME}`,
  dayTimeDuration: `-?P${DAY_AND_TIME}`,
  yearMonthDuration: "-?P(?:\\d+Y)?(?:\\d+M)?",
  hexBinary: "(?:[0-9a-fA-F]{2})*",
  base64Binary: "[A-Za-z0-9+/= ]*",
};

/** What normalised text never has. */
const WHITE_SPACE = { preserve: undefined, replace: "[\\t\\n\\r]", collapse: "^ | $|  |[\\t\\n\\r]" };

export function textOf(type: CompiledType, dialect: Dialect): JsonSchema {
  const { enumeration, members, item } = type;
  const leaves = members ? basicMembersOf(type) : [type];
  if (enumeration && leaves.every((leaf) => hasOneSpelling(leaf, enumeration))) {
    const values = enumeration.map((each) => type.normalize(each));
    return allOf([STRING, dialect.oneOfValues(values.filter((each) => admits(type, each)))]);
  }
  const patterns = patternsOf(type).map(({ pattern = [], atoms }) =>
    whole(pattern.map((each) => spell(parsePattern(each, atoms))).join("|")),
  );
  if (members) return allOf([STRING, ...patterns, anyOf(members.map((member) => textOf(member, dialect)))]);
  return allOf([
    STRING,
    ...patterns,
    ...(item ? [] : [...ofBuiltin(type), ofLengths(type), ...ofBounds(type)]),
  ]);
}

/** A day or a year has one too, unless it has a zone. */
function hasOneSpelling(type: CompiledType, values: readonly string[]): boolean {
  const { name } = type.primitive;
  const isDay = ["date", "gYear", "gYearMonth", "gMonthDay", "gDay"].includes(name);
  return isTextual(type) || name === "anyURI" || (isDay && !values.some(hasZone));
}

function whole(pattern: string): JsonSchema {
  return { pattern: /^[^|]*$/.test(pattern) ? `^${pattern}$` : `^(?:${pattern})$` };
}

/** In JavaScript's dialect, under the `u` flag. */
function spell(term: Term): string {
  if (term.kind === "character") return term.source;
  if (term.kind !== "repeat")
    return term.terms.map(term.kind === "choice" ? spell : grouped).join(term.kind === "choice" ? "|" : "");
  const { min, max } = term;
  const count = min === max ? `{${min}}` : `{${min},${finite(max) ?? ""}}`;
  return grouped(term.term) + ({ "{0,1}": "?", "{0,}": "*", "{1,}": "+" }[count] ?? count);
}

/** A choice within a pattern stood in parentheses. */
function grouped(term: Term): string {
  return term.kind === "choice" ? `(?:${spell(term)})` : spell(term);
}

function ofBuiltin(type: CompiledType): JsonSchema[] {
  const { builtin, primitive } = type;
  if (primitive.name === "decimal") return ofDecimal(type);
  if (isMoment(primitive.name)) {
    const zone = builtin === "dateTimeStamp" ? "required" : facetOf(type, "explicitTimezone");
    return [whole(momentPattern(primitive.name, zone))];
  }
  const spelling = SPELLINGS[builtin];
  if (spelling) return [whole(spelling), primitive.name === "duration" ? { not: { pattern: "[PT]$" } } : {}];
  const refused = isName(type)
    ? [
        NOT_NAME_CHARACTER.source,
        "^$",
        ...(builtin === "NMTOKEN" ? [] : [NOT_NAME_START.source]),
        ...(builtin === "NMTOKEN" || builtin === "Name" ? [] : [":"]),
      ].join("|")
    : WHITE_SPACE[whiteSpaceOf(type)];
  return refused ? [{ not: { pattern: refused } }] : [];
}

function isName({ builtin }: CompiledType): boolean {
  return ["NMTOKEN", "Name", "NCName", "ID", "IDREF", "ENTITY"].includes(builtin);
}

function ofDecimal(type: CompiledType): JsonSchema[] {
  const [places, digits] = [facetOf(type, "fractionDigits"), facetOf(type, "totalDigits")];
  const fraction = places === undefined ? "\\d*" : places === 0 ? "0*" : `\\d{0,${places}}0*`;
  const bare = places === undefined ? "\\d+" : places === 0 ? "0+" : `\\d{1,${places}}0*`;
  return [
    { pattern: isIntegerType(type) ? "^[-+]?\\d+$" : `^[-+]?(?:\\d+(?:\\.${fraction})?|\\.${bare})$` },
    digits === undefined ? {} : atMostDigits(digits),
    type.enumeration ? decimalValues(type.enumeration.map((each) => each.trim())) : {},
  ];
}

function ofLengths(type: CompiledType): JsonSchema {
  const unit =
    type.primitive.name === "hexBinary" ? 2 : isTextual(type) || type.primitive.name === "anyURI" ? 1 : 0;
  const { min, max } = lengthsOf(type);
  return unit === 0 ? {} : keywords({ minLength: unit * min || undefined, maxLength: finite(unit * max) });
}

function ofBounds(type: CompiledType): JsonSchema[] {
  const { name } = type.primitive;
  const toPattern =
    name === "decimal" ? decimalBound : name === "date" || name === "dateTime" ? dayBound : undefined;
  return (["min", "max"] as const).flatMap((end) => {
    const bounds = boundsOf(type, end);
    // The bound of a built-in type comes last, and a facet can only narrow it.
    const hasBuiltin = INTEGER_RANGES[type.builtin]?.[end === "min" ? 0 : 1];
    return toPattern
      ? bounds
          .slice(0, hasBuiltin && bounds.length > 1 ? -1 : undefined)
          .map((bound) => toPattern(bound, end))
      : [];
  });
}
