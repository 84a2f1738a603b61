/** All of the runtime. Code generated with an inline runtime imports this file. */

// What generated code is made of.
export { defineElement, defineSchema, type ElementHandle, type Schema } from "./linked/schema.js";
export { readDocument, readElement } from "./read/index.js";
export { writeDocument, writeElement } from "./write/index.js";
export type * as choice from "./linked/choice.js";
export type { Table } from "./table/table.js";

// What it hands to `defineSchema`, if its table needs it: see linked/features.ts.
export { convert as conversions } from "./datatypes/representations/conversions.js";
export { unionOf as unions } from "./datatypes/varieties/union.js";
export { ownClasses } from "./features/own-classes/index.js";
export { flattened } from "./features/flattened/index.js";
export { keyrefs } from "./features/keyrefs.js";
export { wildcards } from "./features/wildcards/index.js";
export { xsd11 } from "./features/xsd11/index.js";

export { XmlError, type XmlErrorCode, type XmlIssue } from "./base/error.js";
export { anyNode, anyValue } from "./functions/any-type.js";
export { clone } from "./functions/clone.js";
export { editItems } from "./functions/edit-items.js";
export { fromFlags, toFlags } from "./functions/flags.js";
export { fromJson, type Json, toJson } from "./functions/json/index.js";
export { readMember, writeMember } from "./functions/member.js";
export { isNil, type XmlNil } from "./functions/nil.js";
export { parseNode, printNode, toNode } from "./functions/nodes.js";
export { rewrite } from "./functions/rewrite/index.js";
export { standardSchema, type StandardSchema } from "./functions/standard-schema.js";
export { unknownContent } from "./functions/unknown-content.js";
export { validate } from "./functions/validate.js";
export { jsDate, xsDate, xsDateTime, xsDecimal } from "./functions/xs-values.js";
export { validateXml } from "./read/faults.js";
export { readEach, type XmlChunks } from "./read/streams/each.js";
export { toBytes } from "./write/output/bytes.js";
export { type Streamable, writeChunks } from "./write/streams/chunks.js";
export { toJsonSchema } from "./json-schema/index.js";
export { toXsd } from "./xsd/index.js";

export type { Converter } from "./datatypes/datatype.js";
export type { RewriteOptions } from "./functions/rewrite/options.js";
export type { ReadOptions, Repair } from "./read/options.js";
export type { WriteOptions } from "./write/options.js";
export type { QName, XmlNode, XmlNodeAttribute, XmlSource } from "./xml/node.js";
export type * as xs from "./datatypes/xs.js";
