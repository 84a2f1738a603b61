/** What stands before the root: the XML declaration, and the caller's `prolog`. */
import { quote, XmlError } from "../../base/error.js";
import { checkProlog } from "../../xml/prolog.js";
import { codePageOf, isUnicode } from "./encoder.js";
import type { WriteOptions } from "../options.js";
import { type Declared, declaredIn, describeLacking, repertoireFor } from "./references.js";

/** XML 1.0 section 2.8, once each run of white space is one space. */
const DECLARATION =
  /^<\?xml version ?= ?(["'])1\.\d+\1(?: encoding ?= ?(["'])[A-Za-z][-.\w]*\2)?(?: standalone ?= ?(["'])(?:yes|no)\3)? ?\?> ?$/;
const USUAL: Declared = { encoding: "UTF-8", isXml11: false };

/** The version and encoding that a document is written for, whether or not it says so. */
export function declaredBy({ declaration, encoding }: WriteOptions): Declared {
  const declared = typeof declaration === "string" ? declaredIn(declaration) : USUAL;
  return encoding === undefined ? declared : { ...declared, encoding };
}

export function indentOf({ indent }: WriteOptions): string | undefined {
  return (indent === true ? "  " : typeof indent === "number" ? " ".repeat(indent) : indent) || undefined;
}

/** All that stands before the root. */
export function declarationOf(options: WriteOptions): string {
  const isIndented = indentOf(options) !== undefined;
  return prologParts(options)
    .map((part) => (isIndented && part.endsWith(">") ? `${part}\n` : part))
    .join("");
}

/** The declaration and the prolog, those that there are. */
function prologParts({ declaration = true, encoding, prolog }: WriteOptions): string[] {
  const parts = prolog ? [prolog] : [];
  if (declaration === false) return parts;
  if (declaration === true)
    return [`<?xml version="1.0" encoding="${encoding ?? USUAL.encoding}"?>`, ...parts];
  const isComplete = encoding === undefined || declaration.includes("encoding");
  return [isComplete ? declaration : declaration.replace(/\d["']/, `$& encoding="${encoding}"`), ...parts];
}

export function checkPrologOptions(options: WriteOptions): void {
  const { declaration, encoding, prolog } = options;
  if (typeof declaration === "string") checkDeclaration(declaration);
  if (encoding !== undefined) checkEncoding(encoding, declaration);
  if (!prolog) return;
  const repertoire = repertoireFor(declaredBy(options));
  const fault = syntaxFaultOf(prolog) ?? (repertoire && describeLacking(prolog, repertoire));
  if (fault) throw new TypeError(`the prolog cannot be written: ${fault}`);
}

function checkDeclaration(declaration: string): void {
  if (!/^<\?xml\s[^<>]*>\s*$/.test(declaration)) {
    throw new TypeError('declaration must be true, false or an XML declaration: <?xml version="1.0"?>');
  }
  if (!DECLARATION.test(declaration.replace(/[ \t\r\n]+/g, " "))) {
    const form = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
    const rule = 'the last two may be left out, and standalone is "yes" or "no"';
    throw new TypeError(`the declaration ${quote(declaration)} is malformed: in ${form} ${rule}`);
  }
}

function checkEncoding(encoding: string, declaration: WriteOptions["declaration"]): void {
  const isKnown = isUnicode(encoding) ? /^utf-(?:8|16(?:[lb]e)?)$/i.test(encoding) : codePageOf(encoding);
  // XML 1.0 section 4.3.3
  if (!isKnown || !/^[A-Za-z][-.\w]*$/.test(encoding)) {
    const examples = '"UTF-8", "UTF-16", "ISO-8859-1" or "windows-1252"';
    throw new TypeError(`the encoding ${quote(encoding)} is not supported: use a name such as ${examples}`);
  }
  if (typeof declaration !== "string" || !declaration.includes("encoding")) return;
  const declared = declaredIn(declaration).encoding;
  if (declared.toLowerCase() !== encoding.toLowerCase())
    throw new TypeError(`encoding is ${quote(encoding)}, but the declaration says ${quote(declared)}`);
}

function syntaxFaultOf(prolog: string): string | undefined {
  try {
    checkProlog(prolog);
    return undefined;
  } catch (error) {
    if (error instanceof XmlError) return error.message;
    throw error;
  }
}
