/** The door to this floor: what code outside the runtime may use of it. */
export { builtinType, isBuiltinName } from "./builtins.js";
export { canConvert } from "./can-convert.js";
export { literalContext } from "./codec.js";
export { compiled, CompiledType } from "./compiled-type.js";
export { convert } from "./conversions.js";
export { BUILTIN_NAMES, ValueError } from "./datatype.js";
export type { BuiltinName, Datatype, FormatContext, ParseContext } from "./datatype.js";
export { type Conversion, type Converter } from "./datatype.js";
export { listOf, restrict } from "./derive.js";
export { type Facets, type TranslatedFacets } from "./facet-definitions.js";
export { BOUNDS } from "./facets.js";
export { equalsLiteral, fromLiteral, parseLiteral } from "./literals.js";
export { countsOf, tokensOf } from "./pattern/parse.js";
export { reasonOf, Refusal } from "./refusal.js";
export { respell } from "./respell.js";
export { toLiteral } from "./to-literal.js";
export { unionOf } from "./union.js";
export { collapse, preserve } from "./white-space.js";
