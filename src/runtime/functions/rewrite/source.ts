/** The original text as a tree that knows where everything stands. */
import { lastOf } from "../../base/arrays.js";
import { memo } from "../../base/records.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import { qualify } from "../../xml/names.js";
import type { XmlNodeAttribute } from "../../xml/node.js";
import { XmlParser } from "../../xml/parser/parser.js";
import type { Span } from "../../xml/spans.js";
import { type Item, NO_ITEMS, UNNUMBERED } from "./items.js";

export interface SpelledAttribute extends XmlNodeAttribute {
  /** With its prefix. */
  readonly spelling: string;
}

/** An item of the text. A run of text spans all between two tags, comments included. */
export interface Spelled extends Item, Span {
  readonly attributes: readonly SpelledAttribute[];
  readonly children: readonly Spelled[];
  readonly prefix: string;
  readonly declared: NonNullable<StartTag["declared"]>;
  /** What stands between its tags. For `<a/>`, nothing, at the end. */
  readonly content: Span;
  /** It is part of an entity. The first such part spans the reference, and the others nothing. */
  readonly isFromEntity: boolean;
}

/** An element whose end is yet to be filled in. */
interface OpenElement extends Spelled {
  readonly children: Spelled[];
  readonly content: { readonly start: number; end: number };
  end: number;
}

/** The reader has accepted the text, under its own limits and repairs. */
const ACCEPTING = {
  depth: Infinity,
  entityExpansion: Infinity,
  onBlankProlog: () => true,
  onCharacter: () => true,
};

export class Source {
  readonly text: string;
  /** The element that was read, after the elements around it. */
  readonly path: readonly Spelled[];
  readonly #expansions = new Map<string, Spelled>();

  /** `place` is that of the start tag of the element that was read. */
  constructor(text: string, place: Pick<StartTag, "line" | "column">) {
    this.text = text;
    this.path = parseTo(text, (tag) => tag.line === place.line && tag.column === place.column);
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The text that a reference stands for, which only the document's own DOCTYPE can say. */
  expand(reference: string, isInAttribute: boolean): string {
    const probe = isInAttribute ? `<r a="${reference}"/>` : `<r>${reference}</r>`;
    const { attributes, children } = memo(this.#expansions, probe, () => {
      const prolog = this.text.slice(0, this.path[0]?.start);
      return parseTo(prolog + probe, () => true)[0] as Spelled;
    });
    return (isInAttribute ? attributes[0]?.value : children[0]?.text) ?? "";
  }
}

/** The first element that `isWanted`, after its ancestors. */
function parseTo(text: string, isWanted: (tag: StartTag) => boolean): Spelled[] {
  const open: OpenElement[] = [];
  const path: Spelled[] = [];
  /** How many of the open elements are on the path, once that is known. */
  let onPath: number | undefined;
  let run = "";
  let lastEnd = 0;

  /** Ends the run of text before a tag, and gives the tag's span. */
  function takeTag(): Span {
    const { end } = parser.span;
    const start = Math.min(Math.max(parser.span.start, lastEnd), end);
    if (run !== "") lastOf(open)?.children.push(spelledText(run, { start: lastEnd, end: start }));
    run = "";
    lastEnd = end;
    return { start, end };
  }

  const handler: XmlHandler = {
    open(tag) {
      const isFromEntity = text[parser.span.start] === "&";
      const { start, end } = takeTag();
      const { namespace, local, prefix } = tag.name;
      open.push({
        namespace,
        local,
        prefix,
        attributes: spelledAttributes(tag),
        declared: tag.declared ?? NO_ITEMS,
        text: "",
        start,
        isFromEntity,
        children: [],
        content: { start: end, end },
        end,
        exact: UNNUMBERED,
        rough: UNNUMBERED,
      });
      if (onPath === undefined && isWanted(tag)) onPath = open.length;
    },
    text: (more) => void (run += more),
    close() {
      const { start, end } = takeTag();
      const element = open.pop() as OpenElement;
      element.content.end = start;
      element.end = end;
      lastOf(open)?.children.push(element);
      if (onPath !== open.length + 1) return;
      path.push(element);
      onPath = open.length;
    },
  };
  const parser = new XmlParser(handler, ACCEPTING);
  parser.end(text);
  return path.reverse();
}

function spelledAttributes({
  attributeCount,
  attributeNames,
  attributeValues,
}: StartTag): SpelledAttribute[] {
  return attributeNames.slice(0, attributeCount).map(({ namespace, local, prefix }, at) => ({
    namespace,
    local,
    spelling: qualify(prefix, local),
    value: attributeValues[at] as string,
  }));
}

function spelledText(text: string, content: Span): Spelled {
  const { start, end } = content;
  const nothing = NO_ITEMS;
  return {
    namespace: "",
    local: "",
    prefix: "",
    attributes: nothing,
    declared: nothing,
    text,
    start,
    isFromEntity: false,
    children: nothing,
    content,
    end,
    exact: UNNUMBERED,
    rough: UNNUMBERED,
  };
}
