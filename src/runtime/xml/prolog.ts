import { Cursor } from "./parser/cursor.js";
import { readDoctype } from "./parser/doctype/index.js";
import { DocumentState } from "./parser/document.js";
import { skipRemark } from "./parser/sections.js";

/** Fails, with the place in `text`, unless that may stand between a document's XML declaration and its root. */
export function checkProlog(text: string): void {
  const document = new DocumentState({ open() {}, text() {}, close() {} }, {});
  const cursor = new Cursor(document, text);
  for (cursor.skipSpace(); !cursor.isAtEnd; cursor.skipSpace()) {
    cursor.beginToken();
    if (!document.hasDoctype && cursor.skip("<!DOCTYPE")) {
      readDoctype(cursor);
    } else if (!skipRemark(cursor)) {
      cursor.mark();
      document.fail("a prolog holds only a DOCTYPE, comments and processing instructions");
    }
  }
}
