/** What a WSDL says beyond WSDL 1.1: its policies (WS-Policy 1.2 and 1.5), and the actions of WS-Addressing. */
import { quote } from "../../runtime/base/index.js";
import { targetOf } from "../load/files/references.js";
import { type Tag, token, tokens } from "../load/tree.js";
import { type Defined, type Lookup, nameOf, Unbindable, wsdlChildren } from "./definitions.js";
import type { Policy } from "./services.js";

const POLICIES = ["http://schemas.xmlsoap.org/ws/2004/09/policy", "http://www.w3.org/ns/ws-policy"];
const IDS = [
  "{http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd}Id",
  "{http://www.w3.org/XML/1998/namespace}id",
];
const ADDRESSING = [
  "http://www.w3.org/2007/05/addressing/metadata",
  "http://www.w3.org/2006/05/addressing/wsdl",
];
const ADDRESSING_2004 = "http://schemas.xmlsoap.org/ws/2004/08/addressing";
const MTOM = [
  "http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization",
  "http://www.w3.org/2007/08/soap12-mtom-policy",
];

/** What is asserted of an endpoint's port, binding and port type. An optional assertion counts: the service offers it. */
export function policyOf(subjects: readonly Defined[], lookup: Lookup): Policy {
  const asserted = new Set(subjects.flatMap((subject) => assertionsOf(subject, lookup)));
  const has = (namespace: string): boolean => asserted.has(namespace);
  return {
    addressing: ADDRESSING.some(has) ? "1.0" : has(`${ADDRESSING_2004}/policy`) ? "2004/08" : undefined,
    mtom: MTOM.some(has),
  };
}

/** The namespaces of the assertions. `wsaw:UsingAddressing` may also stand in the subject, with no policy around it. */
function assertionsOf({ tag: subject, root }: Defined, { definitions, attempt }: Lookup): string[] {
  const named = definitions.nearest(root).flatMap(({ children }) => children.filter(isOperator));
  const referenced = (from: Tag, uri = ""): Tag[] =>
    attempt(`the policy ${quote(uri)}`, () => {
      const id = uri.slice(uri.indexOf("#") + 1);
      const policy = named.find(
        (tag) => token(tag, "Name") === uri || IDS.some((key) => token(tag, key) === id),
      );
      if (policy) return policy;
      throw new Unbindable(
        from,
        "the WSDL lacks it, so give the client `addressing` or `mtom` if the service needs them",
      );
    });
  const attached = POLICIES.flatMap((namespace) => tokens(subject, `{${namespace}}PolicyURIs`) ?? []);
  const reached = new Set([...subject.children, ...attached.flatMap((uri) => referenced(subject, uri))]);
  for (const tag of reached) {
    if (!isOperator(tag)) continue;
    const inside = tag.local === "PolicyReference" ? referenced(tag, token(tag, "URI")) : tag.children;
    for (const child of inside) reached.add(child);
  }
  return [...reached].map(({ namespace }) => namespace);
}

function isOperator({ namespace }: Tag): boolean {
  return POLICIES.includes(namespace);
}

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
