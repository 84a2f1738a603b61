/** Turns a value in SOAP's encoding into the literal XML that the schema describes, an element at a time. */
import { XmlError } from "../../runtime/base/index.js";
import type { QName, XmlNode, XmlNodeAttribute } from "../../runtime/core.js";
import {
  builtinTwinOf,
  ComplexType,
  type Element,
  elementOf,
  isEncoding,
  itemTypeOf,
  type Linker,
  linkerOf,
  type Reading,
  sizesOf,
} from "../../runtime/embedding.js";
import { XS, XSI } from "../../runtime/xml/index.js";
import { SOAP_11, versionOf } from "../envelope/versions.js";
import type { ReceivedAttachments } from "../mime/attachments.js";
import { attributeOf, instanceTypeOf, spell } from "../nodes.js";
import type { Part } from "../service.js";
import { accessorsOf, NIL } from "./accessors.js";
import { isEmpty, type Path, type References } from "./references.js";
import { complexTypeOf, declarationOf } from "./types.js";

/** The draft that SOAP 1.1 was written against, where nil is `null`. */
const XSI_1999 = "http://www.w3.org/1999/XMLSchema-instance";

/** What the values of a message may refer to. */
export interface Surroundings {
  readonly references: References;
  readonly attachments: ReceivedAttachments;
}

/** Gives a function for each node of the part that `reading` comes to. The children of its result are still encoded. */
export function literalsFor(
  part: Part,
  reading: Reading,
  { references, attachments }: Surroundings,
): (node: XmlNode) => XmlNode {
  const { linker } = reading;
  /** For each open element: the node with its value, its type, and for an array that of its items. */
  const around: XmlNode[] = [];
  const types: { complex: ComplexType | undefined; ofItems: QName | undefined }[] = [];

  return (accessor) => {
    around.length = types.length = reading.depth;
    const path: Path = () => `${reading.place().path}/${accessor.local}`;
    const parent = types[reading.depth - 1];
    const element = parent ? parent.complex && declarationOf(parent.complex, accessor) : elementOf(part);
    const isOpen = !element || (element.type instanceof ComplexType && element.type.shape === "node");
    const hasOwnHref = (node: XmlNode): boolean => isOpen || takesHref(complexTypeOf(linker, element, node));

    const mayBeData = attributeOf(accessor, "", "href") !== undefined && hasOwnHref(accessor);
    let node = references.follow(accessor, mayBeData, around, path);
    around.push(node);
    if (element && parent?.complex?.soapArray) node = typedItem(linker, element, node, parent.ofItems);
    if (attributeOf(node, "", "href") !== undefined && !hasOwnHref(node))
      node = attached(node, attachments, path);

    const complex = element && complexTypeOf(linker, element, node);
    types.push({ complex, ofItems: complex?.soapArray ? itemTypeOf(node) : undefined });
    const { namespace, local } = element?.name ?? accessor;
    const keepsId = isOpen && attributeOf(node, "", "id") !== undefined && !references.isShared(node);
    const attributes = node.attributes.filter((each) => !belongsToEncoding(each, complex, isOpen, keepsId));
    const isNull = ["1", "true"].includes(attributeOf(node, XSI_1999, "null") ?? "");
    if (isNull) attributes.push(NIL);
    const literal = { namespace, local, attributes, children: node.children, prefixes: node.prefixes };

    const named = instanceTypeOf(node);
    // Senders type every value, often loosely. The name is kept only where it may say more than the schema does.
    if (named && (isOpen || (element.type instanceof ComplexType && !isGeneric(named)))) {
      const twin = builtinTwinOf(named);
      const value = twin === named ? (attributeOf(node, XSI, "type") as string) : spell(literal, twin, "xs");
      attributes.push({ namespace: XSI, local: "type", value });
    }
    if (complex?.soapArray) attributes.push(arrayTypeOf(node, path));
    else if (complex) literal.children = accessorsOf(complex, literal);
    return literal;
  };
}

/** The `href` of `soapenc:commonAttributes`, which the encoding's own types have, is not the user's. */
function takesHref(type: ComplexType | undefined): boolean {
  const builtinOf = (local: string): string | undefined =>
    type?.attributes.find(({ name }) => name.local === local && name.namespace === "")?.type.builtin;
  const isCommon = builtinOf("href") === "anyURI" && builtinOf("id") === "ID";
  return type?.anyAttribute ? !isCommon : builtinOf("href") !== undefined;
}

/** Bytes may travel as an attachment, with a `cid:` URL in their place (SOAP Messages with Attachments, section 3). */
function attached(node: XmlNode, attachments: ReceivedAttachments, path: Path): XmlNode {
  const href = attributeOf(node, "", "href") as string;
  const refuse = (reason: string): never => {
    throw new XmlError("unexpected", reason, { path: path() });
  };
  if (!isEmpty(node)) refuse("it has both content and an href, which says that its value is elsewhere");
  const part =
    attachments.take(href) ?? refuse("its href points outside the message, where it is not followed");
  const text = attachments.spell(part) ?? refuse("its href points to an attachment that is included already");
  return { ...node, attributes: node.attributes.filter(({ local }) => local !== "href"), children: [text] };
}

/** An item without `xsi:type` has the type that it is named after, or that its array gives (SOAP 1.1, section 5.4.2). */
function typedItem(linker: Linker, element: Element, item: XmlNode, ofItems: QName | undefined): XmlNode {
  const given = isEncoding(item.namespace) ? item : ofItems;
  if (!given || attributeOf(item, XSI, "type") !== undefined) return item;
  const name = builtinTwinOf(given);
  const key = linker.findType(name);
  if (key === undefined || key === element.typeRef || element.admits(key) !== "yes") return item;
  const typed = { ...item };
  typed.attributes = [
    ...item.attributes,
    { namespace: XSI, local: "type", value: spell(typed, name, "item") },
  ];
  return typed;
}

/** The attribute from which the runtime's reader takes an array's dimensions. */
function arrayTypeOf(array: XmlNode, path: Path): XmlNodeAttribute {
  const sizes = sizesOf(array, path).map((size) => (Number.isNaN(size) ? "" : size));
  return { namespace: SOAP_11.encoding, local: "arrayType", value: `[${sizes.join()}]` };
}

/** Where the schema leaves a value open, an array's attributes are all that says what it is. */
function belongsToEncoding(
  { namespace, local }: XmlNodeAttribute,
  type: ComplexType | undefined,
  isOpen: boolean,
  keepsId: boolean,
): boolean {
  if (namespace === XSI) return local === "type";
  if (namespace === XSI_1999) return !isOpen || local === "null";
  if (type?.attributes.some(({ name }) => name.local === local && name.namespace === namespace)) return false;
  if (isEncoding(namespace)) return !isOpen || local === "id" || local === "root";
  return namespace === "" ? local === "id" && !keepsId : versionOf(namespace) !== undefined;
}

/** Such as `xs:anyType` and `soapenc:Struct`. */
function isGeneric({ namespace }: QName): boolean {
  return namespace === XS || isEncoding(namespace);
}

/** Whether a node names no type of the schema that is foreign to the part. */
export function fitsType(part: Part, node: XmlNode): boolean {
  const named = instanceTypeOf(node);
  const key = named && !isGeneric(named) ? linkerOf(part.schema).findType(named) : undefined;
  return key === undefined || elementOf(part).admits(key) !== "unrelated";
}
