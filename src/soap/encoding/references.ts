/** Values that stand once and are referred to: `href` (SOAP 1.1, section 5.4.1) and `ref` (1.2 part 2, section 3.1.5). */
import { quote, XmlError } from "../../runtime/base/index.js";
import type { XmlNode } from "../../runtime/core.js";
import type { Envelope } from "../envelope/reader.js";
import { SOAP_11, SOAP_12 } from "../envelope/versions.js";
import { attributeOf, childrenOf } from "../nodes.js";

/** Sharing may add this many characters to a message, and ten times its own length. */
const ALLOWANCE = 5_000_000;
const MAX_DEPTH = 1000;

interface Resolved {
  readonly node: XmlNode;
  /** About its length as text, with every reference written out. */
  readonly size: number;
  readonly height: number;
}

/** The envelope with each reference replaced by its value, and without the values that stood by themselves. */
export function followReferences(envelope: Envelope): Envelope {
  const { targets, referred, size } = survey([...envelope.headers, ...envelope.body]);
  if (referred.size === 0) return envelope;
  const limit = ALLOWANCE + 10 * size;
  const resolved = new Map<XmlNode, Resolved | "open">();
  const steps: string[] = [];
  let total = 0;

  function fail(code: XmlError["code"], reason: string): never {
    throw new XmlError(code, reason, {
      path: `/${steps.slice(0, 20).join("/")}${steps.length > 20 ? "/..." : ""}`,
    });
  }

  function follow(id: string, { namespace, local }: XmlNode): Resolved {
    const target =
      targets.get(id) ?? fail("missing", `it refers to ${quote(id)}, but no element has that id`);
    if (resolved.get(target) === "open")
      fail("cycle", `it refers to ${quote(id)}, which contains it: a value cannot hold a cycle`);
    const found = resolve(target);
    return { ...found, node: { ...found.node, namespace, local } };
  }

  /** A node is resolved once and then shared, so that its size is known before anything is written out. */
  function resolve(node: XmlNode): Resolved {
    const known = resolved.get(node);
    if (typeof known === "object") return known;
    resolved.set(node, "open");
    const tooDeep = (): never => fail("limit", `references nest beyond the limit of ${MAX_DEPTH} levels`);
    if (steps.push(node.local) > MAX_DEPTH) tooDeep();
    const id = referenceIn(node);
    const result = id === undefined ? resolveChildren(node) : follow(id, node);
    if (result.height > MAX_DEPTH) tooDeep();
    if (result.size + total > limit)
      fail("limit", `shared values would expand the message beyond ${limit} characters`);
    steps.pop();
    resolved.set(node, result);
    return result;
  }

  function resolveChildren(node: XmlNode): Resolved {
    let [length, height] = [ownSize(node), 0];
    const children = node.children.map((child) => {
      if (typeof child === "string") return child;
      const inner = resolve(child);
      length += inner.size;
      height = Math.max(height, inner.height);
      return inner.node;
    });
    return { node: { ...node, children }, size: length, height: height + 1 };
  }

  const isRoot = (node: XmlNode): boolean => {
    const root = attributeOf(node, SOAP_11.encoding, "root");
    return root === undefined ? !referred.has(idOf(node) ?? "") : root !== "0";
  };
  const rootsOf = (nodes: readonly XmlNode[]): XmlNode[] =>
    nodes.filter(isRoot).map((root) => {
      const { node, size: added } = resolve(root);
      total += added;
      return node;
    });
  return { ...envelope, headers: rootsOf(envelope.headers), body: rootsOf(envelope.body) };
}

function survey(roots: readonly XmlNode[]): {
  targets: Map<string, XmlNode>;
  referred: Set<string>;
  size: number;
} {
  const found = { targets: new Map<string, XmlNode>(), referred: new Set<string>(), size: 0 };
  const nodes = [...roots];
  for (const node of nodes) {
    const [id, reference] = [idOf(node), referenceIn(node)];
    if (id !== undefined && !found.targets.has(id)) found.targets.set(id, node);
    if (reference !== undefined) found.referred.add(reference);
    found.size += ownSize(node);
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return found;
}

function ownSize({ local, attributes, prefixes, children }: XmlNode): number {
  const texts = [
    ...attributes.flatMap((each) => [each.local, each.value]),
    ...Object.keys(prefixes),
    ...children.filter((child) => typeof child === "string"),
  ];
  return texts.reduce((sum, text) => sum + text.length, `<${local}></${local}>`.length);
}

function idOf(node: XmlNode): string | undefined {
  return attributeOf(node, SOAP_12.encoding, "id") ?? attributeOf(node, "", "id");
}

/** PHP spells SOAP 1.2's `ref` with a "#" too. An `href` without one points outside the message. */
function referenceIn(node: XmlNode): string | undefined {
  const href = attributeOf(node, "", "href");
  return href?.startsWith("#")
    ? href.slice(1)
    : attributeOf(node, SOAP_12.encoding, "ref")?.replace(/^#/, "");
}
