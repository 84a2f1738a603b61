/** Changes the attributes in a start tag of the original. */
import { lastOf } from "../../base/arrays.js";
import { spellDeclarations } from "../../write/output/markup.js";
import { qualify } from "../../xml/names.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";
import { type AttributeSpan, attributeSpans } from "../../xml/spans.js";
import type { Editing, Match } from "./editing.js";
import { printAttribute } from "./print.js";
import { editValue } from "./text.js";
import { traceAttributes } from "./trace.js";

/** What is to become of an attribute: a new spelling between its quotes, or with `undefined`, nothing. */
type Edits = Map<AttributeSpan, string | undefined>;

/**
 * `tag` is the start tag without its `>` or `/>`. New attributes go last, with the declarations that the element now
 * needs. With `untyping`, an `xsi:type` goes that the value knows nothing of.
 */
export function editAttributes(
  editing: Editing,
  tag: string,
  { source, before, after }: Match,
  untyping: boolean,
): string {
  const spans = attributeSpans(tag, { start: 0, end: tag.length });
  const bySpelling = new Map(spans.map((span) => [span.name, span]));
  const untraced = byName(source.attributes);
  const unplaced = byName(after.attributes);
  const edits: Edits = new Map();
  const change = (span: AttributeSpan, change: { before: string; after: string }): void => {
    edits.set(
      span,
      editValue(editing, tag.slice(span.valueStart, span.valueEnd), tag.charAt(span.valueEnd), change),
    );
  };

  const sources = traceAttributes(source.attributes, before.attributes);
  for (const [at, old] of before.attributes.entries()) {
    const spelled = sources[at];
    const span = spelled && bySpelling.get(qualify(spelled.prefix, spelled.local));
    const fresh = unplaced.get(expandedName(old));
    if (spelled) untraced.delete(expandedName(spelled));
    // One that the writer or a DOCTYPE supplies has no span, and is added if it changes.
    if (span || fresh?.value === old.value) unplaced.delete(expandedName(old));
    if (span && !fresh) edits.set(span, undefined);
    else if (span && fresh && fresh.value !== old.value)
      change(span, { before: old.value, after: fresh.value });
  }
  for (const [name, { prefix, local, value }] of untraced) {
    const span = bySpelling.get(qualify(prefix, local));
    const fresh = unplaced.get(name);
    if (span && fresh && unplaced.delete(name)) change(span, { before: value, after: fresh.value });
    else if (span && untyping && name === `{${XSI}}type`) edits.set(span, undefined);
  }

  const last = lastOf(spans);
  const space = (last && /[\r\n][ \t\r\n]*$/.exec(tag.slice(0, last.start))?.[0]) ?? " ";
  const quote = last ? tag.charAt(last.valueEnd) : '"';
  const added = [...unplaced.values()]
    .map((attribute) => space + printAttribute(editing, attribute, quote))
    .join("");
  return applied(
    tag,
    spans,
    edits,
    editing.spelling.markup(spellDeclarations(editing.prefixes.takeDeclared())) + added,
  );
}

function byName<T extends QName>(attributes: readonly T[]): Map<string, T> {
  return new Map(attributes.map((attribute) => [expandedName(attribute), attribute]));
}

/** An attribute goes with the white space before it. */
function applied(tag: string, spans: readonly AttributeSpan[], edits: Edits, added: string): string {
  let end = tag.slice(0, spans[0]?.start).trimEnd().length;
  let result = tag.slice(0, end);
  for (const span of spans) {
    const value = edits.has(span) ? edits.get(span) : tag.slice(span.valueStart, span.valueEnd);
    if (value !== undefined) result += tag.slice(end, span.valueStart) + value + tag.charAt(span.valueEnd);
    end = span.valueEnd + 1;
  }
  return result + added + tag.slice(end);
}
