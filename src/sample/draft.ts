/** A document in the making: elements with their declarations, and values that can still be changed. */
import { descendants } from "../runtime/base/index.js";
import { type QName, type XmlNode } from "../runtime/core.js";
import { type Datatype, fromLiteral } from "../runtime/datatypes/index.js";
import type { AttributeField, ComplexType, Element, Linker, Name } from "../runtime/linked/index.js";
import { expandedName, qualify, XML, XSI } from "../runtime/xml/index.js";

/** One way to write an element. */
export interface Form {
  readonly element: Element;
  /** If `element` is one of the variants of an element with type alternatives, that element. */
  readonly variantOf?: Element;
  readonly type: Datatype | ComplexType;
  /** The key of the type, if `xsi:type` has to name it. */
  readonly standIn?: string | undefined;
  readonly isNil?: boolean;
  /** The fewest elements that it takes, itself included. `Infinity` if it cannot be valid. */
  readonly size: number;
}

export interface Draft extends Form {
  readonly name: Name;
  readonly parent: Draft | undefined;
  /** Whether it gets its optional members too. */
  readonly showsAll: boolean;
  standIn?: string | undefined;
  attributes: Slot[];
  text: Slot | undefined;
  children: Draft[];
}

/** The value of an attribute, or the text of an element. */
export interface Slot {
  readonly owner: Draft;
  readonly attribute: AttributeField | undefined;
  readonly name: Name;
  readonly type: Datatype;
  readonly isFixed: boolean;
  literal: string;
}

/** An element and all below it, nearest first. */
export function subtree(root: Draft): Draft[] {
  return [root, ...descendants<Draft>({ get: (draft) => draft.children }, root)];
}

export function slotsOf({ attributes, text }: Draft): Slot[] {
  return text ? [...attributes, text] : attributes;
}

export function nodeOf(linker: Linker, draft: Draft): XmlNode {
  const prefixes: Record<string, string> = {};
  const prefixFor = (namespace: string): string => {
    const prefix = namespace && (linker.names.prefixOf(namespace) ?? `q${Object.keys(prefixes).length + 1}`);
    if (prefix && namespace !== XML) prefixes[prefix] = namespace;
    return prefix;
  };
  const spell = ({ type, literal }: Slot): string => fromLiteral(type, literal, { facets: true, prefixFor });
  // In a user's class, `where` gives a name the attributes that tell it from its namesakes.
  const marks = draft.name.marks.map((mark) => ({ ...mark }));
  const unmarked = draft.attributes.filter(
    ({ name }) => !marks.some((mark) => expandedName(mark) === expandedName(name)),
  );
  const attributes = [...marks, ...unmarked.map((slot) => ({ ...plain(slot.name), value: spell(slot) }))];
  if (draft.isNil) attributes.push({ namespace: XSI, local: "nil", value: "true" });
  if (draft.standIn !== undefined) {
    const { namespace, local } = linker.names.of(draft.standIn);
    attributes.push({ namespace: XSI, local: "type", value: qualify(prefixFor(namespace), local) });
  }
  const text = draft.text ? [spell(draft.text)] : [];
  const children = [...text, ...draft.children.map((child) => nodeOf(linker, child))];
  return { ...plain(draft.name), attributes, children, prefixes };
}

function plain({ namespace, local }: QName): QName {
  return { namespace, local };
}
