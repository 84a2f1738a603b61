/** The tags that SOAP and MIME add to a binding (WSDL 1.1, sections 3 and 5). */
import type { Tag } from "../load/tree.js";
import { Unbindable, wsdlChildren } from "./definitions.js";
import type { Service } from "./services.js";

const SOAP_11 = "http://schemas.xmlsoap.org/wsdl/soap/";
const SOAP_12 = "http://schemas.xmlsoap.org/wsdl/soap12/";
const MIME = "http://schemas.xmlsoap.org/wsdl/mime/";

/** SOAP's tags of one name, in either version's namespace. They may stand in a MIME part (section 5.2). */
export function extensions(parent: Tag, local: string): Tag[] {
  return [...parent.children, ...inMimeParts(parent)].filter((tag) => tag.local === local && isSoap(tag));
}

/** Mono's WCF begins the binding of a 1.2 endpoint with 1.1's `soap:binding`, so its operations have a say. */
export function versionOf(binding: Tag, soap: Tag): Service["version"] {
  const inside = wsdlChildren(binding, "operation").flatMap((operation) => [
    ...extensions(operation, "operation"),
    ...operation.children.flatMap((message) => extensions(message, "body")),
  ]);
  const is12 = ({ namespace }: Tag): boolean => namespace === SOAP_12;
  return is12(soap) || (inside.length > 0 && inside.every(is12)) ? "1.2" : "1.1";
}

/** The tags that each put a part of the message beside the envelope. @throws Unbindable */
export function attachmentsIn(message: Tag): Tag[] {
  const isContent = ({ namespace, local }: Tag): boolean =>
    namespace === MIME && (local === "content" || local === "mimeXml");
  const bare = message.children.find(isContent);
  if (bare) throw new Unbindable(bare, "this message is MIME content, with no SOAP envelope around it");
  return inMimeParts(message).filter(isContent);
}

function inMimeParts(message: Tag): Tag[] {
  return message.children
    .filter(({ namespace, local }) => namespace === MIME && local === "multipartRelated")
    .flatMap(({ children }) => children.flatMap((part) => part.children));
}

function isSoap({ namespace }: Tag): boolean {
  return namespace === SOAP_11 || namespace === SOAP_12;
}
