/** Turns literal XML into SOAP's encoding, in which every value names its type. Nothing is shared. */
import type { QName, XmlNode } from "../../runtime/core.js";
import { ComplexType, type Element, elementOf, isNamed, linkerOf } from "../../runtime/embedding.js";
import { XS, XSI } from "../../runtime/xml/index.js";
import { SOAP_11, type Version } from "../envelope/versions.js";
import { attributeOf, childrenOf, instanceTypeOf, spell } from "../nodes.js";
import type { Part } from "../service.js";
import { complexTypeOf, declarationOf } from "./types.js";

/** Changes the nodes, which must be fresh from the writer. */
export function toEncoded(part: Part, root: XmlNode, version: Version): XmlNode {
  const linker = linkerOf(part.schema);
  const { encoding } = version;

  function typeNameOf({ type, typeRef }: Element): QName | undefined {
    if (type instanceof ComplexType && type.soapArray) return { namespace: encoding, local: "Array" };
    if (type instanceof ComplexType && type.shape === "node") return undefined;
    if (typeof typeRef === "string" && isNamed(typeRef)) return linker.names.of(typeRef);
    return type instanceof ComplexType ? undefined : { namespace: XS, local: type.builtin };
  }

  function annotate(element: Element, node: XmlNode): void {
    const name = instanceTypeOf(node) || attributeOf(node, XSI, "nil") ? undefined : typeNameOf(element);
    if (name && (name.namespace !== "" || node.namespace === "")) {
      const prefix =
        name.namespace === encoding ? "soapenc" : (linker.names.prefixOf(name.namespace) ?? "ns");
      // Declared on the root, it need not be declared again.
      spell(root, name, prefix);
      node.attributes.unshift({ namespace: XSI, local: "type", value: spell(node, name, prefix) });
    }
    if (version.number === "1.2") respellArray(node, encoding);
    const type = complexTypeOf(linker, element, node);
    for (const child of childrenOf(node)) {
      const member = type && declarationOf(type, child);
      if (member) annotate(member, child);
    }
  }

  if (version.number === "1.2") dropPrefixesOf(root, SOAP_11.encoding);
  annotate(elementOf(part), root);
  spell(root, { namespace: version.namespace, local: "encodingStyle" }, version.prefix);
  root.attributes.push({ namespace: version.namespace, local: "encodingStyle", value: encoding });
  return root;
}

function dropPrefixesOf(node: XmlNode, namespace: string): void {
  node.prefixes = Object.fromEntries(Object.entries(node.prefixes).filter(([, uri]) => uri !== namespace));
}

/** SOAP 1.2 has two attributes for 1.1's `arrayType` (part 2, sections 3.1.4 and 3.1.6). */
function respellArray(node: XmlNode, namespace: string): void {
  node.attributes = node.attributes.flatMap((attribute) => {
    if (attribute.namespace !== SOAP_11.encoding || attribute.local !== "arrayType") return [attribute];
    const [itemType = "", sizes = ""] = attribute.value.split(/[[\]]/);
    return [
      { namespace, local: "itemType", value: itemType },
      { namespace, local: "arraySize", value: sizes.replaceAll(",", " ") },
    ];
  });
}
