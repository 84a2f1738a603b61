/** What the ordinary writer gives for a value, as a tree instead of text. */
import { lastOf } from "../../base/arrays.js";
import { memo } from "../../base/records.js";
import type { Linker } from "../../linked/linker.js";
import type { Name } from "../../linked/names.js";
import { elementOf, linkerOf } from "../../linked/schema.js";
import type { RootValue } from "../../write/index.js";
import { Markup } from "../../write/output/markup.js";
import type { WriteOptions } from "../../write/options.js";
import { Prefixes } from "../../write/prefixes.js";
import { beginRoot, proceed } from "../../write/writer.js";
import { Writing } from "../../write/writing.js";
import { unescape } from "../../xml/escape.js";
import { qualify, splitName } from "../../xml/names.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { isText, type Item, NO_ITEMS, Signatures, tagKey, UNNUMBERED } from "./items.js";

export interface Draft extends Item {
  readonly children: readonly Draft[];
  /** The prefixes that its text may rely on: those of a node or a kept attribute, or no default for a bare QName. */
  readonly bindings: readonly Binding[];
  /** White space in it would be content. */
  readonly isInline: boolean;
  /** It is text that the option `cdata` names. */
  readonly isCdata: boolean;
}

type Binding = readonly [prefix: string, uri: string];

/** A noncharacter, which Unicode reserves for a program's inner use, and which may begin an XML name. */
const MARK = "\u{EFFFF}";
const PLACEHOLDER = /\u{EFFFF}\d+:/gu;

/**
 * In a draft the prefix of a QName is a placeholder for its namespace. So drafts compare equal whatever prefixes the
 * writer would have chosen, and a value gets its prefix only where it is put into the text.
 */
export class Placeholders {
  readonly #byUri = new Map<string, string>();
  readonly #uris = new Map<string, string>();

  for(uri: string): string {
    const placeholder = memo(this.#byUri, uri, () => MARK + this.#byUri.size);
    this.#uris.set(placeholder, uri);
    return placeholder;
  }

  uriOf(prefix: string): string | undefined {
    return this.#uris.get(prefix);
  }

  fill(text: string, prefixFor: (uri: string) => string): string {
    return text.replace(PLACEHOLDER, (found) => {
      const uri = this.uriOf(found.slice(0, -1));
      return uri === undefined ? found : qualify(prefixFor(uri), "");
    });
  }
}

/** The value has been validated, as far as the caller wants it to be. */
export function draftOf(
  { element, value, extras }: RootValue,
  options: WriteOptions,
  placeholders: Placeholders,
): Draft {
  const linker = linkerOf(element.schema);
  const markup = new DraftMarkup(linker, options, placeholders);
  const writing = new Writing(
    linker,
    { ...options, validate: false, keys: false, unknownKeys: "ignore" },
    markup,
  );
  beginRoot(writing, elementOf(element), value, extras);
  proceed(writing);
  return markup.root;
}

/** Signatures by which two drafts are equal only if nothing in the text has to change. */
export function exactSignatures(): Signatures {
  return new Signatures("exact", (item) =>
    isText(item) ? item.text : tagKey(item) + (item as Draft).bindings.join("\0"),
  );
}

class DraftPrefixes extends Prefixes {
  /** Those asked for since the last start tag. */
  bindings: Binding[] = [];
  /** What an ordinary document would declare on its root. */
  onRoot: Prefixes | undefined;
  readonly #placeholders: Placeholders;

  constructor(linker: Linker, placeholders: Placeholders) {
    super(linker, "", {}, undefined);
    this.#placeholders = placeholders;
  }

  override declare(prefix: string, uri: string): void {
    this.bindings.push([prefix, uri]);
    super.declare(prefix, uri);
  }

  override prefixFor(uri: string): string {
    return uri === "" ? super.prefixFor(uri) : this.#placeholders.for(uri);
  }

  override resolve(prefix: string): string | undefined {
    return this.#placeholders.uriOf(prefix) ?? super.resolve(prefix) ?? this.onRoot?.resolve(prefix);
  }
}

class DraftMarkup extends Markup {
  readonly #prefixes: DraftPrefixes;
  /** The children of each open element, after a list for the root. */
  readonly #open: Draft[][] = [[]];

  constructor(linker: Linker, options: WriteOptions, placeholders: Placeholders) {
    super(options);
    this.prefixes = this.#prefixes = new DraftPrefixes(linker, placeholders);
  }

  get root(): Draft {
    return this.#open[0]?.[0] as Draft;
  }

  override get isAtTop(): boolean {
    return this.#open.length === 1;
  }

  override begin(prefixes: Prefixes): void {
    this.#prefixes.onRoot = prefixes;
  }

  override leaf(name: Name, attributes: string, type: QName | undefined, content: string): void {
    this.start(name, attributes, type, true);
    this.text(content);
    this.end();
  }

  override start(
    { namespace, local }: Name,
    spelled: string,
    type: QName | undefined,
    isInline: boolean,
  ): string {
    const prefixes = this.#prefixes;
    const attributes = this.#attributesIn(this.isAtTop ? this.rootAttributes + spelled : spelled);
    if (type) {
      const value = qualify(prefixes.prefixFor(type.namespace), type.local);
      attributes.unshift({ namespace: XSI, local: "type", value });
    }
    const children: Draft[] = [];
    const bindings = prefixes.bindings.length > 0 ? prefixes.bindings.splice(0) : NO_ITEMS;
    lastOf(this.#open)?.push({
      namespace,
      local,
      attributes,
      children,
      text: "",
      bindings,
      isInline,
      isCdata: false,
      exact: UNNUMBERED,
      rough: UNNUMBERED,
    });
    this.#open.push(children);
    return "";
  }

  override text(content: string): void {
    if (content === "") return;
    const siblings = lastOf(this.#open) as Draft[];
    const text = (lastOf(siblings)?.local === "" ? (siblings.pop() as Draft).text : "") + unescape(content);
    const isCdata = content.startsWith("<");
    const none = NO_ITEMS;
    siblings.push({
      namespace: "",
      local: "",
      attributes: none,
      children: none,
      text,
      bindings: none,
      isInline: true,
      isCdata,
      exact: UNNUMBERED,
      rough: UNNUMBERED,
    });
  }

  override end(): void {
    this.#open.pop();
  }

  #attributesIn(spelled: string): XmlNodeAttribute[] {
    if (spelled === "") return [];
    return [...spelled.matchAll(/ ([^=]+)="([^"]*)"/g)].map(([, name = "", value = ""]) => {
      const [prefix, local] = splitName(name);
      return {
        namespace: prefix && (this.#prefixes.resolve(prefix) as string),
        local,
        value: unescape(value),
      };
    });
  }
}
