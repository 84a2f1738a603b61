/** The original text as a tree that knows where everything stands. */
import { memo } from "../../base/records.js";
import type { Declarations } from "../../write/events/output.js";
import type { StartTag, TagName, XmlHandler } from "../../xml/events.js";
import { XmlParser } from "../../xml/parser/parser.js";
import type { Span } from "../../xml/spans.js";
import { Item } from "./items.js";
import { FIRST_OWN_COLUMN, NONE, Tape } from "./tape.js";

const START = FIRST_OWN_COLUMN;
const CONTENT_START = START + 1;
const CONTENT_END = START + 2;
const END = START + 3;

/** An item of the text. A run of text spans all between two tags, comments included. */
export class Spelled extends Item<SourceTape> implements Span {
  readonly start = this.tape.get(this.at, START);
  readonly end = this.tape.get(this.at, END);
  /** What stands between its tags. For `<a/>`, nothing, at the end. */
  content: Span = { start: this.tape.get(this.at, CONTENT_START), end: this.tape.get(this.at, CONTENT_END) };

  get prefix(): string {
    const head = this.tape.heads[this.at];
    return typeof head === "object" ? head.prefix : "";
  }

  get declared(): Declarations {
    return this.tape.declared.get(this.at) ?? NONE;
  }

  /** It is part of an entity. The first such part spans the reference, and the others nothing. */
  get isFromEntity(): boolean {
    return this.tape.fromEntities.has(this.at);
  }
}

/** The reader has accepted the text, under its own limits and repairs. */
const ACCEPTING = {
  depth: Infinity,
  entityExpansion: Infinity,
  onBlankProlog: () => true,
  onCharacter: () => true,
};

type Place = Pick<StartTag, "line" | "column">;

class SourceTape extends Tape<TagName> {
  readonly declared = new Map<number, Declarations>();
  readonly fromEntities = new Set<number>();
  /** The first element that stands at the wanted place, after its ancestors. */
  path: readonly number[] = [];

  constructor(text: string, wanted?: Place) {
    super(END + 1);
    let run = "";
    let lastEnd = 0;
    /** Ends the run of text before a tag, and gives the tag's start. */
    const takeTag = (span: Span): number => {
      const start = Math.min(Math.max(span.start, lastEnd), span.end);
      if (run !== "") this.#place(this.add(run), lastEnd, lastEnd, start, start);
      run = "";
      lastEnd = span.end;
      return start;
    };
    const handler: XmlHandler = {
      open: (tag) => {
        const { span } = parser;
        const start = takeTag(span);
        const at = this.add(tag.name);
        this.#place(at, start, lastEnd, lastEnd, lastEnd);
        for (let nth = 0; nth < tag.attributeCount; nth++) {
          const name = tag.attributeNames[nth] as TagName;
          this.addAttribute(name, name.prefix, tag.attributeValues[nth] as string);
        }
        if (tag.declared) this.declared.set(at, tag.declared);
        if (text[span.start] === "&") this.fromEntities.add(at);
        const isWanted = !wanted || (tag.line === wanted.line && tag.column === wanted.column);
        if (isWanted && this.path.length === 0) this.path = [...this.open];
      },
      text: (more) => void (run += more),
      close: () => {
        const start = takeTag(parser.span);
        const at = this.close();
        this.set(at, CONTENT_END, start);
        this.set(at, END, lastEnd);
      },
    };
    const parser = new XmlParser(handler, ACCEPTING);
    parser.end(text);
  }

  get hasEntities(): boolean {
    return this.fromEntities.size > 0;
  }

  #place(at: number, start: number, contentStart: number, contentEnd: number, end: number): void {
    this.set(at, START, start);
    this.set(at, CONTENT_START, contentStart);
    this.set(at, CONTENT_END, contentEnd);
    this.set(at, END, end);
  }
}

export class Source {
  readonly text: string;
  /** The element that was read, after the elements around it. */
  readonly path: readonly Spelled[];
  readonly #expansions = new Map<string, Spelled>();

  /** `place` is that of the start tag of the element that was read. */
  constructor(text: string, place: Place) {
    const tape = new SourceTape(text, place);
    this.text = text;
    this.path = tape.path.map((at) => new Spelled(tape, at));
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The text that a reference stands for, which only the document's own DOCTYPE can say. */
  expand(reference: string, isInAttribute: boolean): string {
    const probe = isInAttribute ? `<r a="${reference}"/>` : `<r>${reference}</r>`;
    const { attributes, children } = memo(this.#expansions, probe, () => {
      const prolog = this.text.slice(0, this.path[0]?.start);
      return new Spelled(new SourceTape(prolog + probe), 0);
    });
    return (isInAttribute ? attributes[0]?.value : children[0]?.text) ?? "";
  }
}
