/** A place in a text. `column` counts the code points before it on its line. */
export interface Position {
  line: number;
  column: number;
}

/** Moves a position past some text. */
export function moveOver(position: Position, text: string, isXml11 = false): void {
  const lineEnd = isXml11 ? /\r[\n\x85]?|[\n\x85\u2028]/g : /\r\n?|\n/g;
  let lineStart = 0;
  while (lineEnd.test(text)) {
    position.line++;
    position.column = 0;
    lineStart = lineEnd.lastIndex;
  }
  position.column += countCodePoints(text.slice(lineStart));
}

export function countCodePoints(text: string): number {
  let count = text.length;
  if (!/[\ud800-\udbff]/.test(text)) return count;
  for (let index = 0; index < text.length; index++) if ((text.codePointAt(index) ?? 0) > 0xffff) count--;
  return count;
}
