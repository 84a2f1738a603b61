/** Reads and drafts the versions of one document in such a way that they can be compared. */
import { XmlError } from "../../base/error.js";
import { type ElementHandle, elementOf, linkerOf, type Schema } from "../../linked/schema.js";
import { UNOBSERVED } from "../../observe/observers.js";
import { readRoot } from "../../read/index.js";
import type { ReadOptions } from "../../read/options.js";
import { type RootValue, writeElement } from "../../write/index.js";
import type { WriteOptions } from "../../write/options.js";
import { type Draft, draftOf, Placeholders } from "./draft.js";
import { withoutHidden } from "./hidden.js";
import { isAlike } from "./items.js";

export class Versions {
  readonly placeholders = new Placeholders();
  /** A value that has lost its hidden data does not ask for it to be removed. */
  overlooksHidden = false;
  readonly #target: ElementHandle<unknown> | Schema;
  readonly #fresh: RootValue;
  readonly #write: WriteOptions;
  /** For reading a result, which may hold what the caller asked to have written unchecked. */
  readonly #reread: ReadOptions;

  constructor(
    target: ElementHandle<unknown> | Schema,
    fresh: RootValue,
    read: ReadOptions,
    write: WriteOptions,
  ) {
    const lenient = write.validate === false || write.nulls === "empty" ? "all" : read.lenient;
    const limits = { depth: Infinity, digits: Infinity, entityExpansion: Infinity };
    this.#target = target;
    this.#fresh = fresh;
    this.#write = write;
    this.#reread = { ...read, lenient, limits, onRepair: undefined };
  }

  read(text: string, options: ReadOptions): RootValue & { readonly line: number; readonly column: number } {
    const target = this.#target;
    const { schema } = this.#fresh.element;
    const { element, value, kept, origin, line, column } = readRoot(
      schema,
      "key" in target ? elementOf(target) : undefined,
      text,
      options,
    );
    const key = linkerOf(schema).names.keyOf(element.name);
    return { element: { schema, key }, value, extras: { kept, origin }, line, column };
  }

  /** The draft of a value that was read. Its schema location counts only if the caller gives one. */
  draft(root: RootValue): Draft {
    const schemaLocation = this.#write.schemaLocation === undefined ? "" : undefined;
    const visible = this.overlooksHidden ? withoutHidden(root) : root;
    return draftOf(visible, { ...this.#write, schemaLocation, filter: undefined }, this.placeholders);
  }

  draftOfNew(): Draft {
    return draftOf(
      this.#fresh,
      { ...this.#write, schemaLocation: this.#write.schemaLocation ?? "" },
      this.placeholders,
    );
  }

  /** Whether a text reads back as the new value, or as nearly so as the value's ordinary document does. */
  readsAs(text: string, after: Draft): boolean {
    const found = this.#draftOfText(text);
    if (found && isAlike(found.tape, after.tape)) return true;
    const { element, value } = this.#fresh;
    const ordinary = this.#draftOfText(
      writeElement(element, value, { ...this.#write, ...UNOBSERVED, validate: false }),
    );
    return found && ordinary ? isAlike(found.tape, ordinary.tape) : found === ordinary;
  }

  /** Nothing for a text that cannot be read. */
  #draftOfText(text: string): Draft | undefined {
    try {
      return this.draft(this.read(text, this.#reread));
    } catch (error) {
      if (error instanceof XmlError) return undefined;
      throw error;
    }
  }
}
