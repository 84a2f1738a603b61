/** The actions of WS-Addressing, which a port type gives to its messages. */
import { targetOf } from "../load/files/references.js";
import { type Tag, token } from "../load/tree.js";
import { type Defined, nameOf, wsdlChildren } from "./definitions.js";

export const ADDRESSING = [
  "http://www.w3.org/2007/05/addressing/metadata",
  "http://www.w3.org/2006/05/addressing/wsdl",
];
export const ADDRESSING_2004 = "http://schemas.xmlsoap.org/ws/2004/08/addressing";

/** The action that a port type gives to an input, an output or a fault in so many words. */
export function explicitAction(message: Tag): string | undefined {
  return [...ADDRESSING, ADDRESSING_2004].map((uri) => token(message, `{${uri}}Action`)).find(Boolean);
}

/** WS-Addressing 1.0 Metadata, section 4.4.4, with the default names of WSDL 1.1, section 2.4.5. */
export function defaultAction(portType: Defined, operation: Tag, message: Tag): string {
  const namespace = targetOf(portType.root);
  const isOneWay = wsdlChildren(operation, "output").length === 0;
  const suffix = message.local === "output" ? "Response" : isOneWay ? "" : "Request";
  const steps =
    message.local === "fault"
      ? [nameOf(operation), "Fault", nameOf(message)]
      : [nameOf(message) || nameOf(operation) + suffix];
  return [namespace.replace(/\/$/, ""), nameOf(portType.tag), ...steps].join(
    /^urn:/i.test(namespace) ? ":" : "/",
  );
}
