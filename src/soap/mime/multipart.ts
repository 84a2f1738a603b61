/** MIME's multipart bodies (RFC 2046, section 5.1.1), as bytes. */
import { quote, XmlError } from "../../runtime/base/index.js";
import { parseBase64 } from "../../runtime/embedding.js";

/** One part of a multipart message. */
export interface Attachment {
  /** Its `Content-ID`, without the angle brackets. */
  readonly id: string;
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

const LINE_FEED = 10;
const RETURN = 13;
const DASH = 45;
const EQUALS = 61;
const BLANKS = [9, 32];

/** The parts are views on the body, not copies. @throws XmlError */
export function splitParts(body: Uint8Array, boundary: string): Attachment[] {
  const delimiter = new TextEncoder().encode(`--${boundary}`);
  const parts: Attachment[] = [];
  let at = findDelimiter(body, delimiter, 0);
  while (at >= 0 && body[at + delimiter.length] !== DASH) {
    const start = body.indexOf(LINE_FEED, at) + 1;
    at = start > 0 ? findDelimiter(body, delimiter, start) : -1;
    // The line end before a delimiter belongs to it.
    if (at >= 0) parts.push(parsePart(body.subarray(start, at - (body[at - 2] === RETURN ? 2 : 1))));
  }
  if (at < 0 || parts.length === 0)
    throw new XmlError("syntax", "the multipart message ends before its last boundary");
  return parts;
}

/** Where the next line that is a delimiter starts, or -1. */
function findDelimiter(body: Uint8Array, delimiter: Uint8Array, from: number): number {
  for (let line = from; ;) {
    let matched = 0;
    while (matched < delimiter.length && body[line + matched] === delimiter[matched]) matched++;
    if (matched === delimiter.length) {
      const [next = 0, after] = body.subarray(line + matched);
      if (next <= " ".charCodeAt(0) || (next === DASH && after === DASH)) return line;
    }
    line = body.indexOf(LINE_FEED, line) + 1;
    if (line === 0) return -1;
  }
}

function parsePart(part: Uint8Array): Attachment {
  let start = 0;
  while (part[start + Number(part[start] === RETURN)] !== LINE_FEED && start < part.length) {
    start = part.indexOf(LINE_FEED, start) + 1 || part.length;
  }
  const lines = new TextDecoder()
    .decode(part.subarray(0, start))
    .replace(/\r?\n[ \t]/g, " ")
    .split("\n");
  const header = (name: string): string =>
    lines
      .find((line) => line.toLowerCase().startsWith(`${name}:`))
      ?.slice(name.length + 1)
      .trim() ?? "";
  const bytes = part.subarray(part.indexOf(LINE_FEED, start) + 1 || part.length);
  return {
    id: withoutBrackets(header("content-id")) || header("content-location"),
    contentType: header("content-type"),
    bytes: decodeTransfer(bytes, header("content-transfer-encoding").toLowerCase()),
  };
}

function decodeTransfer(bytes: Uint8Array, encoding: string): Uint8Array {
  if (["", "binary", "8bit", "7bit"].includes(encoding)) return bytes;
  if (encoding === "quoted-printable") return decodeQuotedPrintable(bytes);
  try {
    if (encoding === "base64") return parseBase64(new TextDecoder().decode(bytes));
  } catch {
    throw new XmlError("encoding", "a part of the multipart message is not the base64 that it claims to be");
  }
  throw new XmlError("encoding", `the Content-Transfer-Encoding ${quote(encoding)} is not supported`);
}

/** RFC 2045, section 6.7. An "=" that begins no escape stands for itself, as its note 2 advises. */
function decodeQuotedPrintable(source: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(source.length);
  let length = 0;
  for (let start = 0, next = 0; start < source.length; start = next) {
    next = source.indexOf(LINE_FEED, start) + 1 || source.length;
    let lineEnd = next - Number(source[next - 1] === LINE_FEED);
    if (lineEnd > start && source[lineEnd - 1] === RETURN) lineEnd--;
    // Blanks at the end of a line were added on the way.
    let end = lineEnd;
    while (end > start && BLANKS.includes(source[end - 1] as number)) end--;
    const isSoftBreak = end > start && source[end - 1] === EQUALS;
    for (let at = start; at < end - Number(isSoftBreak); at++) {
      const digits = source[at] === EQUALS ? String.fromCharCode(...source.subarray(at + 1, at + 3)) : "";
      const isEscape = /^[\da-f]{2}$/i.test(digits);
      bytes[length++] = isEscape ? parseInt(digits, 16) : (source[at] as number);
      if (isEscape) at += 2;
    }
    for (let at = lineEnd; at < next && !isSoftBreak; at++) bytes[length++] = source[at] as number;
  }
  return bytes.subarray(0, length);
}

export function withoutBrackets(id: string): string {
  return id.replace(/^<(.*)>$/, "$1");
}

/** The pieces of a body, among which the parts' own bytes stand uncopied. */
export function joinParts(parts: readonly Attachment[], boundary: string): Uint8Array[] {
  const encoder = new TextEncoder();
  const pieces = parts.flatMap(({ id, contentType, bytes }, index) => {
    const lines = [
      `--${boundary}`,
      `Content-Type: ${contentType}`,
      "Content-Transfer-Encoding: binary",
      `Content-ID: <${id}>`,
    ];
    if (lines.some((line) => /[^ -~]/.test(line)))
      throw new TypeError("a MIME header may hold only printable ASCII");
    return [encoder.encode(`${index > 0 ? "\r\n" : ""}${lines.join("\r\n")}\r\n\r\n`), bytes];
  });
  return [...pieces, encoder.encode(`\r\n--${boundary}--\r\n`)];
}
