import { Cursor } from "./parser/cursor.js";
import { DocumentState } from "./parser/document.js";
import { readTokens } from "./parser/tokens.js";

/** Fails, with the place in `text`, unless that may stand between a document's XML declaration and its root. */
export function checkProlog(text: string): void {
  const refuse = (): never =>
    document.fail("a prolog holds only a DOCTYPE, comments and processing instructions");
  const document: DocumentState = new DocumentState({ open: refuse, text: refuse, close: refuse }, {});
  document.hasMarkup = true;
  readTokens(new Cursor(document, text));
}
