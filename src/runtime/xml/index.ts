/** The door to this floor: what code outside the runtime may use of it. */
export { Cursor } from "./parser/cursor.js";
export { decode } from "./encodings/decode.js";
export type { DocumentState } from "./parser/document.js";
export { startDocument } from "./parser/elements.js";
export { escapeAttribute } from "./escape.js";
export { type PrefixScope, type StartTag, type XmlHandler } from "./events.js";
export { FORBIDDEN, isNCName, NOT_NAME_CHARACTER, NOT_NAME_START, qualify, splitName } from "./names.js";
export {
  APACHE_SOAP,
  SOAP_12_ENCODING,
  SOAP_12_ENVELOPE,
  SOAP_ENCODING,
  SOAP_ENVELOPE,
  WCF_SERIALIZATION,
  XML,
  XMLNS,
  XOP,
  XS,
  XSI,
} from "./namespaces.js";
export { isNode, type QName, type XmlNode, type XmlSource } from "./node.js";
export { XmlParser } from "./parser/parser.js";
export { moveOver } from "./position.js";
export { expandedName, parseExpandedName, sameName } from "./qname.js";
export { readAttributeValue } from "./parser/references.js";
export { attributeSpans, type Span } from "./spans.js";
export { StreamDecoder } from "./encodings/stream-decoder.js";
export { readTokens } from "./parser/tokens.js";
export { NamespaceScope } from "./scope.js";
export { readEvents, replayNode } from "./source.js";
