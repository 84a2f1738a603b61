/** Values that stand once and are referred to: `href` (SOAP 1.1, section 5.4.1) and `ref` (1.2 part 2, section 3.1.5). */
import { quote, XmlError } from "../../runtime/base/index.js";
import type { XmlNode, XmlNodeAttribute } from "../../runtime/core.js";
import { isEncoding } from "../../runtime/embedding.js";
import { XSI } from "../../runtime/xml/index.js";
import { SOAP_11, SOAP_12 } from "../envelope/versions.js";
import { attributeOf } from "../nodes.js";

const MAX_DEPTH = 1000;
/** The most characters that sharing may add to a message, beyond ten times its own length. */
const ALLOWANCE = 5_000_000;

/** The path of the node in hand, which is worked out only for an error. */
export type Path = () => string;

/** How far a message may expand. Anyone can send a request, so a small one is allowed little: it costs in step with its size. */
export function expansionLimit({ length }: string, kind: "request" | "answer"): number {
  return 10 * length + (kind === "request" ? Math.min(100 * length, ALLOWANCE) : ALLOWANCE);
}

/** The references of one message. Each is followed when it is met, so the message is never copied. */
export class References {
  readonly #targets = new Map<string, XmlNode>();
  readonly #referred = new Set<string>();
  readonly #topLevel: ReadonlySet<XmlNode>;
  readonly #weights = new Map<XmlNode, number>();
  readonly #limit: number;
  /** About the length of what has been read so far, with every reference written out. */
  #spent = 0;

  /** `limit` is the most characters that the message may expand to. */
  constructor(topLevel: readonly XmlNode[], limit = ALLOWANCE) {
    this.#topLevel = new Set(topLevel);
    this.#limit = limit;
    const nodes = [...topLevel];
    for (const node of nodes) {
      const [id, reference] = [idOf(node), referenceIn(node)];
      if (id !== undefined && !this.#targets.has(id)) this.#targets.set(id, node);
      if (reference !== undefined) this.#referred.add(reference);
      for (const child of node.children) if (typeof child !== "string") nodes.push(child);
    }
  }

  /** Whether a header block or a child of the body is there for its own sake, and not to be referred to. */
  isRoot(node: XmlNode): boolean {
    const root = attributeOf(node, SOAP_11.encoding, "root");
    return root === undefined ? !this.#referred.has(idOf(node) ?? "") : root !== "0";
  }

  /** Whether a node that no schema describes has its `id` for the encoding's sake. */
  isShared(node: XmlNode): boolean {
    return this.#referred.has(idOf(node) ?? "") && (this.#topLevel.has(node) || isTyped(node));
  }

  /**
   * The node that holds a node's value: the one that it refers to, or itself. `around` are those that hold the values
   * around it. `mayBeData` says that the schema has a place for an `href` of the user's own. @throws XmlError
   */
  follow(start: XmlNode, mayBeData: boolean, around: readonly XmlNode[], path: Path): XmlNode {
    if (this.#referred.size === 0) return start;
    const fail = (code: XmlError["code"], reason: string): never => {
      throw new XmlError(code, reason, { path: path().replace(/^((?:\/[^/]+){20}).+/, "$1/...") });
    };
    for (let node = start, hops = 0; ; hops++) {
      this.#spent += sizeOf(node);
      if (this.#spent + (hops > 0 ? this.#weightOf(node) - sizeOf(node) : 0) > this.#limit)
        fail("limit", `shared values would expand the message beyond ${this.#limit} characters`);
      if (around.length + hops >= MAX_DEPTH)
        fail("limit", `references nest beyond the limit of ${MAX_DEPTH} levels`);
      const id = referenceIn(node);
      if (id === undefined || (mayBeData && this.#isData(node, id))) return node;
      node =
        this.#targets.get(id) ?? fail("missing", `it refers to ${quote(id)}, but no element has that id`);
      if (node === start || around.includes(node))
        fail("cycle", `it refers to ${quote(id)}, which contains it: a value cannot hold a cycle`);
    }
  }

  /** A copy with each reference written out, for a node that no schema describes. @throws XmlError */
  expand(root: XmlNode): XmlNode {
    if (this.#referred.size === 0) return root;
    const around: XmlNode[] = [];
    const steps: string[] = [];
    const visit = (node: XmlNode): XmlNode => {
      const { namespace, local } = node;
      steps.push(`/${local}`);
      const value = this.follow(node, true, around, () => steps.join(""));
      around.push(value);
      const children = value.children.map((child) => (typeof child === "string" ? child : visit(child)));
      around.pop();
      steps.pop();
      return { ...value, namespace, local, children };
    };
    return visit(root);
  }

  /** What a node would expand to, so that too much is refused before it is read. Cycles and depth are left to `follow`. */
  #weightOf(node: XmlNode, depth = 0): number {
    const known = this.#weights.get(node);
    if (known !== undefined || depth > MAX_DEPTH) return known ?? 0;
    const hasId = idOf(node) !== undefined;
    if (hasId) this.#weights.set(node, 0);
    const id = referenceIn(node);
    const target = id === undefined || this.#isData(node, id) ? undefined : this.#targets.get(id);
    let weight = sizeOf(node);
    for (const inner of target ? [target] : node.children)
      if (typeof inner !== "string") weight += this.#weightOf(inner, depth + 1);
    if (hasId) this.#weights.set(node, weight);
    return weight;
  }

  /** A sender's shared value stands by itself, or else names its type while the reference to it says nothing more. */
  #isData(node: XmlNode, id: string): boolean {
    if (attributeOf(node, SOAP_12.encoding, "ref") !== undefined) return false;
    const target = this.#targets.get(id);
    if (!target) return true;
    const isBare = node.attributes.every((each) => isHref(each) || isEncoding(each.namespace));
    return !(this.#topLevel.has(target) ? !this.isRoot(target) : isBare && isTyped(target));
  }
}

/** About its length as text, without its children's. */
function sizeOf({ local, attributes, prefixes, children }: XmlNode): number {
  let size = local.length + "</>".length;
  for (const each of attributes) size += each.local.length + each.value.length;
  for (const prefix in prefixes) size += prefix.length;
  for (const child of children) if (typeof child === "string") size += child.length;
  return size;
}

function isTyped(node: XmlNode): boolean {
  return attributeOf(node, XSI, "type") !== undefined;
}

function isHref({ namespace, local }: XmlNodeAttribute): boolean {
  return namespace === "" && local === "href";
}

function idOf(node: XmlNode): string | undefined {
  return attributeOf(node, SOAP_12.encoding, "id") ?? attributeOf(node, "", "id");
}

/** Only an empty element is a reference. PHP spells SOAP 1.2's `ref` with a "#" too. */
function referenceIn(node: XmlNode): string | undefined {
  if (node.attributes.length === 0 || !isEmpty(node)) return undefined;
  const href = attributeOf(node, "", "href");
  return href?.startsWith("#")
    ? href.slice(1)
    : attributeOf(node, SOAP_12.encoding, "ref")?.replace(/^#/, "");
}

export function isEmpty({ children }: XmlNode): boolean {
  return children.every((child) => typeof child === "string" && !/\S/.test(child));
}
