/** Turns a value in SOAP's encoding, its references followed, into the literal XML that the schema describes. */
import { XmlError } from "../../runtime/base/index.js";
import type { QName, XmlNode, XmlNodeAttribute } from "../../runtime/core.js";
import { ComplexType, type Element, elementOf, type Linker, linkerOf } from "../../runtime/embedding.js";
import { XS, XSI } from "../../runtime/xml/index.js";
import { isEncoding, versionOf } from "../envelope/versions.js";
import { attributeOf, childrenOf, spell, textIn } from "../nodes.js";
import type { Part } from "../service.js";
import { arrayTypeOf, itemTypeOf } from "./arrays.js";
import { complexTypeOf, declarationOf, instanceTypeOf, membersOf } from "./types.js";

const RPC_12 = "http://www.w3.org/2003/05/soap-rpc";
/** The draft that SOAP 1.1 was written against, where nil is `null`. */
const XSI_1999 = "http://www.w3.org/1999/XMLSchema-instance";

export function toLiteral(part: Part, root: XmlNode): XmlNode {
  const linker = linkerOf(part.schema);

  /** An item without `xsi:type` has the type that it is named after, or that its array gives (SOAP 1.1, section 5.4.2). */
  function typedItem(element: Element, item: XmlNode, array: XmlNode): XmlNode {
    const given = isEncoding(item.namespace) ? item : itemTypeOf(array);
    const name = given && (builtinTwinOf(linker, given) ?? given);
    const key = name && !instanceTypeOf(item) ? linker.findType(name) : undefined;
    if (!name || key === undefined || key === element.typeRef || element.admits(key) !== "yes") return item;
    const typed = { ...item };
    typed.attributes = [
      ...item.attributes,
      { namespace: XSI, local: "type", value: spell(typed, name, "item") },
    ];
    return typed;
  }

  function convert(element: Element | undefined, node: XmlNode, path: string): XmlNode {
    const type = element && complexTypeOf(linker, element, node);
    const declared = element?.type;
    const isOpen = !declared || (declared instanceof ComplexType && declared.shape === "node");
    const attributes = node.attributes.filter((each) => !belongsToEncoding(each, type, isOpen));
    const literal = { ...node, attributes };
    if (!isOpen && isForeignReference(node, type)) {
      throw new XmlError("unexpected", "its href points outside the message, where it is not followed", {
        path,
      });
    }
    if (["1", "true"].includes(attributeOf(node, XSI_1999, "null") ?? "")) {
      attributes.push({ namespace: XSI, local: "nil", value: "true" });
    }
    const named = instanceTypeOf(node);
    // Senders type every value, often loosely. The name is kept only where it may say more than the schema does.
    if (named && (isOpen || (declared instanceof ComplexType && !isGeneric(named)))) {
      const twin = builtinTwinOf(linker, named);
      const value = twin ? spell(literal, twin, "xs") : (attributeOf(node, XSI, "type") as string);
      attributes.push({ namespace: XSI, local: "type", value });
    }
    if (type?.soapArray) attributes.push(arrayTypeOf(node, path));
    literal.children = (type ? inDeclaredOrder(type, node) : node.children).map((child) => {
      if (typeof child === "string") return child;
      const member = type && declarationOf(type, child);
      const { namespace, local } = member?.name ?? child;
      const typed = member && type?.soapArray ? typedItem(member, child, node) : child;
      return { ...convert(member, typed, `${path}/${child.local}`), namespace, local };
    });
    return literal;
  }
  return convert(elementOf(part), root, `/${root.local}`);
}

function isForeignReference(node: XmlNode, type: ComplexType | undefined): boolean {
  const isDeclared = type?.anyAttribute || type?.attributes.some(({ name }) => name.local === "href");
  return !isDeclared && attributeOf(node, "", "href") !== undefined;
}

/** A struct's accessors are told apart by name, not by position (SOAP 1.1, section 5.4.1). */
function inDeclaredOrder(type: ComplexType, node: XmlNode): XmlNode["children"] {
  if (type.soapArray || type.mixed || type.layout.fields.some(({ many }) => many) || textIn(node))
    return node.children;
  const members = membersOf(type);
  const ranked = childrenOf(node).map((child) => ({
    child,
    rank: members.indexOf(declarationOf(type, child) as Element),
  }));
  if (ranked.length < 2 || ranked.some(({ rank }) => rank < 0)) return node.children;
  return ranked.sort((a, b) => a.rank - b.rank).map(({ child }) => child);
}

/** Where the schema leaves a value open, an array's attributes are all that says what it is. */
function belongsToEncoding(
  { namespace, local }: XmlNodeAttribute,
  type: ComplexType | undefined,
  isOpen: boolean,
): boolean {
  if (namespace === XSI) return local === "type";
  if (namespace === XSI_1999) return !isOpen || local === "null";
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
