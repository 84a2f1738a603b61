/** The door to this floor: what code outside the runtime may use of it. */
export { builtinType, isBuiltinName } from "./builtins.js";
export { canConvert } from "./representations/can-convert.js";
export { literalContext } from "./codec.js";
export { compiled, CompiledType } from "./compiled-type.js";
export { convert } from "./representations/conversions.js";
export { BUILTIN_NAMES, ValueError, type XsdVersion } from "./datatype.js";
export type { BuiltinName, Datatype, FormatContext, ParseContext } from "./datatype.js";
export { type Conversion, type Converter } from "./datatype.js";
export { listOf, restrict } from "./varieties/derive.js";
export { type Facets, type TranslatedFacets } from "./facets/facet-definitions.js";
export { BOUNDS } from "./facets/facets.js";
export { INTEGER_RANGES } from "./lexical.js";
export { equalsLiteral, fromLiteral, parseLiteral } from "./literals/literals.js";
export { roundDecimal } from "./representations/numbers.js";
export { accepts, type Character, countsOf, parsePattern, type Term, tokensOf } from "./pattern/parse.js";
export { isMoment } from "./primitives.js";
export { reasonOf, Refusal } from "./refusals/refusal.js";
export { respell } from "./literals/respell.js";
export { otherSpellings } from "./literals/spellings.js";
export { toLiteral } from "./literals/to-literal.js";
export { unionOf } from "./varieties/union.js";
export { compilePatterns } from "./pattern/automaton.js";
export { translateAtom } from "./pattern/character-class.js";
export { formatBase64, formatHex, parseBase64, parseHex } from "./values/binary.js";
export { parseDuration } from "./values/duration.js";
export { parseDouble } from "./values/float.js";
export { expandExponent, isDecimal, splitDecimal } from "./values/decimal.js";
export { MOMENT_FORMS, type MomentName, parseMoment, startOfMonth } from "./values/moment.js";
export { collapse, preserve } from "./facets/white-space.js";
export {
  admits,
  type Bound,
  boundsOf,
  facetOf,
  isIntegerType,
  isTextual,
  type Lengths,
  lengthsOf,
  patternsOf,
  whiteSpaceOf,
} from "./facets/effective.js";
