/**
 * Parses a document that is all there. The scanner reads what is plain, and this the rest, a token at a time. It
 * never has to stop within a token, which is what most of the stream parser's size is for.
 */
/* oxlint-disable no-control-regex -- control characters are what one of these patterns looks for */
import { quote } from "../base/error.js";
import { readDoctype } from "./doctype.js";
import type { DocumentState } from "./document.js";
import { FORBIDDEN, nameAt } from "./names.js";
import { moveOver } from "./position.js";
import { type Cursor, scanContent } from "./scanner.js";
import {
  BARE_AMPERSAND,
  BARE_EXCLAMATION,
  BARE_LESS_THAN,
  describeCharacter,
  describeEnd,
  describeStrayText,
  LATE_DECLARATION,
  LESS_THAN_IN_VALUE,
  SECOND_ROOT,
} from "./syntax.js";

/** What stands between `<?xml` and `>` (XML 1.0 section 2.8), once each run of white space is one space. */
const DECLARATION =
  /^ version ?= ?(["'])1\.(\d+)\1(?: encoding ?= ?(["'])[A-Za-z][-.\w]*\3)?(?: standalone ?= ?(["'])(?:yes|no)\4)? ?\?$/;
/** XML 1.1 allows these only as references (section 2.2). */
const FORBIDDEN_11 = /[\0-\x08\x0B\x0C\x0E-\x1F\x7F-\x84\x86-\x9F\uD800-\uDFFF\uFFFE\uFFFF]/u;

/** With `isEntity`, the text is an entity's markup, all of which stands at the place of the reference. */
export function parseText<Known>(document: DocumentState<Known>, text: string, isEntity = false): void {
  const { elements, entities } = document;
  const { handler, tag } = elements;
  const fail: DocumentState<Known>["fail"] = document.fail;
  const start = Number(!isEntity && text.startsWith("\uFEFF"));
  const cursor: Cursor = { chunk: text, i: start, line: 1, column: 0 };
  let hasMarkup = isEntity;
  let hasRoot = isEntity;
  let forbidden = elements.isXml11 ? FORBIDDEN_11 : FORBIDDEN;

  while (cursor.i < text.length) {
    mark();
    if (text[cursor.i] === "<") markup();
    else if (elements.depth > 0) content();
    else if (!skipSpace()) {
      checkNext();
      fail(describeStrayText(text.slice(cursor.i), hasRoot));
    }
    if (!isEntity && !elements.isXml11) scanContent(cursor, elements);
  }
  if (!isEntity && (elements.depth > 0 || !hasRoot)) end(false);

  function content(): void {
    if (text[cursor.i] !== "&") {
      const run = peek(/[^<&]+/y).split("]]>", 1)[0] || fail('"]]>" must be written ]]&gt;');
      return handler.text(consume(run));
    }
    const name = reference();
    const character = entities.character(name);
    if (character !== undefined) return handler.text(character);
    const expansion = entities.inContent(name);
    if (expansion.isMarkup) parseText(document, expansion.text, true);
    else if (expansion.text) handler.text(expansion.text);
  }

  function reference(): string {
    mark();
    return take(/&[-.#:\w\xB7-\uFFFD]+;/y).slice(1, -1) || refuse(BARE_AMPERSAND);
  }

  function markup(): void {
    const isFirst = !hasMarkup;
    const isAtStart = cursor.i === start;
    hasMarkup = true;
    if (skip("</")) {
      const name = takeName() || unexpectedIn("closing tag");
      skipSpace();
      expect(">", "closing tag");
      elements.closeNamed(name);
    } else if (skip("<!--")) {
      takeUntil("--");
      expect(">", 'a comment, after "--"');
    } else if (elements.depth > 0 && skip("<![CDATA[")) {
      const data = takeUntil("]]>");
      if (data) handler.text(data);
    } else if (!hasRoot && !elements.doctype && skip("<!DOCTYPE")) {
      const rest = text.slice(cursor.i);
      elements.doctype = readDoctype(rest, entities, fail, (reason, index) => {
        consume(rest.slice(0, index));
        return unexpected(reason);
      });
      consume(rest.slice(0, elements.doctype.length));
    } else if (skip("<?")) {
      const target = takeName();
      const isDeclaration = target.toLowerCase() === "xml";
      if (isDeclaration && !(isFirst && target === "xml")) fail(LATE_DECLARATION);
      if (isDeclaration && !isAtStart) document.blankProlog();
      if (!target || !peek(/[ \t\r\n?]/y)) unexpectedIn("processing instruction name");
      if (isDeclaration) declaration(takeUntil(">"));
      else takeUntil("?>");
    } else {
      startTag();
    }
  }

  function declaration(body: string): void {
    const minor = DECLARATION.exec(body.replace(/[ \t\n]+/g, " "))?.[2];
    if (!minor) fail('the XML declaration is malformed: write <?xml version="1.0" encoding="UTF-8"?>');
    elements.isXml11 = entities.isXml11 = minor !== "0";
    if (minor === "0") return;
    forbidden = FORBIDDEN_11;
    // XML 1.1 has more line ends (section 2.11).
    text = text.slice(cursor.i).replace(/\r[\n\x85]?|[\x85\u2028]/g, "\n");
    cursor.i = 0;
  }

  function startTag(): void {
    const { line, column } = tag;
    skip("<");
    if (skip("!")) refuse(BARE_EXCLAMATION);
    const name = takeName() || refuse(BARE_LESS_THAN);
    if (hasRoot && elements.depth === 0) fail(SECOND_ROOT);
    hasRoot = true;
    let where = "tag name";
    for (let key; (key = skipSpace() && takeName()); where = 'a tag, where a space, ">" or "/>" belongs') {
      skipSpace();
      expect("=", 'an attribute, where "=" belongs');
      skipSpace();
      elements.attribute(elements.attributeNames.get(key), attributeValue());
    }
    const isEmpty = skip("/>");
    if (!isEmpty) expect(">", where);
    tag.line = line;
    tag.column = column;
    elements.open(elements.elementNames.get(name));
    if (isEmpty) elements.close();
  }

  function attributeValue(): string {
    const isSingle = skip("'");
    if (!isSingle) expect('"', "an attribute, where a value in quotes belongs");
    let value = "";
    for (;;) {
      value += take(isSingle ? /[^'<&]+/y : /[^"<&]+/y).replace(/[\t\n]/g, " ");
      if (text[cursor.i] !== "&") break;
      const name = reference();
      value += entities.character(name) ?? entities.inAttribute(`&${name};`);
    }
    return skip(isSingle ? "'" : '"') ? value : unexpected(LESS_THAN_IN_VALUE);
  }

  /** Moves past a delimiter, if that comes next. */
  function skip(delimiter: string): boolean {
    if (!text.startsWith(delimiter, cursor.i)) return false;
    cursor.i += delimiter.length;
    cursor.column += delimiter.length;
    return true;
  }

  function expect(delimiter: string, where: string): void {
    if (!skip(delimiter)) unexpectedIn(where);
  }

  function skipSpace(): string {
    return take(/[ \t\r\n]+/y);
  }

  function takeName(): string {
    return consume(nameAt(text, cursor.i));
  }

  /** What the pattern matches next; `""` for nothing. */
  function peek(pattern: RegExp): string {
    pattern.lastIndex = cursor.i;
    return pattern.test(text) ? text.slice(cursor.i, pattern.lastIndex) : "";
  }

  function take(pattern: RegExp): string {
    return consume(peek(pattern));
  }

  /** Moves past the text that comes next, and gives it with a line feed for each line end. */
  function consume(found: string): string {
    if (!/[^ -~]/.test(found)) {
      cursor.i += found.length;
      cursor.column += found.length;
      return found;
    }
    const fault = found.search(forbidden);
    const sound = fault < 0 ? found : found.slice(0, fault);
    moveOver(cursor, sound);
    cursor.i += sound.length;
    if (fault >= 0) checkNext();
    return found.replace(/\r\n?/g, "\n");
  }

  /** The text up to a delimiter, which is consumed too. */
  function takeUntil(delimiter: string): string {
    const index = text.indexOf(delimiter, cursor.i);
    const found = index < 0 ? end(true) : consume(text.slice(cursor.i, index));
    skip(delimiter);
    return found;
  }

  function unexpectedIn(where: string): never {
    return unexpected(`unexpected ${quote(text.charAt(cursor.i))} in ${where}`);
  }

  /** Fails at the next character. */
  function unexpected(reason: string): never {
    mark();
    return refuse(reason);
  }

  /** Fails at the place last marked, unless a forbidden character or the end of the text is the real fault. */
  function refuse(reason: string): never {
    checkNext();
    // No document can end without another ">".
    return text.includes(">", cursor.i) ? fail(reason) : end(true);
  }

  function checkNext(): void {
    if (text.slice(cursor.i, cursor.i + 2).search(forbidden) !== 0) return;
    mark();
    fail(describeCharacter(text.charCodeAt(cursor.i)));
  }

  function end(isInMarkup: boolean): never {
    consume(text.slice(cursor.i));
    mark();
    return fail(describeEnd(elements, { isEntity, hasMarkup, isInMarkup }));
  }

  function mark(): void {
    if (isEntity) return;
    tag.line = cursor.line;
    tag.column = cursor.column + 1;
  }
}
