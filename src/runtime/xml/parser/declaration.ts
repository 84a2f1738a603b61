/** The XML declaration (XML 1.0 section 2.8). */
import { runUpTo } from "../characters.js";
import type { Cursor } from "./cursor.js";
import { runOut } from "./faults.js";

const OPENING = /<\?xml(?=[ \t\r\n?])/y;
const BODY = runUpTo(">");
/** What stands between `<?xml` and `>`, once each run of white space is one space. */
const FORM =
  /^ version ?= ?(["'])(?<version>1\.\d+)\1(?: encoding ?= ?(["'])[A-Za-z][-.\w]*\3)?(?: standalone ?= ?(["'])(?<standalone>yes|no)\4)? ?\?$/;

/** Reads the declaration, if that comes next. Only white space has come before. */
export function readDeclaration(cursor: Cursor): boolean {
  const { document } = cursor;
  const { line, column } = cursor.place;
  if (!cursor.readMatch(OPENING)) return false;
  const body = cursor.read(BODY);
  if (!cursor.skip(">")) runOut(cursor);

  cursor.markToken();
  if ((line > 1 || column > 1) && !document.options.onBlankProlog?.()) {
    const text = "blank space precedes the XML declaration: remove it";
    document.fail({ text, hint: "read with { lenient: true }", joiner: ", or " });
  }
  const { version, standalone } =
    FORM.exec(body.replace(/[ \t\n]+/g, " "))?.groups ??
    document.fail('the XML declaration is malformed: write <?xml version="1.0" encoding="UTF-8"?>');
  document.isXml11 = version !== "1.0";
  document.isStandalone = standalone === "yes";
  return true;
}
