/** The children of an encoded struct, which are told apart by name and not by position (SOAP 1.1, section 5.4.1). */
import type { XmlNode, XmlNodeAttribute } from "../../runtime/core.js";
import { type ComplexType, type Element, elementOf, isRequired } from "../../runtime/embedding.js";
import { XSI } from "../../runtime/xml/index.js";
import { attributeOf, childrenOf, isNilNode, newNode, textIn } from "../nodes.js";
import type { Part } from "../service.js";
import { declarationOf, membersOf } from "./types.js";

const RPC_12 = "http://www.w3.org/2003/05/soap-rpc";

export const NIL: XmlNodeAttribute = { namespace: XSI, local: "nil", value: "true" };

/** In the order of the schema. One that is left out is null (section 5.5), if the schema wants it and lets it be. */
export function accessorsOf(type: ComplexType, node: XmlNode): XmlNode["children"] {
  if (type.mixed || type.text || isNilNode(node) || textIn(node)) return node.children;
  const { fields } = type.layout;
  const members = membersOf(type);
  const ranked = childrenOf(node).map((child) => ({
    child,
    rank: members.indexOf(declarationOf(type, child) as Element),
  }));
  const omitted = fields.flatMap((field) => {
    const { element } = field;
    const rank = element?.nillable && !field.many && isRequired(field) ? members.indexOf(element) : -1;
    return element && rank >= 0 && !ranked.some((each) => each.rank === rank) ? [{ element, rank }] : [];
  });
  const maySort =
    ranked.length > 1 && !fields.some(({ many }) => many) && ranked.every(({ rank }) => rank >= 0);
  if (!maySort && omitted.length === 0) return node.children;

  if (maySort) ranked.sort((one, other) => one.rank - other.rank);
  for (const { element, rank } of omitted) {
    const child = { ...newNode(element.name.namespace, element.name.local), attributes: [NIL] };
    const next = ranked.findIndex((each) => each.rank > rank);
    ranked.splice(next < 0 ? ranked.length : next, 0, { child, rank });
  }
  return ranked.map(({ child }) => child);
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
