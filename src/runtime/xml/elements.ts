import { quote } from "../base/error.js";
import type { Doctype } from "./doctype.js";
import type { StartTag, TagName, XmlHandler } from "./events.js";
import { NameCache, intern, type RawName } from "./name-cache.js";
import { XML, XMLNS } from "./namespaces.js";
import { NamespaceScope } from "./scope.js";
import { brief, overLimit, type Fail } from "./syntax.js";

/** Up to this many attributes, comparing every pair is quicker than building a set. */
const FEW_ATTRIBUTES = 12;

/** Turns tags as they are spelled into the handler's events: nesting, namespaces and their rules. */
export class Elements<Known> {
  readonly scope = new NamespaceScope();
  readonly elementNames = new NameCache<Known>();
  readonly attributeNames = new NameCache<Known>();
  readonly handler: XmlHandler<Known>;
  /** The one start tag that every `open` receives. Whoever reads a tag sets its place. */
  readonly tag = {
    name: { namespace: "", local: "", prefix: "", known: undefined } as TagName<Known>,
    attributeCount: 0,
    attributeNames: [] as TagName<Known>[],
    attributeValues: [] as string[],
    declared: undefined as StartTag["declared"],
    line: 0,
    column: 0,
  };
  depth = 0;
  doctype: Doctype | undefined;
  isXml11 = false;

  readonly #openNames: RawName<Known>[] = [];
  readonly #openLines: number[] = [];
  readonly #openMarks: number[] = [];
  readonly #rawAttributes: RawName<Known>[] = [];
  #rawCount = 0;
  readonly #maxDepth: number;
  readonly #fail: Fail;

  constructor(handler: XmlHandler<Known>, maxDepth: number, fail: Fail) {
    this.handler = handler;
    this.#maxDepth = maxDepth;
    this.#fail = fail;
  }

  /** The name of the innermost open element. */
  get current(): string {
    return this.#openNames[this.depth - 1]!.text;
  }

  /** The innermost open element, for a message. */
  describeCurrent(): string {
    return `<${brief(this.current)}> of line ${this.#openLines[this.depth - 1]}`;
  }

  /** Notes an attribute for the next `open`. */
  attribute(name: RawName<Known>, value: string): void {
    this.#rawAttributes[this.#rawCount] = name;
    this.tag.attributeValues[this.#rawCount++] = value;
  }

  dropAttributes(): void {
    this.#rawCount = 0;
  }

  open(name: RawName<Known>): void {
    const { tag, scope, depth } = this;
    if (depth >= this.#maxDepth) {
      this.#fail(overLimit("elements nest beyond", "depth", this.#maxDepth), "limit");
    }
    this.#openNames[depth] = name;
    this.#openLines[depth] = tag.line;
    this.#openMarks[depth] = scope.mark;
    this.depth = depth + 1;
    tag.attributeCount = 0;
    tag.declared = undefined;
    if (this.doctype) this.#applyDoctype(this.doctype, name.text);
    if (this.#rawCount > 0) this.#resolveAttributes();
    tag.name = name.version === scope.version ? name.resolved! : this.#resolve(name, true);
    this.handler.open(tag);
  }

  close(): void {
    this.handler.close();
    this.scope.restore(this.#openMarks[--this.depth]!);
  }

  /** Closes the innermost element, which must have this name. */
  closeNamed(name: string): void {
    if (this.depth === 0) this.#fail(`the end tag </${brief(name)}> has no start tag`);
    if (name !== this.current) {
      this.#fail(`the end tag </${brief(name)}> does not match ${this.describeCurrent()}`);
    }
    this.close();
  }

  #applyDoctype(doctype: Doctype, element: string): void {
    const list = doctype.attributeLists.get(element);
    if (!list) return;
    const given = this.#rawAttributes
      .slice(0, this.#rawCount)
      .map(({ text }, index) => [text, this.tag.attributeValues[index]!] as const);
    this.dropAttributes();
    for (const [name, value] of doctype.completeAttributes(list, given)) {
      this.attribute(this.attributeNames.get(name), value);
    }
  }

  #resolveAttributes(): void {
    const { tag, scope } = this;
    const rawAttributes = this.#rawAttributes;
    const rawCount = this.#rawCount;
    const { attributeNames: names, attributeValues: values } = tag;
    // Declarations come first, because they govern the attributes before them too.
    let declared: Map<string, string> | undefined;
    let count = 0;
    for (let index = 0; index < rawCount; index++) {
      const name = rawAttributes[index]!;
      if (name.declares === undefined || !name.isQualified) {
        rawAttributes[count] = name;
        values[count++] = values[index]!;
      } else {
        declared ??= new Map();
        if (declared.has(name.declares)) this.#repeated(name);
        declared.set(name.declares, this.#declare(name.declares, values[index]!));
      }
    }
    for (let index = 0; index < count; index++) {
      const name = rawAttributes[index]!;
      names[index] = name.version === scope.version ? name.resolved! : this.#resolve(name, false);
    }
    const repeat = count > FEW_ATTRIBUTES ? repeatInMany(names, count) : repeatInFew(names, count);
    if (repeat >= 0) this.#repeated(rawAttributes[repeat]!);
    tag.attributeCount = count;
    tag.declared = declared && [...declared];
    this.#rawCount = 0;
  }

  /** Namespaces in XML, section 3: "Reserved Prefixes and Namespace Names". */
  #declare(prefix: string, value: string): string {
    if (prefix === "xmlns" || value === XMLNS || (prefix === "xml") !== (value === XML)) {
      const bound = prefix ? `the prefix ${quote(prefix)}` : "the default namespace";
      this.#fail(`${bound} cannot be ${quote(value)}: xml, xmlns and their namespaces are reserved`);
    }
    if (prefix !== "" && value === "" && !this.isXml11) {
      this.#fail(`xmlns:${brief(prefix)} is empty: XML 1.0 cannot undeclare a prefix`);
    }
    const uri = value === this.scope.resolve(prefix) ? this.scope.resolve(prefix)! : intern(value);
    this.scope.bind(prefix, uri);
    return uri;
  }

  #resolve(name: RawName<Known>, isElement: boolean): TagName<Known> {
    const { prefix, local } = name;
    if (!name.isQualified) this.#fail(`${quote(name.text)} is not a name or a prefix:name`);
    const namespace = isElement || prefix !== "" ? this.scope.resolve(prefix) : "";
    if (namespace === undefined) {
      const cure = prefix === "xmlns" ? "it is reserved" : `add xmlns:${brief(prefix)}="..."`;
      this.#fail(`the prefix of ${quote(name.text)} is not declared: ${cure}`);
    }
    name.version = this.scope.version;
    if (name.resolved?.namespace !== namespace) {
      name.resolved = { namespace, local, prefix, known: undefined };
    }
    return name.resolved;
  }

  #repeated(name: RawName<Known>): never {
    const element = `<${brief(this.current)}>`;
    return this.#fail(`${element} has the attribute ${quote(name.text)} twice`);
  }
}

/** The index of the first name that repeats an earlier one, or -1. */
function repeatInFew(names: readonly TagName[], count: number): number {
  for (let index = 1; index < count; index++) {
    const { namespace, local } = names[index]!;
    for (let earlier = 0; earlier < index; earlier++) {
      const other = names[earlier]!;
      if (other.local === local && other.namespace === namespace) return index;
    }
  }
  return -1;
}

function repeatInMany(names: readonly TagName[], count: number): number {
  const seen = new Map<string, Set<string>>();
  for (let index = 0; index < count; index++) {
    const { namespace, local } = names[index]!;
    const locals = seen.get(namespace) ?? new Set();
    if (locals.has(local)) return index;
    seen.set(namespace, locals.add(local));
  }
  return -1;
}
