import { quote, XmlError } from "../../base/error.js";
import { decode, detect } from "../../xml/encodings/decode.js";
import { codePointName } from "../../xml/escape.js";
import { ASCII_END, type CodePage, codePageOf, isUnicode } from "./encoder.js";
import { declaredIn, describeLacking, referring, type Repertoire, sectionsOf } from "./references.js";

/** A `Uint8Array` that `fetch` and `Blob` accept, spelled so that TypeScript before 5.7 does too. */
type Bytes = ReturnType<typeof Uint8Array.of>;

const BYTE_ORDER_MARK = "\uFEFF";
/** CDATA, a comment, an instruction, a tag or declaration up to its end, or text. */
const TOKEN = /<!\[CDATA\[(.*?)]]>|<!--.*?-->|<\?.*?\?>|<(?:"[^"]*"|'[^']*'|[^"'<>]+)*|[^<]+/gs;

/** A string has no byte order. So where its declaration does not tell that of its bytes, it ends with one of these. */
const NOTES = { "utf-16le": "<?xsdgen bytes=UTF-16LE?>", "utf-16be": "<?xsdgen bytes=UTF-16BE?>" };

/** The text, with its byte-order mark, of which `toBytes` makes these bytes again. */
export function fromBytes(bytes: Uint8Array): string {
  const {
    charset: { form },
    markLength,
  } = detect(bytes, undefined);
  const text = (markLength > 0 ? BYTE_ORDER_MARK : "") + decode(bytes);
  if (form !== "utf-16le" && form !== "utf-16be") return text;
  const label = declaredIn(text).encoding.toLowerCase();
  const isDeclared = markLength > 0 ? label === "utf-16" && form === "utf-16le" : label === form;
  return isDeclared ? text : text + NOTES[form];
}

/** A document as bytes, in the encoding that it declares, or else in UTF-8. */
export function toBytes(xml: string): Bytes {
  if (typeof xml !== "string") throw new TypeError("toBytes takes a document as a string");
  const surrogate = /\p{Cs}/u.exec(xml)?.[0];
  if (surrogate) {
    throw new XmlError("encoding", `${codePointName(surrogate.charCodeAt(0))} is half of a character`);
  }
  for (const [form, note] of Object.entries(NOTES))
    if (xml.endsWith(note)) return utf16(xml.slice(0, -note.length), form === "utf-16le");
  const { encoding } = declaredIn(xml);
  const unmarked = xml.startsWith(BYTE_ORDER_MARK) ? xml.slice(1) : xml;
  if (/^utf-?8$/i.test(encoding)) return new TextEncoder().encode(xml);
  // A label that names the order of the bytes rules a mark out (RFC 2781, section 3.3).
  if (/^utf-16[lb]e$/i.test(encoding)) return utf16(unmarked, /le$/i.test(encoding));
  if (/^utf-16$/i.test(encoding)) return utf16(BYTE_ORDER_MARK + unmarked, true);
  const page = isUnicode(encoding) ? undefined : codePageOf(encoding);
  if (page) return legacy(unmarked, encoding, page);
  throw new XmlError(
    "encoding",
    `the document declares the encoding ${quote(encoding)}, which is not supported`,
  );
}

function utf16(text: string, isLittleEndian: boolean): Bytes {
  const units = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) units.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(units.buffer);
}

function legacy(xml: string, name: string, page: CodePage): Bytes {
  const has = (character: string): boolean => character.charCodeAt(0) < ASCII_END || page.has(character);
  const text = withReferences(xml, { name, has });
  const bytes = new Uint8Array(text.length * 2);
  let length = 0;
  for (const character of text) {
    const unit = character.charCodeAt(0);
    const code = unit < ASCII_END ? unit : (page.get(character) as number);
    if (code > 0xff) bytes[length++] = code >> 8;
    bytes[length++] = code & 0xff;
  }
  return bytes.slice(0, length);
}

/** A document from anywhere, with a reference for each character that the repertoire lacks. Throws where none may stand. */
function withReferences(xml: string, repertoire: Repertoire): string {
  if (describeLacking(xml, repertoire) === undefined) return xml;
  return xml.replace(TOKEN, (token, data?: string) => {
    if (!token.startsWith("<")) return referring(token, repertoire);
    if (data !== undefined)
      return describeLacking(data, repertoire) ? sectionsOf(data.replace(/\r\n?/g, "\n"), repertoire) : token;
    const hasValues = !/^<(?:\?|!--|!DOCTYPE)/.test(token);
    const tag = hasValues
      ? token.replace(/"[^"]*"|'[^']*'/g, (value) => referring(value, repertoire))
      : token;
    const reason = describeLacking(tag, repertoire);
    if (reason) throw new XmlError("encoding", reason);
    return tag;
  });
}
