export { XmlError, type XmlErrorCode, type XmlIssue } from "./error.js";
export { fromFlags, toFlags } from "./flags.js";
export { fromJson, type Json, toJson } from "./json/index.js";
export { readMember, writeMember } from "./member.js";
export { readEach, type XmlChunks } from "./read/each.js";
export { isNil, type XmlNil } from "./nil.js";
export { standardSchema, type StandardSchema, validate } from "./validate.js";
export { type Streamable, writeChunks } from "./write/chunks.js";
export { toXsd } from "./xsd/index.js";

export type { Converter } from "./datatypes/datatype.js";
export type { ReadOptions, Repair } from "./read/options.js";
export type { WriteOptions } from "./write/options.js";
export type { QName, XmlNode, XmlNodeAttribute, XmlSource } from "./xml/node.js";
export type * as xs from "./xs.js";

// What generated code is made of.
export { readDocument, readElement } from "./read/index.js";
export { defineElement, defineSchema, type ElementHandle, type Schema } from "./table/schema.js";
export type { Table } from "./table/table.js";
export { writeDocument, writeElement } from "./write/index.js";
