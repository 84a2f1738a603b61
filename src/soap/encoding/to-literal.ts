/** Turns a value in SOAP's encoding, its references followed, into the literal XML that the schema describes. */
import { XmlError } from "../../runtime/base/index.js";
import type { QName, XmlNode, XmlNodeAttribute } from "../../runtime/core.js";
import { ComplexType, type Element, elementOf, type Linker, linkerOf } from "../../runtime/embedding.js";
import { XS, XSI } from "../../runtime/xml/index.js";
import { isEncoding, SOAP_11, SOAP_12, versionOf } from "../envelope/versions.js";
import { attributeOf, childrenOf, spell } from "../nodes.js";
import type { Part } from "../service.js";
import { complexTypeOf, declarationOf, instanceTypeOf, membersOf } from "./types.js";

const RPC_12 = "http://www.w3.org/2003/05/soap-rpc";

export function toLiteral(part: Part, root: XmlNode): XmlNode {
  const linker = linkerOf(part.schema);

  function convert(element: Element | undefined, node: XmlNode, path: string): XmlNode {
    const type = element && complexTypeOf(linker, element, node);
    const declared = element?.type;
    const isOpen = !declared || (declared instanceof ComplexType && declared.shape === "node");
    const attributes = node.attributes.filter((each) => !belongsToEncoding(each, type, isOpen));
    const literal = { ...node, attributes };
    const named = instanceTypeOf(node);
    // Senders type every value, often loosely. The name is kept only where it may say more than the schema does.
    if (named && (isOpen || (declared instanceof ComplexType && !isGeneric(named)))) {
      const twin = builtinTwinOf(linker, named);
      const value = twin ? spell(literal, twin, "xs") : (attributeOf(node, XSI, "type") as string);
      attributes.push({ namespace: XSI, local: "type", value });
    }
    if (type?.soapArray) attributes.push(arrayTypeOf(node, path));
    literal.children = node.children.map((child) => {
      if (typeof child === "string") return child;
      const member = type && declarationOf(type, child);
      const { namespace, local } = member?.name ?? child;
      return { ...convert(member, child, `${path}/${child.local}`), namespace, local };
    });
    return literal;
  }
  return convert(elementOf(part), root, `/${root.local}`);
}

/** Where the schema leaves a value open, an array's attributes are all that says what it is. */
function belongsToEncoding(
  { namespace, local }: XmlNodeAttribute,
  type: ComplexType | undefined,
  isOpen: boolean,
): boolean {
  if (namespace === XSI) return local === "type";
  if (type?.attributes.some(({ name }) => name.local === local && name.namespace === namespace)) return false;
  if (isEncoding(namespace)) return !isOpen || local === "id" || local === "root";
  return namespace === "" ? local === "id" : versionOf(namespace) !== undefined;
}

/** Such as `xs:anyType` and `soapenc:Struct`. */
function isGeneric({ namespace }: QName): boolean {
  return namespace === XS || isEncoding(namespace);
}

/** `xs:string` for `soapenc:string`, which is in the table only if the schema uses it. */
function builtinTwinOf(linker: Linker, { namespace, local }: QName): QName | undefined {
  const twin = { namespace: XS, local: local === "base64" ? "base64Binary" : local };
  return isEncoding(namespace) && linker.findType(twin) ? twin : undefined;
}

/** The attribute from which the runtime's reader takes an array's dimensions. */
function arrayTypeOf(array: XmlNode, path: string): XmlNodeAttribute {
  const isInPlace = (node: XmlNode, local: string, index: number): boolean =>
    [undefined, `[${index}]`].includes(attributeOf(node, SOAP_11.encoding, local));
  if (
    !isInPlace(array, "offset", 0) ||
    !childrenOf(array).every((item, index) => isInPlace(item, "position", index))
  ) {
    throw new XmlError("unexpected", "this array has gaps, which a value cannot hold", { path });
  }
  const sizes = attributeOf(array, SOAP_12.encoding, "arraySize")?.split(/\s+/).join();
  const value = attributeOf(array, SOAP_11.encoding, "arrayType") ?? `[${sizes ?? ""}]`;
  return { namespace: SOAP_11.encoding, local: "arrayType", value };
}

/** An rpc answer whose return value has the name of the first part, and lacks SOAP 1.2's pointer to it. */
export function withNamedResult(wrapper: Part, answer: XmlNode): XmlNode {
  const members = membersOf(elementOf(wrapper).type as ComplexType).map(({ name }) => name.local);
  const children = childrenOf(answer).filter(({ namespace }) => namespace !== RPC_12);
  const [result, ...others] = children;
  const [local] = members;
  if (!result || members.includes(result.local)) return { ...answer, children };
  // PHP answers for a function that returns nothing with a nil value.
  if (local === undefined)
    return { ...answer, children: attributeOf(result, XSI, "nil") ? others : children };
  const isFree = others.every((other) => other.local !== local);
  return { ...answer, children: isFree ? [{ ...result, local }, ...others] : children };
}

/** Whether a node names no type of the schema that is foreign to the part. */
export function fitsType(part: Part, node: XmlNode): boolean {
  const named = instanceTypeOf(node);
  const key = named && !isGeneric(named) ? linkerOf(part.schema).findType(named) : undefined;
  return key === undefined || elementOf(part).admits(key) !== "unrelated";
}
