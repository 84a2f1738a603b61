/**
 * Parses a document that is all there. The scanner reads what is plain, and this the rest, a token at a time. It
 * never has to stop within a token, which is what most of the stream parser's size is for.
 */
/* oxlint-disable no-control-regex -- control characters are what one of these patterns looks for */
import { quote } from "../error.js";
import { Doctype } from "./doctype.js";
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

const SPACE = /[ \t\r\n]+/y;
/** What follows `<?xml` (XML 1.0 section 2.8), once each run of white space is one space. */
const DECLARATION =
  /^ version ?= ?(["'])1\.(\d+)\1(?: encoding ?= ?(["'])[A-Za-z][-.\w]*\3)?(?: standalone ?= ?(["'])(?:yes|no)\4)? ?$/;
/** A piece of a DOCTYPE in which neither a bracket nor a `>` has a meaning. */
const DOCTYPE_PIECE = /"[^"]*"|'[^']*'|<!--.*?-->|<\?.*?\?>|<(?!!--|\?)|[^"'<>[\]]+/sy;
/** XML 1.1 allows these only as references (section 2.2). */
const FORBIDDEN_11 = /[\0-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F\uD800-\uDFFF\uFFFE\uFFFF]/u;

/** With `isEntity`, the text is an entity's markup, all of which stands at the place of the reference. */
export function parseText<Known>(document: DocumentState<Known>, text: string, isEntity = false): void {
  const { elements, entities } = document;
  const { handler, tag } = elements;
  const fail: DocumentState<Known>["fail"] = document.fail;
  const start = Number(!isEntity && text.startsWith("\uFEFF"));
  const cursor: Cursor = { chunk: text, i: start, line: 1, column: 0 };
  let hasMarkup = isEntity;
  let hasRoot = isEntity;

  while (cursor.i < text.length) {
    mark();
    if (text[cursor.i] === "<") markup();
    else if (elements.depth > 0) content();
    else if (!take(SPACE)) unexpected(describeStrayText(text.slice(cursor.i), hasRoot));
    if (!isEntity && !elements.isXml11) scanContent(cursor, elements);
  }
  if (!isEntity && (elements.depth > 0 || !hasRoot)) end(false);

  function content(): void {
    if (text[cursor.i] !== "&") {
      const run = take(/[^<&\]]+|](?!]>)/y) ?? fail('"]]>" must be written ]]&gt;');
      return handler.text(run);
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
    return take(/&[-.#:\w\xB7-\uFFFD]+;/y)?.slice(1, -1) ?? fail(BARE_AMPERSAND);
  }

  function markup(): void {
    const isFirst = !hasMarkup;
    const isAtStart = cursor.i === start;
    hasMarkup = true;
    if (take(/<\//y)) {
      const name = takeName() || unexpectedIn("closing tag");
      take(SPACE);
      expect(/>/y, "closing tag");
      elements.closeNamed(name);
    } else if (take(/<!--/y)) {
      takeUntil("--");
      expect(/>/y, 'a comment, after "--"');
    } else if (elements.depth > 0 && take(/<!\[CDATA\[/y)) {
      const data = takeUntil("]]>");
      if (data) handler.text(data);
    } else if (!hasRoot && !elements.doctype && take(/<!DOCTYPE/y)) {
      doctype();
    } else if (take(/<\?/y)) {
      const target = takeName() || unexpectedIn("processing instruction name");
      const isDeclaration = target.toLowerCase() === "xml";
      if (isDeclaration && !(isFirst && target === "xml")) fail(LATE_DECLARATION);
      if (isDeclaration && !isAtStart) document.blankProlog();
      expect(/(?=[ \t\r\n?])/y, "processing instruction name");
      const body = takeUntil("?>");
      if (isDeclaration) declaration(body);
    } else {
      startTag();
    }
  }

  function declaration(body: string): void {
    const minor = DECLARATION.exec(body.replace(/[ \t\n]+/g, " "))?.[2];
    if (!minor) fail('the XML declaration is malformed: write <?xml version="1.0" encoding="UTF-8"?>');
    elements.isXml11 = entities.isXml11 = minor !== "0";
    if (minor === "0") return;
    // XML 1.1 has more line ends (section 2.11).
    text = text.slice(cursor.i).replace(/\r[\n\x85]?|[\x85\u2028]/g, "\n");
    cursor.i = 0;
  }

  function doctype(): void {
    let body = "";
    for (let isInSubset = false; isInSubset || !take(/>/y);) {
      const piece = take(DOCTYPE_PIECE) ?? take(/[>[\]]/y) ?? fail("the DOCTYPE is not closed");
      if (piece === "[" || piece === "]") isInSubset = piece === "[";
      body += piece;
    }
    elements.doctype = new Doctype(body, entities, fail);
  }

  function startTag(): void {
    const { line, column } = tag;
    if (take(/<!/y)) fail(BARE_EXCLAMATION);
    take(/</y);
    const name = takeName() || (cursor.i < text.length ? fail(BARE_LESS_THAN) : end(true));
    if (hasRoot && elements.depth === 0) fail(SECOND_ROOT);
    hasRoot = true;
    let where = "tag name";
    for (let key; (key = take(SPACE) && takeName()); where = "the tag") {
      take(SPACE);
      expect(/=/y, `the attribute ${quote(key)}, where "=" belongs`);
      take(SPACE);
      elements.attribute(elements.attributeNames.get(key), attributeValue());
    }
    const isEmpty = take(/\//y);
    expect(/>/y, where);
    tag.line = line;
    tag.column = column;
    elements.open(elements.elementNames.get(name));
    if (isEmpty) elements.close();
  }

  function attributeValue(): string {
    const isDouble = expect(/["']/y, "an attribute, where a value in quotes belongs") === '"';
    let value = "";
    for (;;) {
      value += take(isDouble ? /[^"<&]*/y : /[^'<&]*/y)!.replace(/[\t\n]/g, " ");
      if (text[cursor.i] !== "&") break;
      const name = reference();
      value += entities.character(name) ?? entities.inAttribute(`&${name};`);
    }
    return take(/["']/y) ? value : unexpected(LESS_THAN_IN_VALUE);
  }

  /** Consumes the pattern if it comes next. */
  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = cursor.i;
    const found = pattern.exec(text)?.[0];
    return found && consume(found);
  }

  function takeName(): string {
    return consume(nameAt(text, cursor.i));
  }

  /** Gives the text with a line feed for each line end. */
  function consume(found: string): string {
    const fault = found.search(elements.isXml11 ? FORBIDDEN_11 : FORBIDDEN);
    const sound = fault < 0 ? found : found.slice(0, fault);
    moveOver(cursor, sound);
    cursor.i += sound.length;
    if (fault >= 0) unexpected(describeCharacter(found.charCodeAt(fault)));
    return found.replace(/\r\n?/g, "\n");
  }

  /** The text up to a delimiter, which is consumed too. */
  function takeUntil(delimiter: string): string {
    const index = text.indexOf(delimiter, cursor.i);
    const found = consume(text.slice(cursor.i, index < 0 ? undefined : index + delimiter.length));
    return index < 0 ? end(true) : found.slice(0, -delimiter.length);
  }

  function expect(pattern: RegExp, where: string): string {
    return take(pattern) ?? unexpectedIn(where);
  }

  function unexpectedIn(where: string): never {
    return unexpected(`unexpected ${quote(text.charAt(cursor.i))} in ${where}`);
  }

  /** Fails at the next character. That it is no character of XML, or that there is none, says more than `reason`. */
  function unexpected(reason: string): never {
    mark();
    const code = text.codePointAt(cursor.i) ?? end(true);
    return fail(FORBIDDEN.test(String.fromCodePoint(code)) ? describeCharacter(code) : reason);
  }

  function end(isInMarkup: boolean): never {
    mark();
    return fail(describeEnd(elements, { isEntity, hasMarkup, isInMarkup }));
  }

  function mark(): void {
    if (isEntity) return;
    tag.line = cursor.line;
    tag.column = cursor.column + 1;
  }
}
