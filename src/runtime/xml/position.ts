/** A place in a text. `column` counts the code points before it on its line. */
export interface Position {
  line: number;
  column: number;
}

/** Moves a position past some text. */
export function moveOver(position: Position, text: string): void {
  const lineEnd = /\r\n?|\n/g;
  let lineStart = 0;
  while (lineEnd.test(text)) {
    position.line++;
    position.column = 0;
    lineStart = lineEnd.lastIndex;
  }
  for (let at = lineStart; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) position.column++;
}
