import { type PrefixScope, type StartTag, XML, type XmlHandler, XS } from "../../runtime/xml/index.js";
import type { Position } from "../../support/diagnostics.js";
import { type OnUndeclared, parseXml } from "./parse.js";

/** An element of a schema, a WSDL or a catalog, as it stands in its file. */
export interface Tag {
  readonly namespace: string;
  readonly local: string;
  /** By `expandedName`. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Tag[];
  /** Text and children in order. In a schema it is kept only inside `xs:annotation`, where text means something. */
  readonly content: readonly (string | Tag)[] | undefined;
  readonly scope: Scope;
  /** Each `xml:base` that is in force, outermost first. */
  readonly bases: readonly string[];
  /** Missing in the built-in schemas. */
  readonly at: Position | undefined;
  /** A child or an attribute has been reported and dropped, so what now seems to be lacking is no further fault. */
  readonly faulty: boolean;
}

/** The prefixes in force at a tag. Tags that declare none share their parent's. */
export class Scope implements PrefixScope {
  readonly #declared: ReadonlyMap<string, string>;
  readonly #outer: Scope | undefined;

  constructor(declared: Iterable<readonly [string, string]>, outer?: Scope) {
    this.#declared = new Map(declared);
    this.#outer = outer;
  }

  resolve(prefix: string): string | undefined {
    return this.#declared.get(prefix) ?? this.#outer?.resolve(prefix);
  }

  /** The bindings made inside `outer`, or all of them. */
  bindings(outer?: Scope): Map<string, string> {
    return new Map(this === outer ? [] : [...(this.#outer?.bindings(outer) ?? []), ...this.#declared]);
  }
}

type OpenTag = { -readonly [Key in keyof Tag]: Tag[Key] };

const NO_CHILDREN: readonly Tag[] = [];
const XML_BASE = expandedName(XML, "base");

/** @throws XmlError */
export function parseTree(
  text: string,
  file?: string,
  keepsAllText = false,
  onUndeclared?: OnUndeclared,
): Tag {
  const outermost = new Scope(Object.entries({ "": "", xml: XML }));
  const open: OpenTag[] = [];
  // Content waits on one stack until its tag closes, so that each array is no larger than what it holds.
  const parts: (string | Tag)[] = [];
  const starts: number[] = [];
  const handler: XmlHandler = {
    open(start: StartTag): void {
      const parent = open.at(-1);
      const scope = parent?.scope ?? outermost;
      const { namespace, local } = start.name;
      const attributes = attributesOf(start);
      const base = attributes.get(XML_BASE);
      const bases = parent?.bases ?? [];
      const tag: OpenTag = {
        namespace,
        local,
        attributes,
        children: NO_CHILDREN,
        content:
          parent?.content ??
          (keepsAllText || isAnnotation(start.name) || local === "documentation" ? NO_CHILDREN : undefined),
        scope: start.declared ? new Scope(start.declared, scope) : scope,
        bases: base === undefined ? bases : [...bases, base.trim()],
        at: file === undefined ? undefined : { file, line: start.line, column: start.column },
        faulty: false,
      };
      open.push(tag);
      starts.push(parts.push(tag));
    },
    text(run: string): void {
      const tag = open.at(-1);
      if (tag?.content && !isAnnotation(tag)) parts.push(run);
    },
    close(): void {
      const tag = open.pop()!;
      const content = parts.splice(starts.pop()!);
      if (tag.content) tag.content = content;
      if (content.some(isTag)) tag.children = content.every(isTag) ? content : content.filter(isTag);
    },
  };
  parseXml(text, handler, onUndeclared);
  return parts[0] as Tag;
}

function isAnnotation({ namespace, local }: Pick<Tag, "namespace" | "local">): boolean {
  return local === "annotation" && namespace === XS;
}

function isTag(part: string | Tag): part is Tag {
  return typeof part !== "string";
}

const NO_ATTRIBUTES: Tag["attributes"] = new Map();

function attributesOf({ attributeCount, attributeNames, attributeValues }: StartTag): Tag["attributes"] {
  if (attributeCount === 0) return NO_ATTRIBUTES;
  const attributes = new Map<string, string>();
  for (let i = 0; i < attributeCount; i++) {
    const { namespace, local } = attributeNames[i]!;
    attributes.set(expandedName(namespace, local), attributeValues[i]!);
  }
  return attributes;
}

/** `{uri}local`, or `local` in no namespace. */
export function expandedName(namespace: string, local: string): string {
  return namespace ? `{${namespace}}${local}` : local;
}

/** An attribute whose surrounding white space means nothing: every one but a value. */
export function token(tag: Tag, name: string): string | undefined {
  return tag.attributes.get(name)?.trim();
}

export function tokens(tag: Tag, name: string): string[] | undefined {
  return token(tag, name)?.split(/\s+/).filter(Boolean);
}

export function flag(tag: Tag, name: string): boolean | undefined {
  const value = token(tag, name);
  return value === undefined ? undefined : value === "true" || value === "1";
}

export function childNamed(tag: Tag, ...locals: readonly string[]): Tag | undefined {
  return tag.children.find((child) => locals.includes(child.local));
}

export function childrenNamed(tag: Tag, ...locals: readonly string[]): Tag[] {
  return tag.children.filter((child) => locals.includes(child.local));
}

/** For messages. */
export function describeNamespace(namespace: string): string {
  return namespace ? `namespace ${JSON.stringify(namespace)}` : "no namespace";
}
