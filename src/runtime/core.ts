/** The runtime but for `readEach`. A bundler keeps saxes once it is imported, used or not, and this never imports it. */

// What generated code is made of.
export { defineElement, defineSchema, type ElementHandle, type Schema } from "./table/schema.js";
export { readDocument, readElement } from "./read/index.js";
export { writeDocument, writeElement } from "./write/index.js";
export type { Table } from "./table/table.js";

// What it hands to `defineSchema`, if its table needs it: see table/features.ts.
export { convert as conversions } from "./datatypes/conversions.js";
export { unionOf as unions } from "./datatypes/union.js";
export { ownClasses } from "./own-classes/index.js";
export { refuseReferences as keyrefs } from "./read/keyrefs.js";
export { wildcards } from "./wildcards/index.js";

export { XmlError, type XmlErrorCode, type XmlIssue } from "./error.js";
export { fromFlags, toFlags } from "./flags.js";
export { fromJson, type Json, toJson } from "./json/index.js";
export { readMember, writeMember } from "./member.js";
export { isNil, type XmlNil } from "./nil.js";
export { standardSchema, type StandardSchema, validate } from "./validate.js";
export { type Streamable, writeChunks } from "./write/chunks.js";
export { toXsd } from "./xsd/index.js";

export type { Converter } from "./datatypes/datatype.js";
export type { ReadOptions, Repair } from "./read/options.js";
export type { WriteOptions } from "./write/options.js";
export type { QName, XmlNode, XmlNodeAttribute, XmlSource } from "./xml/node.js";
export type * as xs from "./xs.js";
