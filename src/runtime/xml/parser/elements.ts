import { quote } from "../../base/error.js";
import type { AttributeLists } from "./doctype/attribute-lists.js";
import { DocumentState, type ParserOptions } from "./document.js";
import type { TagName, XmlHandler } from "../events.js";
import { Guess, NameCache, NO_NAMESPACE, type RawName } from "./name-cache.js";
import { XML, XMLNS } from "../namespaces.js";
import { NamespaceScope } from "../scope.js";
import { internUri } from "./spellings.js";
import { brief, overLimit } from "./syntax.js";

/** Up to this many attributes, comparing every pair is quicker than building a set. */
const FEW_ATTRIBUTES = 12;

export function startDocument(handler: XmlHandler, options: ParserOptions): DocumentState {
  const document = new DocumentState(handler, options);
  document.elements = new Elements(document, options.depth ?? 1000);
  return document;
}

/** Turns tags as they are spelled into the handler's events: nesting, namespaces and their rules. */
export class Elements {
  readonly scope = new NamespaceScope();
  readonly elementNames = new NameCache();
  readonly attributeNames = new NameCache();
  /** For the name of the next start tag. */
  next = new Guess();

  readonly #openNames: RawName[] = [];
  readonly #openLines: number[] = [];
  readonly #openMarks: number[] = [];
  readonly #rawAttributes: RawName[] = [];
  #rawCount = 0;
  readonly #maxDepth: number;
  readonly #document: DocumentState;

  constructor(document: DocumentState, maxDepth: number) {
    this.#document = document;
    this.#maxDepth = maxDepth;
  }

  /** The name of the innermost open element. */
  get current(): RawName | undefined {
    return this.#document.depth > 0 ? this.#openNames[this.#document.depth - 1] : undefined;
  }

  /** The innermost open element, for a message. */
  describeCurrent(): string {
    const { depth, options } = this.#document;
    const name =
      options.isFragment && depth === 1 ? "the fragment" : `<${brief(this.current!.spelling.text)}>`;
    return `${name} of line ${this.#openLines[depth - 1]}`;
  }

  /** Notes an attribute for the next `open`. */
  attribute(name: RawName, value: string): void {
    this.#rawAttributes[this.#rawCount] = name;
    this.#document.tag.attributeValues[this.#rawCount++] = value;
  }

  dropAttributes(): void {
    this.#rawCount = 0;
  }

  open(name: RawName): void {
    const { scope } = this;
    const { tag, depth, attributeLists } = this.#document;
    if (depth >= this.#maxDepth) {
      this.#document.fail(overLimit("elements nest beyond", "depth", this.#maxDepth), "limit");
    }
    this.#openNames[depth] = name;
    this.#openLines[depth] = tag.line;
    this.#openMarks[depth] = scope.mark;
    this.#document.depth = depth + 1;
    tag.attributeCount = 0;
    tag.declared = undefined;
    this.next = name.firstChild;
    if (attributeLists) this.#completeAttributes(attributeLists, name.spelling.text);
    if (this.#rawCount > 0) this.#resolveAttributes();
    tag.name = name.current ?? this.#resolve(name, true);
    this.#document.handler.open(tag);
  }

  close(): void {
    this.#document.handler.close();
    this.#document.depth--;
    this.next = this.#openNames[this.#document.depth]!.next;
    this.scope.restore(this.#openMarks[this.#document.depth]!);
  }

  #completeAttributes(lists: AttributeLists, element: string): void {
    const types = (this.#document.tag.attributeTypes = lists.typesOf(element));
    if (!types) return;
    const given = this.#rawAttributes
      .slice(0, this.#rawCount)
      .map(({ spelling }, index) => [spelling.text, this.#document.tag.attributeValues[index]!] as const);
    this.dropAttributes();
    for (const [name, value] of lists.complete(element, given)) {
      this.attribute(this.attributeNames.get(name), value);
    }
  }

  #resolveAttributes(): void {
    const { tag } = this.#document;
    const rawAttributes = this.#rawAttributes;
    const rawCount = this.#rawCount;
    const { attributeNames: names, attributeValues: values } = tag;
    // Declarations come first, because they govern the attributes before them too.
    let declared: Map<string, string> | undefined;
    let count = 0;
    for (let index = 0; index < rawCount; index++) {
      const name = rawAttributes[index]!;
      const { declares, isQualified } = name.spelling;
      if (declares === undefined || !isQualified) {
        rawAttributes[count] = name;
        values[count++] = values[index]!;
      } else {
        declared ??= new Map();
        if (declared.has(declares)) this.#repeated(name);
        declared.set(declares, this.#declare(declares, values[index]!));
      }
    }
    for (let index = 0; index < count; index++) {
      const name = rawAttributes[index]!;
      names[index] = name.current ?? this.#resolve(name, false);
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
      this.#document.fail(`${bound} cannot be ${quote(value)}: xml, xmlns and their namespaces are reserved`);
    }
    if (prefix !== "" && value === "" && !this.#document.isXml11) {
      this.#document.fail(`xmlns:${brief(prefix)} is empty: XML 1.0 cannot undeclare a prefix`);
    }
    const uri = internUri(value);
    this.scope.bind(prefix, uri);
    return uri;
  }

  #resolve(name: RawName, isElement: boolean): TagName {
    const { text, prefix, local, isQualified } = name.spelling;
    if (!isQualified) this.#document.fail(`${quote(text)} is not a name or a prefix:name`);
    const binding = isElement || prefix !== "" ? this.scope.bindingOf(prefix) : NO_NAMESPACE;
    if (binding?.uri === undefined) {
      const cure = prefix === "xmlns" ? "it is reserved" : `add xmlns:${brief(prefix)}="..."`;
      return this.#document.fail(`the prefix of ${quote(text)} is not declared: ${cure}`);
    }
    name.binding = binding;
    if (name.resolved?.namespace !== binding.uri) {
      name.resolved = { namespace: binding.uri, local, prefix, known: undefined };
    }
    return name.resolved;
  }

  #repeated(name: RawName): never {
    const element = `<${brief(this.current!.spelling.text)}>`;
    return this.#document.fail(`${element} has the attribute ${quote(name.spelling.text)} twice`);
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
