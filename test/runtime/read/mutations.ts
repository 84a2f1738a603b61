/** Seeded damage to documents, which leaves them well-formed. */
import fc from "fast-check";
import { parseNode, type XmlNode } from "xsdgen/runtime";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

function elementsOf(node: XmlNode): XmlNode[] {
  return [node, ...node.children.flatMap((child) => (typeof child === "string" ? [] : elementsOf(child)))];
}

function setAttribute(node: XmlNode, namespace: string, local: string, value: string): void {
  node.attributes = node.attributes.filter((each) => each.namespace !== namespace || each.local !== local);
  node.attributes.push({ namespace, local, value });
}

/** `mark` is text that no type with a lexical rule takes, and that the document does not hold yet. */
type Mutation = (node: XmlNode, at: number, mark: string, other: XmlNode) => void;

const MUTATIONS: Mutation[] = [
  (node, at) => void node.children.splice(at, 1),
  (node, at) => void node.children.splice(at, 0, ...structuredClone(node.children.slice(at, at + 2))),
  (node, at) => void node.children.push(...node.children.splice(at, 2)),
  (node, at, mark) => void node.children.splice(at, 0, mark),
  (node, at, mark) => void node.children.splice(at, 1, mark),
  (node, at, mark) => void node.children.splice(at, 0, { ...parseNode("<new/>"), children: [mark] }),
  (node, at, _, other) => void node.children.splice(at, 0, structuredClone(other)),
  (node) => void (node.children = []),
  (node, at, mark) =>
    node.attributes[at] && setAttribute(node, "", node.attributes[at].local.toUpperCase(), mark),
  (node, at, mark) => node.attributes[at] && (node.attributes[at].value = mark),
  (node, at) => void node.attributes.splice(at, 1),
  (node, _, mark) => setAttribute(node, "", "new", mark),
  (node) => setAttribute(node, XSI, "nil", "true"),
  (node) => {
    setAttribute(node, XSI, "nil", "true");
    node.children = [];
  },
  (node, _, mark) => setAttribute(node, XSI, "nil", mark),
  (node, at) => setAttribute(node, XSI, "type", ["Newer", "xs:int", "xs:string", "nope:T"][at % 4]),
];

/** The document after one to three mutations. */
export function mutantsOf(xml: string | Uint8Array): fc.Arbitrary<XmlNode> {
  const original = parseNode(xml);
  original.prefixes["xs"] ??= "http://www.w3.org/2001/XMLSchema";
  const edit = fc.tuple(fc.constantFrom(...MUTATIONS), fc.nat(), fc.nat(), fc.nat());
  return fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }).map((edits) => {
    const root = structuredClone(original);
    for (const [index, [mutate, target, at, other]] of edits.entries()) {
      const nodes = elementsOf(root);
      const node = nodes[target % nodes.length];
      mutate(node, at % (node.children.length + 1), `@${"xyz"[index]}!`, nodes[other % nodes.length]);
    }
    return root;
  });
}

/** The characters of the texts and attribute values in one document that another lacks, wherever they stand. */
export function lostCharacters(before: XmlNode, after: XmlNode): string {
  return [...textsOf(after)].reduce((rest, character) => rest.replace(character, ""), textsOf(before));
}

function textsOf(root: XmlNode): string {
  const texts = elementsOf(root).flatMap(({ attributes, children }) => [
    ...attributes.filter(({ namespace }) => namespace !== XSI).map(({ value }) => value),
    ...children.filter((child) => typeof child === "string"),
  ]);
  // Damage can lead a number to start with a zero, which is no part of its value.
  return texts.join("").replace(/[\s0]/g, "");
}
