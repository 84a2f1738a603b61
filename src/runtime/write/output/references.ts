/** Character references for what a document may not hold as it is. */
import { quote } from "../../base/error.js";
import { cdata, codePointName } from "../../xml/escape.js";
import { isUnicode, repertoireOf } from "./encoder.js";

/** What an XML declaration says about the characters that follow. */
export interface Declared {
  readonly encoding: string;
  readonly isXml11: boolean;
}

/** The characters that may stand as they are, and for messages, who says so. */
export interface Repertoire {
  readonly name: string;
  readonly has: (character: string) => boolean;
}

/** XML 1.1 allows these only as references, or reads them as line ends (sections 2.2 and 2.11). */
const RESTRICTED_11 = /[\p{Cc}\u2028]/u;
const UNCOMMON = /[^\t\n\r -~]/gu;

/** What the declaration at the start of a text says, or what holds without one. */
export function declaredIn(xml: string): Declared {
  const declaration = /^\s*<\?xml\s[^>]*/.exec(xml)?.[0] ?? "";
  return {
    encoding: /encoding\s*=\s*["']([^"']*)/.exec(declaration)?.[1] ?? "UTF-8",
    isXml11: /version\s*=\s*["']1\.1["']/.test(declaration),
  };
}

/** Nothing where every character may stand. */
export function repertoireFor({ encoding, isXml11 }: Declared): Repertoire | undefined {
  const has = isUnicode(encoding) ? undefined : repertoireOf(encoding);
  if (!isXml11) return has && { name: encoding, has };
  return {
    name: `XML 1.1 in ${encoding}`,
    has: (character) => !RESTRICTED_11.test(character) && has?.(character) !== false,
  };
}

/** Escaped text, with a reference for each character that the repertoire lacks. */
export function referring(escaped: string, { has }: Repertoire): string {
  return escaped.replace(UNCOMMON, (each) => (has(each) ? each : `&#${each.codePointAt(0)};`));
}

/** Text as CDATA sections, between which the characters that the repertoire lacks stand as references. */
export function sectionsOf(text: string, repertoire: Repertoire): string {
  const lines = text.split("\r");
  return lines.map((line) => sectionsOfLine(line, repertoire) || cdata("")).join("&#13;");
}

function sectionsOfLine(text: string, repertoire: Repertoire): string {
  const section = (data: string): string => data && cdata(data, true);
  let sections = "";
  let copied = 0;
  for (const { 0: character, index } of text.matchAll(UNCOMMON)) {
    if (repertoire.has(character)) continue;
    sections += section(text.slice(copied, index)) + referring(character, repertoire);
    copied = index + character.length;
  }
  return sections + section(text.slice(copied));
}

/** Why a name, or other markup in which no reference may stand, cannot be written. Nothing if it can. */
export function describeLacking(markup: string, repertoire: Repertoire): string | undefined {
  const character = firstLacking(markup, repertoire);
  if (character === undefined) return undefined;
  const name = codePointName(character.codePointAt(0) as number);
  return `${quote(markup)} has ${name}, which ${repertoire.name} lacks, and no character reference may stand there`;
}

function firstLacking(text: string, { has }: Repertoire): string | undefined {
  for (const [character] of text.matchAll(UNCOMMON)) if (!has(character)) return character;
  return undefined;
}
