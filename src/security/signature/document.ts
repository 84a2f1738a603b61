/** A document that is to be signed or verified, and the ways to name one of its elements. */
import { type Finding, groupByEach, type Place, quote, XmlError } from "../../runtime/base/index.js";
import type { XmlNodeAttribute } from "../../runtime/core.js";
import { splitName } from "../../runtime/xml/index.js";
import { elementsIn, outline, type Outlined } from "../../soap/outline.js";

export interface Document {
  readonly text: string;
  readonly root: Outlined;
  /** All of them, in document order. */
  readonly elements: readonly Outlined[];
  readonly byId: ReadonlyMap<string, readonly Outlined[]>;
}

/** @throws XmlError */
export function parseDocument(text: string, depth?: number): Document {
  // A DOCTYPE adds entities and attributes that xml-crypto does not see.
  return documentOf(
    text,
    outline(text, { refuseDoctype: "a signed document must not have a DOCTYPE", depth }),
  );
}

export function documentOf(text: string, root: Outlined): Document {
  if (/^\uFEFF?<\?xml\s+version\s*=\s*["']1\.1/.test(text))
    throw refusal("XML 1.1 has no canonical form, and so no signatures", root);
  const elements = elementsIn(root);
  const byId = groupByEach(elements, (element) => idsOf(element).map(({ value }) => value));
  return { text, root, elements, byId };
}

/** The attributes by which a signature may refer to an element: `wsu:Id` and `xml:id` are among them. */
export function idsOf({ attributes }: Outlined): XmlNodeAttribute[] {
  return attributes.filter(({ local }) => ["Id", "ID", "id"].includes(local));
}

/** An id that two elements have could make a signature for one pass for the other's. @throws XmlError */
export function elementWithId({ byId, root }: Document, id: string): Outlined {
  const [element, other] = byId.get(id) ?? [];
  if (other) throw refusal(`the id ${quote(id)} occurs twice`, other);
  if (!element) throw refusal(`no element has the id ${quote(id)}`, root);
  return element;
}

/** The elements at a path such as `/order/line[2]`, which may also start below the root. Prefixes are ignored. */
export function elementsAt(root: Outlined, path: string): Outlined[] {
  const follow = (start: readonly Outlined[]): Outlined[] =>
    path
      .split("/")
      .filter((step) => step !== "")
      .reduce<Outlined[] | undefined>((reached, step) => {
        const [, name = "", position] = /^(.*?)(?:\[(\d+)])?$/s.exec(step) ?? [];
        return (reached?.map(({ children }) => children) ?? [start]).flatMap((siblings) => {
          const named = siblings.filter(({ local }) => local === splitName(name)[1]);
          return position === undefined ? named : named.slice(Number(position) - 1, Number(position));
        });
      }, undefined) ?? [];
  const found = follow([root]);
  return found.length > 0 || path.startsWith("/") ? found : follow(root.children);
}

/** An element and its ancestors, the root first. */
export function lineageOf(element: Outlined): Outlined[] {
  const lineage = [];
  for (let at: Outlined | undefined = element; at; at = at.parent) lineage.push(at);
  return lineage.reverse();
}

export function placeOf(element: Outlined): Place {
  const steps = lineageOf(element).map((each) => {
    const namesakes = each.parent?.children.filter(({ local }) => local === each.local) ?? [];
    return namesakes.length > 1 ? `/${each.local}[${namesakes.indexOf(each) + 1}]` : `/${each.local}`;
  });
  return { path: steps.join(""), line: element.line, column: element.column };
}

export function refusal(what: string | Finding, element: Outlined): XmlError {
  return new XmlError("signature", what, placeOf(element));
}
