/** The door for `xsdgen/soap`, which reads and writes elements inside a document of its own. Users have no need of it. */
export { isBytes } from "./base/built-ins.js";
export { formatBase64, isBase64, parseBase64 } from "./datatypes/values/binary.js";
export { ComplexType } from "./linked/complex-type.js";
export type { Element } from "./linked/element.js";
export { keep, keptDimensions, keptOf } from "./linked/kept.js";
export type { Linker } from "./linked/linker.js";
export { elementOf, linkerOf } from "./linked/schema.js";
export { Capture } from "./read/capture.js";
export { isInclude } from "./read/soap/markup.js";
export { repairsOf } from "./read/lenient/repairs.js";
export { PartReader } from "./read/soap/part.js";
export type { Reading } from "./read/reading.js";
export { isNamed } from "./table/derivation.js";
export type { EmbeddingOptions } from "./write/options.js";
export { escapeText } from "./xml/escape.js";
export { sameName } from "./xml/qname.js";
