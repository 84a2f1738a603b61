import { Cursor } from "./cursor.js";
import type { DocumentState } from "./document.js";
import { brief, overLimit } from "./syntax.js";

interface Entity {
  /** Missing for an external entity. */
  readonly text: string | undefined;
  isOpen: boolean;
}

/** The entities of one document, and the budget that all expansion draws on. */
export class Entities {
  hasExternalSubset = false;
  /** By reference, such as `&a;` or `%a;`. */
  readonly #declared = new Map<string, Entity>();
  readonly #unparsed = new Set<string>();
  #usesParameters = false;
  #spent = 0;
  /** The last token of the document that referred to an entity. */
  #payer = { tokenOffset: -1, spentBefore: 0 };
  readonly #document: DocumentState;
  readonly #limit: number;

  constructor(document: DocumentState, limit: number) {
    this.#document = document;
    this.#limit = limit;
  }

  /** The first declaration of a name binds (XML 1.0 section 4.2). */
  declare(reference: string, text: string | undefined): void {
    if (!this.#declared.has(reference)) this.#declared.set(reference, { text, isOpen: false });
  }

  declareUnparsed(name: string): void {
    this.#unparsed.add(name);
  }

  /** In doubt it is declared, as the parts of a DTD that are never read may do that. */
  lacksUnparsed(name: string): boolean {
    return !this.#unparsed.has(name) && !this.hasExternalSubset && !this.#usesParameters;
  }

  /** A cursor in the text that a reference stands for. Readers loop rather than recurse, as a chain may be very long. */
  enter(reference: string, outer: Cursor): Cursor {
    const document = this.#document;
    const entity = this.#declared.get(reference) ?? this.#undeclared(reference);
    if (entity.isOpen) document.fail(`the entity ${brief(reference)} refers to itself`);
    if (entity.text === undefined) {
      return document.fail(`${brief(reference)} is an external entity, and those are never read`);
    }
    if (!outer.entity && outer.span.start !== this.#payer.tokenOffset) {
      this.#payer = { tokenOffset: outer.span.start, spentBefore: this.#spent };
    }
    // The references in it count too, so entities that expand to nothing are not free.
    this.spend(entity.text.length);
    entity.isOpen = true;
    this.#usesParameters ||= reference.startsWith("%");
    return new Cursor(document, entity.text, { reference, outer, depth: document.depth });
  }

  /** Gives the cursor that stands after the reference. */
  leave(cursor: Cursor): Cursor {
    const { reference, outer } = cursor.entity!;
    const entity = this.#declared.get(reference);
    if (entity) entity.isOpen = false;
    return outer;
  }

  spend(characters: number): void {
    this.#spent += characters;
    if (this.#spent <= this.#limit) return;
    this.#document.fail(overLimit("the DOCTYPE expands beyond", "entityExpansion", this.#limit), "limit");
  }

  /** Takes back what the token at an offset has cost, since it will be read again, and says how much that was. */
  refund(tokenOffset: number): number {
    if (tokenOffset !== this.#payer.tokenOffset) return 0;
    const cost = this.#spent - this.#payer.spentBefore;
    this.#spent -= cost;
    return cost;
  }

  #undeclared(reference: string): Entity {
    const { fail, isStandalone } = this.#document;
    const reason = `the entity ${brief(reference)} is not declared`;
    if (reference.startsWith("%")) fail(reason);
    if (this.hasExternalSubset) fail(`${reason}: an external DTD is never read`);
    if (isStandalone || !this.#usesParameters)
      fail(`${reason}: write the character itself, or &amp; for "&"`);
    // Where a DOCTYPE uses parameter entities, "Entity Declared" (section 4.1) is no rule of well-formedness.
    // Every declaration has been read, so the entity has no text, and the reference stays as it is spelled.
    return { text: `&amp;${reference.slice(1)}`, isOpen: false };
  }
}
