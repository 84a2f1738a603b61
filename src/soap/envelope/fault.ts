/** Faults as XML: SOAP 1.1, section 4.4, and SOAP 1.2 part 1, section 5.4. */
import type { QName, XmlNode } from "../../runtime/core.js";
import { XML } from "../../runtime/xml/index.js";
import { SoapFault } from "../errors.js";
import { childNamed, childrenOf, nameIn, newNode, spell, textIn } from "../nodes.js";
import { SECURITY } from "./headers.js";
import { type Version, versionOf } from "./versions.js";

const CODES_OF_11 = new Map([
  ["Sender", "Client"],
  ["Receiver", "Server"],
]);
const CODES_OF_12 = new Map([
  ["Client", "Sender"],
  ["Server", "Receiver"],
  ...["Sender", "Receiver", "MustUnderstand", "VersionMismatch", "DataEncodingUnknown"].map(
    (code) => [code, code] as const,
  ),
]);

export function isFault({ namespace, local }: QName): boolean {
  return local === "Fault" && versionOf(namespace) !== undefined;
}

/** Either version's form is taken in either envelope, as services mix them. */
export function readFault(fault: XmlNode): SoapFault {
  const either = (one: string, other: string): XmlNode | undefined =>
    childNamed(fault, one) ?? childNamed(fault, other);
  const values = [childNamed(fault, "faultcode")];
  for (let level = childNamed(fault, "Code"); level; level = childNamed(level, "Subcode")) {
    values.push(childNamed(level, "Value"));
  }
  const [code, ...subcodes] = values.flatMap((value) => (value ? [nameIn(value, textIn(value))] : []));
  const reason = either("faultstring", "Reason");
  const detail = either("detail", "Detail");
  return new SoapFault(textIn(childNamed(reason, "Text") ?? reason), {
    code,
    subcodes,
    actor: textIn(either("faultactor", "Node") ?? childNamed(fault, "Role")) || undefined,
    // Text that stands in the detail itself has no other node to be kept in.
    details: detail && textIn(detail) ? [...childrenOf(detail), detail] : childrenOf(detail),
  });
}

/** `details` are the fault's own, as the operation sends them. */
export function writeFault(fault: SoapFault, details: readonly XmlNode[], version: Version): XmlNode {
  const children = (version.number === "1.1" ? partsOf11 : partsOf12)(fault, details, version);
  return {
    ...newNode(version.namespace, "Fault", ...children),
    prefixes: { [version.prefix]: version.namespace },
  };
}

/** The code that SOAP 1.2 has for a fault. Any other than its own can only be a subcode. */
export function codeOf12({ namespace, local }: QName): string | undefined {
  // WS-Security 1.1, section 12
  if (namespace === SECURITY.namespace) return "Sender";
  return versionOf(namespace) && CODES_OF_12.get(local.replace(/\..*/, ""));
}

function partsOf11(
  { code, reason, actor }: SoapFault,
  details: readonly XmlNode[],
  version: Version,
): XmlNode[] {
  const local = CODES_OF_11.get(code.local) ?? code.local;
  return [
    codeNode(
      "",
      "faultcode",
      versionOf(code.namespace) ? { namespace: version.namespace, local } : code,
      version,
    ),
    newNode("", "faultstring", reason),
    ...(actor ? [newNode("", "faultactor", actor)] : []),
    ...(details.length > 0 ? [newNode("", "detail", ...details)] : []),
  ];
}

function partsOf12(
  { code, subcodes, reason, actor }: SoapFault,
  details: readonly XmlNode[],
  version: Version,
): XmlNode[] {
  const { namespace } = version;
  const standard = codeOf12(code);
  const own = standard && versionOf(code.namespace) && !code.local.includes(".") ? [] : [code];
  const codes = [{ namespace, local: standard ?? "Receiver" }, ...own, ...subcodes];
  const nested = codes.reduceRight<XmlNode[]>(
    (inner, each, level) => [
      newNode(namespace, level ? "Subcode" : "Code", codeNode(namespace, "Value", each, version), ...inner),
    ],
    [],
  );
  const text = {
    ...newNode(namespace, "Text", reason),
    attributes: [{ namespace: XML, local: "lang", value: "en" }],
  };
  return [
    ...nested,
    newNode(namespace, "Reason", text),
    ...(actor ? [newNode(namespace, "Node", actor)] : []),
    ...(details.length > 0 ? [newNode(namespace, "Detail", ...details)] : []),
  ];
}

function codeNode(namespace: string, local: string, code: QName, version: Version): XmlNode {
  const node = newNode(namespace, local);
  node.children.push(spell(node, code, code.namespace === version.namespace ? version.prefix : "code"));
  return node;
}
