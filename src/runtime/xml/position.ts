/** A place in a text. `column` counts the code points before it on its line. */
export interface Position {
  line: number;
  column: number;
}

/** Moves a position past some text. */
export function moveOver(position: Position, text: string, isXml11 = false): void {
  const lines = text.replace(isXml11 ? /\r[\n\x85]?|[\x85\u2028]/g : /\r(?!\n)/g, "\n");
  let lineStart = 0;
  for (let end = lines.indexOf("\n"); end >= 0; end = lines.indexOf("\n", lineStart)) {
    position.line++;
    position.column = 0;
    lineStart = end + 1;
  }
  position.column += countCodePoints(lines.slice(lineStart));
}

export function countCodePoints(text: string): number {
  let count = text.length;
  if (!/[\ud800-\udbff]/.test(text)) return count;
  for (let index = 0; index < text.length; index++) if ((text.codePointAt(index) ?? 0) > 0xffff) count--;
  return count;
}
