export { builtinType, isBuiltinName } from "./builtins.js";
export { canConvert } from "./can-convert.js";
export { BUILTIN_NAMES, ValueError } from "./datatype.js";
export type { BuiltinName, Datatype, FormatContext, ParseContext } from "./datatype.js";
export { convert, listOf, restrict, unionOf } from "./derive.js";
export { equalsLiteral, fromLiteral, parseLiteral } from "./literals.js";
export { respell } from "./respell.js";
export { toLiteral } from "./to-literal.js";
