/** Comments, processing instructions and CDATA sections: markup that runs to a terminator, and may be of any length. */
import { type Run, runUpTo } from "../characters.js";
import type { Cursor } from "./cursor.js";
import { refuseToken, runOut, unexpectedIn } from "./faults.js";

export interface Section {
  readonly run: Run;
  readonly terminator: string;
  /** Takes each piece of the body, if anyone wants it. */
  readonly take?: (piece: string, hasEnded: boolean) => void;
}

export const COMMENT: Section = { run: runUpTo("-"), terminator: "-->" };
export const INSTRUCTION: Section = { run: runUpTo("?"), terminator: "?>" };
export const CDATA: Section = { run: runUpTo("]"), terminator: "]]>" };

/** The same section, with a listener that is given all of its body at its end. */
export function heard(section: Section, listener: (body: string) => void): Section {
  let body = "";
  return {
    ...section,
    take(piece, hasEnded) {
      body += piece;
      if (hasEnded) listener(body);
    },
  };
}

/** Reads a section's body. If the chunk ends in it, the next goes on from there, so that nothing piles up. */
export function readSection(cursor: Cursor, section: Section): void {
  if (readBody(cursor, section)) return;
  cursor.document.section = section;
  cursor.beginToken();
  runOut(cursor);
}

/** Passes over a whole comment or instruction, and says whether there was one. */
export function skipRemark(cursor: Cursor): boolean {
  const section = cursor.skip("<!--") ? COMMENT : cursor.skip("<?") ? INSTRUCTION : undefined;
  if (section === INSTRUCTION) readTarget(cursor);
  if (section && !readBody(cursor, section)) runOut(cursor);
  return section !== undefined;
}

/** Reads what stands between `<?` and an instruction's body (XML 1.0 section 2.6). */
export function readTarget(cursor: Cursor): string {
  const target = cursor.readName();
  if (target.toLowerCase() === "xml") {
    refuseToken(cursor, "an XML declaration must be at the start of the document");
  }
  // Namespaces in XML forbids a colon here, but `<?xml:stylesheet?>` is found in real documents, and does no harm.
  const hasEnded = cursor.skipSpace() || cursor.text.startsWith("?>", cursor.index);
  if (target === "" || !hasEnded) unexpectedIn(cursor, "processing instruction name");
  return target;
}

/** Says whether it came to the terminator. */
function readBody(cursor: Cursor, section: Section): boolean {
  const { run, terminator, take } = section;
  const isWanted = section === CDATA || take !== undefined;
  let text = "";
  let hasEnded = false;
  for (;;) {
    const piece = cursor.read(run);
    if (isWanted) text += piece;
    if (cursor.text.length - cursor.index < terminator.length) break;
    hasEnded = cursor.skip(terminator);
    if (hasEnded) break;
    if (run === COMMENT.run && cursor.skip("--")) {
      cursor.mark();
      cursor.document.fail('a comment cannot hold "--"');
    }
    const character = cursor.readCharacter();
    if (isWanted) text += character;
  }
  if (take) take(text, hasEnded);
  else if (text !== "") cursor.document.handler.text(cursor.document.handOut(text));
  return hasEnded;
}
