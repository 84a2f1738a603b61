/** What the ordinary writer gives for a value, as a tree instead of text. */
import { lastOf } from "../../base/arrays.js";
import { memo } from "../../base/records.js";
import type { Origin } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { Name } from "../../linked/names.js";
import { elementOf, linkerOf } from "../../linked/schema.js";
import { UNOBSERVED } from "../../observe/observers.js";
import type { RootValue } from "../../write/index.js";
import type { Attribute, Declarations, Output, TextForm } from "../../write/events/output.js";
import type { WriteOptions } from "../../write/options.js";
import { Prefixes } from "../../write/events/prefixes.js";
import { beginRoot, proceed } from "../../write/writer.js";
import { Writing } from "../../write/writing.js";
import { qualify } from "../../xml/names.js";
import type { QName } from "../../xml/node.js";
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
  const output = new DraftOutput();
  const writing = new Drafting(linkerOf(element.schema), options, output, placeholders);
  beginRoot(writing, elementOf(element), value, extras);
  proceed(writing);
  return output.root;
}

class Drafting extends Writing {
  readonly #placeholders: Placeholders;

  constructor(linker: Linker, options: WriteOptions, output: Output, placeholders: Placeholders) {
    super(
      linker,
      { ...options, ...UNOBSERVED, validate: false, unknownKeys: "ignore", indent: false },
      output,
    );
    this.#placeholders = placeholders;
  }

  override beginTopLevel({ namespace }: QName, origin?: Origin): void {
    const { emitter, linker, options } = this;
    if (!emitter.isAtTop) return;
    emitter.begin(
      new DraftPrefixes(linker, this.#placeholders, new Prefixes(linker, namespace, options, origin)),
    );
  }
}

/** Signatures by which two drafts are equal only if nothing in the text has to change. */
export function exactSignatures(): Signatures {
  return new Signatures("exact", (item) =>
    isText(item) ? item.text : tagKey(item) + (item as Draft).bindings.join("\0"),
  );
}

class DraftPrefixes extends Prefixes {
  /** Those asked for since the last start tag. */
  readonly #bindings: Binding[] = [];
  /** What an ordinary document would declare on its root. */
  readonly #onRoot: Prefixes;
  readonly #placeholders: Placeholders;

  constructor(linker: Linker, placeholders: Placeholders, onRoot: Prefixes) {
    super(linker, "", {}, undefined);
    this.#onRoot = onRoot;
    this.#placeholders = placeholders;
  }

  override declare(prefix: string, uri: string): void {
    this.#bindings.push([prefix, uri]);
    super.declare(prefix, uri);
  }

  override prefixFor(uri: string): string {
    return uri === "" ? super.prefixFor(uri) : this.#placeholders.for(uri);
  }

  override prefixOrDefault(uri: string): string {
    return uri && this.prefixFor(uri);
  }

  /** An element gets its prefix only where it is put into the text. */
  override refresh(): void {}

  override takeDeclared(): Declarations {
    super.takeDeclared();
    return this.#bindings.length > 0 ? this.#bindings.splice(0) : NO_ITEMS;
  }

  override resolve(prefix: string): string | undefined {
    return this.#placeholders.uriOf(prefix) ?? super.resolve(prefix) ?? this.#onRoot.resolve(prefix);
  }
}

class DraftOutput implements Output {
  /** The children of each open element, after a list for the root. */
  readonly #open: Draft[][] = [[]];

  get root(): Draft {
    return this.#open[0]?.[0] as Draft;
  }

  start(
    { namespace, local }: Name,
    attributes: readonly Attribute[],
    bindings: Declarations,
    isInline: boolean,
  ): void {
    const children: Draft[] = [];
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
  }

  text(content: string, form: TextForm): void {
    const siblings = lastOf(this.#open) as Draft[];
    const text = (lastOf(siblings)?.local === "" ? (siblings.pop() as Draft).text : "") + content;
    const isCdata = form === "cdata";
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

  end(): void {
    this.#open.pop();
  }
}
