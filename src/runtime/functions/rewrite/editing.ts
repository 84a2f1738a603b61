import type { Linker } from "../../linked/linker.js";
import type { WriteOptions } from "../../write/options.js";
import { Prefixes } from "../../write/events/prefixes.js";
import type { Draft, Placeholders } from "./draft.js";
import type { Signatures } from "./signatures.js";
import type { Source, Spelled } from "./source.js";
import { Spelling } from "./spelling.js";
import { roughSignatures } from "./trace.js";

/** Text of the result, or a step that gives more when its turn comes. Steps take the place of recursion. */
export type Piece = string | (() => Piece[]);

/** An item of the text, with what the writer gives for it in the old value and in the new. */
export interface Match {
  readonly source: Spelled;
  readonly before: Draft;
  readonly after: Draft;
}

/** Where an element stands. */
export interface Setting {
  /** The line end and indentation before it; `""` if it does not begin a line. */
  readonly lineBreak: string;
  /** The prefix of its neighbour or its parent, which it takes if that suits. */
  readonly prefix: string;
  /** Where its parent was read from another namespace than the schema's, it goes into that one too. */
  readonly repaired?: { readonly namespace: string; readonly spelled: string } | undefined;
}

/**
 * The attempts, each made if the one before did not read back. `quick` looks only at the children around a change.
 * `thorough` lays an element out as the writer does wherever its own content has changed.
 */
export const EFFORTS = ["quick", "usual", "thorough"] as const;
type Effort = (typeof EFFORTS)[number];

/** What all parts of one attempt at editing share. */
export class Editing {
  readonly source: Source;
  readonly options: WriteOptions;
  readonly placeholders: Placeholders;
  readonly spelling: Spelling;
  /** Those in scope where the result has got to. */
  readonly prefixes: Prefixes;
  readonly rough = roughSignatures();
  readonly signatures: Signatures;
  effort: Effort = "quick";
  /** The text has content that the new value has lost, and which stays with the element that has it. */
  hasOverlooked = false;

  constructor(
    linker: Linker,
    source: Source,
    options: WriteOptions,
    placeholders: Placeholders,
    signatures: Signatures,
  ) {
    this.signatures = signatures;
    this.source = source;
    this.options = options;
    this.placeholders = placeholders;
    this.spelling = new Spelling(source, options);
    this.prefixes = new PrefixesInText(linker, options);
    for (const ancestor of source.path.slice(0, -1)) this.enter(ancestor);
  }

  isSame(before: Draft | undefined, after: Draft): boolean {
    return before !== undefined && this.signatures.of(before) === this.signatures.of(after);
  }

  /** Brings the declarations that an element of the text has into scope. */
  enter({ declared }: Spelled): void {
    for (const [prefix, uri] of declared) this.prefixes.declare(prefix, uri);
    this.prefixes.takeDeclared();
  }

  /** A step that ends the scope of all that is declared from now on. */
  leaving(): Piece {
    const { mark } = this.prefixes;
    return () => {
      this.prefixes.restore(mark);
      return [];
    };
  }

  /** A draft's text, with prefixes for its QNames. A bare name may read as a union's other member. */
  fill(text: string): string {
    const { prefixes } = this;
    return this.placeholders.fill(text, (uri) =>
      this.effort === "thorough" ? prefixes.prefixFor(uri) : prefixes.prefixOrDefault(uri),
    );
  }
}

/** Declares a namespace on the element that needs it, since any other may be signed. */
class PrefixesInText extends Prefixes {
  readonly #asked: ReadonlyMap<string, string>;

  constructor(linker: Linker, { namespaces, prefixes = {} }: WriteOptions) {
    super(linker, "", { namespaces }, undefined);
    this.settleRoot(true);
    this.#asked = new Map(Object.entries(prefixes).map(([prefix, uri]) => [uri, prefix]));
  }

  protected override suggest(uri: string): string | undefined {
    return this.#asked.get(uri) || super.suggest(uri);
  }
}

export function join(first: Piece): string {
  const texts: string[] = [];
  const waiting = [first];
  for (let piece = waiting.pop(); piece !== undefined; piece = waiting.pop()) {
    if (typeof piece === "string") texts.push(piece);
    else for (const next of piece().reverse()) waiting.push(next);
  }
  return texts.join("");
}
