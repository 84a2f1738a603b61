/** Comments, processing instructions and CDATA sections: markup that runs to a terminator, and may be of any length. */
import { type Run, runUpTo } from "../characters.js";
import type { Cursor } from "./cursor.js";
import { refuseToken, runOut, unexpectedIn } from "./faults.js";

export interface Section {
  readonly run: Run;
  readonly terminator: string;
}

export const COMMENT: Section = { run: runUpTo("-"), terminator: "-->" };
export const INSTRUCTION: Section = { run: runUpTo("?"), terminator: "?>" };
export const CDATA: Section = { run: runUpTo("]"), terminator: "]]>" };

/** Reads a section's body. If the chunk ends in it, the next goes on from there, so that nothing piles up. */
export function readSection(cursor: Cursor, section: Section): void {
  if (readBody(cursor, section)) return;
  cursor.document.section = section;
  cursor.beginToken();
  runOut(cursor);
}

/** The same for a section that is part of a larger token. */
export function readWholeSection(cursor: Cursor, section: Section): void {
  if (!readBody(cursor, section)) runOut(cursor);
}

/** Reads what stands between `<?` and an instruction's body (XML 1.0 section 2.6). */
export function readTarget(cursor: Cursor): void {
  const target = cursor.readName();
  if (target.toLowerCase() === "xml") {
    refuseToken(cursor, "an XML declaration must be at the start of the document");
  }
  // Namespaces in XML forbids a colon here, but `<?xml:stylesheet?>` is found in real documents, and does no harm.
  const hasEnded = cursor.skipSpace() || cursor.text.startsWith("?>", cursor.index);
  if (target === "" || !hasEnded) unexpectedIn(cursor, "processing instruction name");
}

/** Says whether it came to the terminator. */
function readBody(cursor: Cursor, section: Section): boolean {
  const { run, terminator } = section;
  let text = "";
  let hasEnded = false;
  for (;;) {
    const piece = cursor.read(run);
    if (section === CDATA) text += piece;
    if (cursor.text.length - cursor.index < terminator.length) break;
    hasEnded = cursor.skip(terminator);
    if (hasEnded) break;
    if (section === COMMENT && cursor.skip("--")) {
      cursor.mark();
      cursor.document.fail('a comment cannot hold "--"');
    }
    const character = cursor.readCharacter();
    if (section === CDATA) text += character;
  }
  if (text !== "") cursor.document.handler.text(text);
  return hasEnded;
}
