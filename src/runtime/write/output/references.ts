/** Character references for what a document may not hold as it is. This works on finished markup, off the hot path. */
import { quote, XmlError } from "../../base/error.js";
import { codePointName } from "../../xml/escape.js";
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
/** CDATA, a comment, an instruction, a tag or declaration up to its end, or text. */
const TOKEN = /<!\[CDATA\[.*?]]>|<!--.*?-->|<\?.*?\?>|<(?:"[^"]*"|'[^']*'|[^"'<>]+)*|[^<]+/gs;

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

/** Whole tokens of markup, with a reference for each character that the repertoire lacks. Throws where none may stand. */
export function withReferences(xml: string, repertoire: Repertoire): string {
  const refer = (text: string): string =>
    text.replace(UNCOMMON, (each) => (repertoire.has(each) ? each : `&#${each.codePointAt(0)};`));
  // No section holds "]]>", so that can mark where one has to end.
  const splitSection = (data: string): string =>
    data
      .replace(UNCOMMON, (each) => (repertoire.has(each) ? each : `]]>${refer(each)}]]>`))
      .split("]]>")
      .map((part, at) => (at % 2 === 1 ? part : part && `<![CDATA[${part}]]>`))
      .join("");

  if (firstLacking(xml, repertoire) === undefined) return xml;
  return xml.replace(TOKEN, (token) => {
    if (!token.startsWith("<")) return refer(token);
    if (token.startsWith("<![CDATA[")) return splitSection(token.slice("<![CDATA[".length, -"]]>".length));
    const hasValues = !/^<(?:\?|!--|!DOCTYPE)/.test(token);
    const referring = hasValues ? token.replace(/"[^"]*"|'[^']*'/g, (value) => refer(value)) : token;
    const reason = describeLacking(referring, repertoire);
    if (reason) throw new XmlError("encoding", reason);
    return referring;
  });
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
