import { attributeOpenings, Name } from "../../linked/names.js";
import { cdata, escapeAttribute, escapeCheckedAttribute, escapeCheckedText } from "../../xml/escape.js";
import { qualify } from "../../xml/names.js";
import type { Attribute, Declarations, Output, TextForm } from "../events/output.js";
import type { WriteOptions } from "../options.js";
import { declaredBy } from "./prolog.js";
import { referring, type Repertoire, repertoireFor, sectionsOf } from "./references.js";

/** How many characters are gathered before they are copied into one piece. */
const PIECE_LENGTH = 32_768;

/** The ends of a start tag. The last value's quote is part of them, since each joining of strings costs. */
type TagEnd = Readonly<Record<"open" | "empty", string>>;
const AFTER_NAME: TagEnd = { open: ">", empty: "/>" };
const AFTER_VALUE: TagEnd = { open: '">', empty: '"/>' };

/** Makes text of the writer's events. */
export class Markup implements Output {
  /** What has been written: flat pieces, and all since the last of them. */
  #pieces: string[] = [];
  #body = "";
  /** The declarations of the top-level element, which are not known yet, and the piece that is to hold them. */
  #root: { readonly declared: Declarations; readonly at: number } | undefined;
  readonly #endTags: string[] = [];
  /** What the last start tag still lacks, as it may yet end in `/>`. */
  #unclosed: TagEnd | undefined;
  #isFull = false;
  /** The characters that may stand as they are, where that is not all of them. */
  readonly #repertoire: Repertoire | undefined;
  readonly #hasFullTags: boolean;

  constructor(options: WriteOptions) {
    this.#repertoire = repertoireFor(declaredBy(options));
    this.#hasFullTags = options.emptyTags === "full";
  }

  /** Whether there is enough to take for a chunk. */
  get isFull(): boolean {
    return this.#isFull;
  }

  start(name: Name, attributes: readonly Attribute[], declared: Declarations): void {
    if (this.#endTags.push(name.endTag) === 1) this.#startRoot(name, declared);
    else this.#add(declared.length === 0 ? name.opening : name.opening + this.#spell(declared));
    if (attributes.length > 0) this.#body = this.#withAttributes(this.#body, attributes);
    this.#unclosed = attributes.length > 0 ? AFTER_VALUE : AFTER_NAME;
  }

  text(text: string, form: TextForm): void {
    if (form !== "cdata") this.#add(this.#referring(form === "plain" ? text : escapeCheckedText(text)));
    else this.#add(this.#repertoire ? sectionsOf(text, this.#repertoire) : cdata(text, true));
  }

  leaf(name: Name, attributes: readonly Attribute[], text: string): void {
    const startTag =
      attributes.length === 0 ? name.startTag : `${this.#withAttributes(name.opening, attributes)}">`;
    this.#add(startTag + this.#referring(text) + name.endTag);
  }

  end(): void {
    const endTag = this.#endTags.pop() as string;
    const short = this.#hasFullTags ? undefined : this.#unclosed?.empty;
    if (short !== undefined) this.#unclosed = undefined;
    this.#add(short ?? endTag);
    if (this.#endTags.length === 0) this.#declareOnRoot();
  }

  /** What has been written since the last call, in one flat string with the text before it. */
  take(before = ""): string {
    this.#declareOnRoot();
    const text = [before, ...this.#pieces, this.#body].join("");
    this.#pieces = [];
    this.#body = "";
    this.#isFull = false;
    return text;
  }

  #startRoot({ opening }: Name, declared: Declarations): void {
    this.#root = { declared, at: this.#pieces.push(this.#body + opening, "") - 1 };
    this.#body = "";
  }

  /** The last value still lacks its closing quote. */
  #withAttributes(markup: string, attributes: readonly Attribute[]): string {
    for (let at = 0; at < attributes.length; at++) {
      const { name, prefix, value, isPlain } = attributes[at] as Attribute;
      const openings =
        prefix === "" && name instanceof Name
          ? name.attributeOpenings
          : attributeOpenings(qualify(prefix, name.local));
      markup =
        markup +
        openings[at === 0 ? 0 : 1] +
        this.#referring(isPlain ? value : escapeCheckedAttribute(value));
    }
    return markup;
  }

  #add(markup: string): void {
    this.#body =
      this.#unclosed === undefined ? this.#body + markup : this.#body + this.#unclosed.open + markup;
    this.#unclosed = undefined;
    if (this.#body.length > PIECE_LENGTH) this.#flatten();
  }

  /**
   * Copies what has been written into one flat string. Until then it is a tree of concatenations, which is cheap
   * while it is young and costs the garbage collector more than all the rest of writing once it is not.
   */
  #flatten(): void {
    // Reading a character is what makes an engine do it.
    if (this.#body.charCodeAt(0) > 0) this.#pieces.push(this.#body);
    this.#body = "";
    this.#isFull = true;
  }

  #declareOnRoot(): void {
    if (this.#root) this.#pieces[this.#root.at] = this.#spell(this.#root.declared);
    this.#root = undefined;
  }

  #spell(declared: Declarations): string {
    return this.#referring(spellDeclarations(declared));
  }

  #referring(escaped: string): string {
    return this.#repertoire === undefined ? escaped : referring(escaped, this.#repertoire);
  }
}

export function spellDeclarations(declared: Declarations): string {
  return declared
    .map(([prefix, uri]) => ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(uri)}"`)
    .join("");
}
