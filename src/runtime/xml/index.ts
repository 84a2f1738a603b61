/** The door to this floor: what code outside the runtime may use of it. */
export { decode } from "./decode.js";
export { escapeAttribute } from "./escape.js";
export { type PrefixScope, type StartTag, type XmlHandler } from "./events.js";
export { isNCName, NOT_NAME_CHARACTER, NOT_NAME_START, splitName } from "./names.js";
export { SOAP_ENCODING, WCF_SERIALIZATION, XML, XMLNS, XS, XSI } from "./namespaces.js";
export { type QName } from "./node.js";
export { expandedName, parseExpandedName } from "./qname.js";
export { StreamDecoder } from "./stream-decoder.js";
export { StreamParser } from "./stream-parser.js";
