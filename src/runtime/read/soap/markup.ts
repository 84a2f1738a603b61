/** What SOAP adds to the elements that a schema describes. The reader asks here about names that have no declaration. */
import { quote } from "../../base/error.js";
import type { Element } from "../../linked/element.js";
import type { StartTag } from "../../xml/events.js";
import {
  SOAP_12_ENCODING,
  SOAP_12_ENVELOPE,
  SOAP_ENCODING,
  SOAP_ENVELOPE,
  XOP,
} from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import type { Reading } from "../reading.js";

/** What a message may say beyond its schema. Each says whether it has dealt with the element that is being opened. */
export interface MessageRules {
  /** For one that may stand for a value that was read before. */
  takeReference(tag: StartTag, element: Element): boolean;
  /** For an `xsi:type` that the schema does not define. */
  takeType(name: QName, element: Element): boolean;
}

export const SOAP_ENVELOPES = [SOAP_ENVELOPE, SOAP_12_ENVELOPE];

export function isSoap(name: QName | undefined, local: string): boolean {
  return name?.local === local && SOAP_ENVELOPES.includes(name.namespace);
}

export function isInclude({ namespace, local }: QName): boolean {
  return local === "Include" && namespace === XOP;
}

/** Says whether an attribute of the current element is SOAP's own, and keeps what the writer needs of it. */
export function takeSoapAttribute({ options, top }: Reading, attribute: XmlNodeAttribute): boolean {
  const { namespace, local, value } = attribute;
  // `encodingStyle` and `mustUnderstand` belong to the envelope, which is left behind.
  if (SOAP_ENVELOPES.includes(namespace)) return options.within === true && !top.complex?.anyAttribute;
  if (!top.complex?.soapArray || local !== "arrayType") return false;
  // `xs:int[2,3]` has two rows of three (SOAP 1.1, section 5.4.2).
  const sizes = /\[([\d\s*]*(?:,[\d\s]+)+)]\s*$/.exec(value)?.[1];
  if (sizes) (top.kept ??= {}).dimensions = sizes.split(",").map((size) => Number(size) || 0);
  return namespace === SOAP_ENCODING;
}

/**
 * Says whether the current element, or this attribute of it, refers to content elsewhere in the message, and reports
 * that. Only `extra` accepts it, and no hint says so, as the content would still be missing.
 */
export function reportReference(reading: Reading, attribute?: XmlNodeAttribute): boolean {
  if (!(attribute ? isReference(reading, attribute) : isInclude(reading.top.name))) return false;
  const what = attribute
    ? `${attribute.local}=${quote(attribute.value)} refers to a value elsewhere in the message`
    : "<xop:Include> refers to an attachment";
  const reason = `${what}, which this reader cannot follow: the client and the handler of xsdgen/soap do`;
  const place = reading.place(attribute?.local);
  if (!reading.allows("extra")) reading.fail("unexpected", reason, place);
  reading.repair("extra", "unexpected", reason, () => place);
  return true;
}

/** SOAP 1.2 part 2, section 3.1.5.2; SOAP 1.1, section 5.4.1. Outside SOAP, `href` is a name like any other. */
function isReference(reading: Reading, { namespace, local, value }: XmlNodeAttribute): boolean {
  if (namespace !== "") return local === "ref" && namespace === SOAP_12_ENCODING;
  if (local !== "href" || !/^(?:#|cid:)/.test(value)) return false;
  return (
    reading.linker.names.prefixOf(SOAP_ENCODING) !== undefined ||
    reading.frames
      .slice(1, reading.depth + 1)
      .some(({ name, complex }) => complex?.soapArray || isSoap(name, "Envelope"))
  );
}
