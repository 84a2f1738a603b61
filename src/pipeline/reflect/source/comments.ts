import { ts } from "ts-morph";

/** A block tag such as `@XmlRoot({ … })`, with all that follows it in its comment. */
export interface Tag {
  readonly name: string;
  /** From just after the `@`. The margin's stars are blanked, so offsets are those of the file. */
  readonly text: string;
  readonly offset: number;
}

export interface DocComments {
  /** The prose before the first tag. */
  readonly documentation: string | undefined;
  readonly tags: readonly Tag[];
}

/** Code in backticks and quoted arguments are matched only to be passed over. */
const TAG = /```[^]*?```|`[^`\n]*`|(?<=[:[,]\s*)"(?:\\.|[^"\\\n])*"|(?<=^|\s)@(\w+)/g;

export function docCommentsOf(node: ts.Node): DocComments {
  const { text } = node.getSourceFile();
  const tags: Tag[] = [];
  let documentation: string | undefined;
  for (const { pos, end } of docRangesOf(node)) {
    const body = text.slice(pos + 3, end - 2).replace(/(?<=\n[ \t]*)\*/g, " ");
    const found = [...body.matchAll(TAG)].flatMap(({ 1: name, index }) => (name ? [{ name, index }] : []));
    for (const { name, index } of found) {
      tags.push({ name, text: body.slice(index + 1), offset: pos + 3 + index + 1 });
    }
    // A blank line sets a file's heading apart from its first declaration.
    const isAttached = !/^[ \t]*\r?\n\s*\n/.test(text.slice(end, end + 200));
    if (isAttached) documentation = prose(body.slice(0, found[0]?.index)) || documentation;
  }
  return { documentation, tags };
}

function prose(text: string): string {
  const lines = text.split(/\r?\n/).map((line) => line.trim());
  return lines
    .join("\n")
    .replace(/\{@link(?:code|plain)? +([^}]*)\}/g, "$1")
    .trim();
}

/**
 * The doc comments before a declaration and among its decorators. TypeScript's own list leaves out one that
 * follows code on its line, as in `class A { /** … *\/ b: string }`.
 */
function docRangesOf(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const modifiers = ts.canHaveModifiers(node) ? (node.modifiers ?? []) : [];
  const ranges = new Map<number, ts.CommentRange>();
  for (const gap of [node.pos, ...modifiers.map((modifier) => modifier.end)]) {
    const sameLine = ts.getTrailingCommentRanges(text, gap) ?? [];
    const endsLine = sameLine.some((range) => /^[ \t]*\r?\n/.test(text.slice(range.end, range.end + 200)));
    // One that ends the line of the declaration before speaks of that one.
    const isForPrevious = gap === node.pos && endsLine && text[gap - 1] !== "{";
    for (const range of [
      ...(isForPrevious ? [] : sameLine),
      ...(ts.getLeadingCommentRanges(text, gap) ?? []),
    ]) {
      if (text.startsWith("/**", range.pos) && range.end - range.pos > 4) ranges.set(range.pos, range);
    }
  }
  return [...ranges.values()];
}
