/** What the ordinary writer gives for a value, as a tree instead of text. */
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
import { Item } from "./items.js";
import { Signatures } from "./signatures.js";
import { FIRST_OWN_COLUMN, NONE, Tape } from "./tape.js";

/** 1 for an element in which white space would be content, and for text that the option `cdata` names. */
const FLAG = FIRST_OWN_COLUMN;

export class Draft extends Item<DraftTape> {
  /** The prefixes that its text may rely on: those of a node or a kept attribute, or no default for a bare QName. */
  get bindings(): Declarations {
    return this.tape.bindings.get(this.at) ?? NONE;
  }

  get isInline(): boolean {
    return this.tape.get(this.at, FLAG) === 1;
  }

  get isCdata(): boolean {
    return this.tape.get(this.at, FLAG) === 1;
  }
}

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
  const output = new DraftTape();
  const writing = new Drafting(linkerOf(element.schema), options, output, placeholders);
  beginRoot(writing, elementOf(element), value, extras);
  proceed(writing);
  return new Draft(output, 0);
}

class Drafting extends Writing {
  readonly #placeholders: Placeholders;

  constructor(linker: Linker, options: WriteOptions, output: Output, placeholders: Placeholders) {
    // Names have been held to the document's own encoding, which may lack the placeholders.
    const own = { validate: false, unknownKeys: "ignore", indent: false, encoding: "UTF-8" } as const;
    super(linker, { ...options, ...UNOBSERVED, ...own }, output);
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

/** The draft that an item of the text would have if it were read as it stands, without what is in it. */
export function draftOfBlank(blank: Item): Draft {
  const tape = new DraftTape();
  tape.add(blank.tape.heads[blank.at] as QName | string);
  for (const attribute of blank.attributes) tape.addAttribute(attribute, "", attribute.value);
  return new Draft(tape, 0);
}

/** Signatures by which two drafts are equal only if nothing in the text has to change. */
export function exactSignatures(): Signatures {
  return new Signatures(
    (text) => text,
    (tape, at) => (tape as DraftTape).bindings.get(at)?.join("\0"),
  );
}

class DraftPrefixes extends Prefixes {
  /** Those asked for since the last start tag. */
  readonly #bindings: [prefix: string, uri: string][] = [];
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
    return this.#bindings.length > 0 ? this.#bindings.splice(0) : NONE;
  }

  override resolve(prefix: string): string | undefined {
    return this.#placeholders.uriOf(prefix) ?? super.resolve(prefix) ?? this.#onRoot.resolve(prefix);
  }
}

class DraftTape extends Tape implements Output {
  readonly bindings = new Map<number, Declarations>();
  #isAfterText = false;

  constructor() {
    super(FLAG + 1);
  }

  start(name: Name, attributes: readonly Attribute[], bindings: Declarations, isInline: boolean): void {
    const at = this.add(name);
    for (const { name, prefix, value } of attributes) this.addAttribute(name, prefix, value);
    if (bindings.length > 0) this.bindings.set(at, bindings);
    if (isInline) this.set(at, FLAG, 1);
    this.#isAfterText = false;
  }

  text(text: string, form: TextForm): void {
    const { heads } = this;
    if (this.#isAfterText) heads.push((heads.pop() as string) + text);
    else this.add(text);
    if (form === "cdata") this.set(heads.length - 1, FLAG, 1);
    this.#isAfterText = true;
  }

  end(): void {
    this.close();
    this.#isAfterText = false;
  }
}
