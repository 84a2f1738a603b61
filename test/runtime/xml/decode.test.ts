import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode } from "../../../src/runtime/xml/encodings/decode.js";
import { StreamDecoder } from "../../../src/runtime/xml/encodings/stream-decoder.js";
import { outcome } from "./trace.js";

const declaration = (encoding: string): string => `<?xml version="1.0" encoding="${encoding}"?>`;
const raw = (bytes: string): Buffer => Buffer.from(bytes, "latin1");
const little = (text: string): Buffer => Buffer.from(text, "utf16le");
const big = (text: string): Buffer => little(text).swap16();

/** Through one buffer that is overwritten, as some streams do. */
function stream(bytes: Uint8Array, size: number): string {
  const decoder = new StreamDecoder();
  const buffer = Buffer.alloc(size);
  let text = "";
  for (let start = 0; start < bytes.length; start += size) {
    const chunk = bytes.subarray(start, start + size);
    buffer.set(chunk);
    text += decoder.write(buffer.subarray(0, chunk.length));
  }
  return text + decoder.end();
}

function expectOutcome(bytes: Uint8Array, expected: string): void {
  expect(outcome(() => decode(bytes))).toBe(expected);
  for (const size of [1, 2, 3]) expect(outcome(() => stream(bytes, size))).toBe(expected);
}

const TEXT = `${declaration("utf-16")}<a>é€😀\uFFFD\uFEFF</a>`;

test.each([
  ["UTF-8 that claims to be UTF-16", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", little(TEXT)],
  ["UTF-16BE", big(TEXT)],
  ["UTF-16LE with a mark", little(`\uFEFF${TEXT}`)],
  ["UTF-16BE with a mark", big(`\uFEFF${TEXT}`)],
])("decodes %s", (_, bytes) => expectOutcome(bytes, TEXT));

test.each([
  ["windows-1252", "\x80\x93\x9F\xE9", "€“Ÿé"],
  ["ISO-8859-1", "\x80\xE9\xFF", "\x80éÿ"],
  ["latin1", "\xA4", "¤"],
  ["ISO-8859-2", "\xB1", "ą"],
  ["ISO-8859-9", "\x80\xFD", "\x80ı"],
  ["ISO-8859-15", "\xA4", "€"],
  ["windows-1251", "\xDF", "Я"],
  ["US-ASCII", "~", "~"],
  ["Shift_JIS", "\x93\xFA\x96\x7B\xB1", "日本ｱ"],
  ["Shift_JIS", "\x7F\xF0\x40", "\x7F\uE000"],
  ["IBM866", "\x7F\x80", "\x7FА"],
  ["Big5-HKSCS", "\xA4\xA4", "中"],
  ["GBK", "\xD6\xD0\xFE\x50\xA8\xBF", "中⺁ǹ"],
  ["TIS-620", "\xA1", "ก"],
  ["GB18030", "\x94\x39\xFC\x36", "😀"],
])("decodes %s", (encoding, bytes, text) => {
  const start = `\n${declaration(encoding)}<a>`;
  expectOutcome(raw(`${start}${bytes}</a>`), `${start}${text}</a>`);
});

test("leaves an empty file for the parser to name", () => expectOutcome(raw(""), ""));

test("places undeclared Latin-1 and gives the cure", () => {
  expectOutcome(
    Buffer.concat([Buffer.from("<a>\r\n\r😀\uFFFD"), raw("caf\xE9</a>")]),
    'encoding (3:6): the bytes here are not UTF-8: save the file as UTF-8, or declare its encoding, such as <?xml version="1.0" encoding="ISO-8859-1"?> for Latin-1',
  );
});

test.each([
  ["US-ASCII", "\xE9</a>"],
  ["windows-1252", "\x81</a>"],
  ["windows-1250", "\x81</a>"],
  ["windows-1253", "\xAA</a>"],
  ["windows-874", "\xDB</a>"],
  ["TIS-620", "\xFC</a>"],
  ["GBK", "\xFF</a>"],
  ["EUC-JP", "\x82a</a>"],
  ["GB18030", "\x81\x30</a>"],
  ["ISO-8859-7", "\xFF</a>"],
  ["Shift_JIS", "\x93</a>"],
  ["Shift_JIS", "\x93"],
])("refuses bytes that are not %s", (encoding, bytes) => {
  expectOutcome(
    raw(`${declaration(encoding)}\n<a>${bytes}`),
    `encoding (2:4): the bytes here are not ${encoding}: declare the encoding that the file really has`,
  );
});

test.each([
  ["Big5-HKSCS", "\x9D\xEF", "嘅"],
  ["Big5", "\xC6\xE7", "ぁ"],
  ["windows-949", "\x81\x41", "갂"],
])("reads a rare character of %s rightly, or says that this platform cannot", (encoding, bytes, text) => {
  const start = `${declaration(encoding)}\n<a>`;
  expect([
    `${start}${text}</a>`,
    `encoding (2:4): the bytes here cannot be read as ${encoding}: convert the file to UTF-8, since this platform lacks some characters of that encoding`,
  ]).toContain(outcome(() => decode(raw(`${start}${bytes}</a>`))));
});

describe("a charset from outside", () => {
  test("wins over the declaration", () => {
    const xml = `${declaration("UTF-8")}<a>é</a>`;
    const decoder = new StreamDecoder("ISO-8859-1");
    expect([decode(raw(xml), "ISO-8859-1"), decoder.write(raw(xml)) + decoder.end()]).toEqual([xml, xml]);
  });

  test("yields to a byte-order mark", () => {
    expect(decode(Buffer.from("\uFEFF<a>é</a>"), "ISO-8859-1")).toBe("<a>é</a>");
  });

  test.each([
    [
      "utf-8",
      "(1:4): the bytes here are not UTF-8: its Content-Type must name the charset that it really has",
    ],
    [
      "runes",
      '(1:1): the document was sent with the charset "runes", which is not supported: save it as UTF-8',
    ],
  ])("is blamed if it is wrong: %s", (charset, message) => {
    expect(outcome(() => decode(raw("<a>\xE9</a>"), charset))).toBe(`encoding ${message}`);
  });
});

test.each([
  ["half a pair", little("<a>\uD83D</a>")],
  ["half a unit", big("<a>x").subarray(0, -1)],
])("refuses UTF-16 with %s", (_, bytes) => {
  expectOutcome(
    bytes,
    "encoding (1:4): the bytes here are not UTF-16: the file is damaged, or mixes encodings",
  );
});

test.each([
  ["\xFF\xFE\0\0<\0\0\0", "is UTF-32 or binary data, which cannot be read"],
  ["\0\0\0<", "is UTF-32 or binary data, which cannot be read"],
  ["Lo\xA7\x94", "is EBCDIC, which cannot be read"],
  [declaration("x-runes"), 'declares the encoding "x-runes", which is not supported'],
])("names the encoding of %j", (bytes, what) => {
  expectOutcome(raw(bytes), `encoding (1:1): the document ${what}: save it as UTF-8`);
});

const RUNS = { seed: 1, numRuns: Number(process.env["FUZZ_RUNS"] ?? 500) };
const anyBytes = fc
  .array(
    fc.oneof(
      fc.uint8Array({ maxLength: 2 }),
      fc.constantFrom("\r", "\n", "ab", "é", "😀", "\uFFFD").map((text) => Buffer.from(text)),
    ),
  )
  .map((parts) => Buffer.concat(parts));

test("any bytes give one result, wherever the chunks are split", () => {
  const labels = ["utf-8", "cp1252", "ISO-8859-8", "Shift_JIS", "EUC-JP", "GB18030", "Big5"];
  const start = fc.constantFrom("", "\xFF\xFE", "\xFE\xFF", ...labels.map(declaration));
  fc.assert(
    fc.property(start, anyBytes, (head, tail) => {
      const bytes = Buffer.concat([raw(head), tail]);
      expectOutcome(
        bytes,
        outcome(() => decode(bytes)),
      );
    }),
    RUNS,
  );
});

test("UTF-8 is refused exactly when it would not come back as the same bytes", () => {
  fc.assert(
    fc.property(anyBytes, (tail) => {
      const bytes = Buffer.concat([raw("<ab>"), tail]);
      const isSound = Buffer.from(bytes.toString()).equals(bytes);
      const result = outcome(() => decode(bytes));
      expect(isSound ? result : result.split(" ")[0]).toBe(isSound ? bytes.toString() : "encoding");
    }),
    RUNS,
  );
});
