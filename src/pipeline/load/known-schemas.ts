/** Schemas that others use without supplying them. A definition in a user's own copy takes precedence. */
import { APACHE_SOAP, SOAP_12_ENCODING, SOAP_ENCODING, XML, XOP, XS, XSI } from "../../runtime/xml/index.js";
import type { SchemaDocument } from "./document.js";
import { WSDL_1 } from "./files/references.js";
import { apacheAxis, soap12Encoding, soapEncoding, swaRef } from "./files/built-in/soap.js";
import { xlink, xmlAttributes, xmlMime, xop } from "./files/built-in/w3c.js";
import { parseTree, type Tag } from "./tree.js";

const SWA_REF = "http://ws-i.org/profiles/basic/1.1/xsd";

/** By namespace: the definitions, and the prefix by which they refer to each other. */
const KNOWN: ReadonlyMap<string, readonly [body: string, prefix: string]> = new Map([
  [XML, [xmlAttributes, "xml"]],
  [SOAP_ENCODING, [soapEncoding, "enc"]],
  [SOAP_12_ENCODING, [soap12Encoding, "enc"]],
  ["http://www.w3.org/1999/xlink", [xlink, "xlink"]],
  ["http://www.w3.org/2005/05/xmlmime", [xmlMime, "xmime"]],
  ["http://www.w3.org/2004/11/xmlmime", [xmlMime, "xmime"]],
  ["http://www.w3.org/2004/06/xmlmime", [xmlMime, "xmime"]],
  [XOP, [xop, "xop"]],
  [APACHE_SOAP, [apacheAxis, "apachesoap"]],
  [SWA_REF, [swaRef, "ref"]],
]);

/** WSDL's namespace is imported for `wsdl:arrayType`, which needs no declaration. */
const UNIVERSAL = [XML, XS, XSI, SOAP_ENCODING, WSDL_1];

export function knownSchema(namespace: string): SchemaDocument | undefined {
  const [body, prefix] = KNOWN.get(namespace) ?? [];
  if (body === undefined) return undefined;
  const root = parseTree(
    `<schema xmlns="${XS}" xmlns:${prefix}="${namespace}" targetNamespace="${namespace}">${body}</schema>`,
  );
  return builtInDocument(root, namespace);
}

export function builtInDocument(root: Tag, namespace: string): SchemaDocument {
  return { root, namespace, chameleon: false, input: false, imports: new Set(), parts: new Map() };
}

export function needsNoFile(namespace: string): boolean {
  return KNOWN.has(namespace) || isUniversal(namespace);
}

/** Whether every copy of a namespace's schema says the same, so that none is worth a search. */
export function isUniversal(namespace: string): boolean {
  return UNIVERSAL.includes(namespace);
}

/** Whether the built-in schema makes a request to a third party needless, as to the W3C for xml.xsd. */
export function needsNoDownload(namespace: string): boolean {
  return isUniversal(namespace) || namespace === SWA_REF;
}

/**
 * Whether `unresolved: "any"` leaves a namespace open when its file is missing, although it is built in. Programs
 * that were written before it was built in have nodes for its values.
 */
export function mayStayOpen(namespace: string): boolean {
  return namespace === SWA_REF;
}
