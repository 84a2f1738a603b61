import { XmlDocument } from "libxml2-wasm";
import { describe, expect, it } from "vitest";
import { toBytes, validate, writeChunks } from "xsdgen/runtime";
import { codeFor } from "../../support/generated.js";
import { attribute, element, faultOf, MANY, OPTIONAL, sequence } from "./support.js";

const { writeR, readR, elements } = await codeFor(
  element(
    "r",
    sequence(
      [element("s", "xs:string", MANY), element("żal", "xs:string", OPTIONAL)],
      attribute("a") + attribute("złe"),
    ),
  ),
);
const declaring = (encoding, version = "1.0") => `<?xml version="${version}" encoding="${encoding}"?>`;
const hex = (bytes) => Buffer.from(bytes).toString("hex");

describe("an encoding", () => {
  it.each([{ encoding: "ISO-8859-1" }, { declaration: declaring("ISO-8859-1") }])(
    "has references for the characters that it lacks, under %j",
    (options) => {
      expect(writeR({ a: "é😀", s: ["5 € Łódź"] }, options)).toBe(
        `${declaring("ISO-8859-1")}<r a="é&#128512;"><s>5 &#8364; &#321;ód&#378;</s></r>`,
      );
    },
  );

  it("ends a CDATA section for such a character", () => {
    expect(writeR({ s: ["€<é]]€€>"] }, { encoding: "latin1", declaration: false, cdata: ["s"] })).toBe(
      "<r><s>&#8364;<![CDATA[<é]]]]>&#8364;&#8364;<![CDATA[>]]></s></r>",
    );
  });

  it("puts no empty CDATA section between such a character and a carriage return", () => {
    expect(writeR({ s: ["€\r€<"] }, { encoding: "latin1", declaration: false, cdata: ["s"] })).toBe(
      "<r><s>&#8364;&#13;&#8364;<![CDATA[<]]></s></r>",
    );
  });

  it("cannot have one in a name", () => {
    const options = { encoding: "ISO-8859-1" };
    expect(faultOf(() => writeR({ żal: "" }, options))).toBe(
      'encoding /r/żal: the name "żal" has U+017C, which ISO-8859-1 lacks, and no character reference may stand there',
    );
    expect(validate(elements.R, { złe: "", żal: "" }, options).map(({ path }) => path)).toEqual([
      "/r/@złe",
      "/r/żal",
    ]);
    expect(writeR({ żal: "" }, { encoding: "ISO-8859-2" })).toContain("<żal/>");
  });

  it("is added to a declaration that names none", () => {
    expect(writeR({}, { encoding: "US-ASCII", declaration: "<?xml version='1.0' standalone='no'?>" })).toBe(
      `<?xml version='1.0' encoding="US-ASCII" standalone='no'?><r/>`,
    );
  });

  it("that is declared but unknown is trusted with ASCII alone", () => {
    const xml = writeR({ a: "é" }, { declaration: declaring("IBM437") });
    expect(xml).toBe(`${declaring("IBM437")}<r a="&#233;"/>`);
    expect(faultOf(() => toBytes(xml))).toBe(
      'encoding the document declares the encoding "IBM437", which is not supported',
    );
  });

  it("leaves out what only one vendor's decoder reads", () => {
    expect(writeR({ a: "日①～" }, { encoding: "Shift_JIS" })).toContain('"日&#9312;&#65374;"');
    expect(writeR({ a: "中國" }, { encoding: "GB2312" })).toContain('"中&#22283;"');
  });

  it("holds in every chunk", async () => {
    const value = { s: Array.from({ length: 5000 }, () => "€ <é>") };
    const options = { encoding: "US-ASCII", cdata: ["s"] };
    const chunks = [];
    for await (const chunk of writeChunks(elements.R, value, options)) chunks.push(chunk);
    expect(chunks.length).toBeGreaterThan(2);
    expect(chunks.join("") === writeR(value, options)).toBe(true);
  });
});

describe("XML 1.1", () => {
  it("keeps its further line ends and its control characters, in CDATA too", () => {
    const text = "a\x85\u2028\x01\x7F";
    const xml = writeR({ a: text, s: [text] }, { declaration: declaring("UTF-8", "1.1"), cdata: ["s"] });
    expect(xml).toContain('a="a&#133;&#8232;&#1;&#127;"');
    expect(readR(xml)).toEqual({ a: text, s: [text] });
  });
});

describe("toBytes", () => {
  it.each([
    ["UTF-8", "€", "e282ac"],
    ["ISO-8859-1", "é", "e9"],
    ["ISO-8859-15", "€", "a4"],
    ["windows-1252", "€", "80"],
    ["windows-1250", "Ł", "a3"],
    ["KOI8-R", "я", "d1"],
    ["Shift_JIS", "日ｱ", "93fa26"],
    ["EUC-JP", "日", "c6fc"],
    ["GBK", "國", "87f8"],
    ["EUC-KR", "한", "c7d1"],
    ["UTF-16", "€", "ac20"],
    ["UTF-16BE", "€", "20ac"],
  ])("gives %s", (encoding, text, bytes) => {
    const value = { a: text, s: ["é € Ł я 日 😀 \x85"] };
    const written = toBytes(writeR(value, { encoding }));
    expect(hex(written)).toContain(`22${encoding === "UTF-16" ? "00" : ""}${bytes}`);
    expect(readR(written)).toEqual(value);
  });

  it.each(["UTF-16", "UTF-16LE", "ISO-8859-1", "US-ASCII"])("gives %s that libxml2 reads", (encoding) => {
    const document = XmlDocument.fromBuffer(toBytes(writeR({ s: ["é€😀"] }, { encoding })));
    expect(document.root.content).toBe("é€😀");
    document.dispose();
  });

  it("marks the order of bytes in UTF-16, and keeps a mark in UTF-8", () => {
    expect(hex(toBytes(writeR({}, { encoding: "UTF-16" })))).toMatch(/^fffe3c00/);
    expect(hex(toBytes("\uFEFF<r/>"))).toBe("efbbbf3c722f3e");
  });

  it("makes references of what another tool left in the text, where one may stand", () => {
    const head = declaring("US-ASCII");
    expect(Buffer.from(toBytes(`${head}<r a='>é'>é</r>`)).toString()).toBe(
      `${head}<r a='>&#233;'>&#233;</r>`,
    );
    expect(faultOf(() => toBytes(`${head}<r><!-- é --></r>`))).toBe(
      'encoding "<!-- é -->" has U+00E9, which US-ASCII lacks, and no character reference may stand there',
    );
    expect(faultOf(() => toBytes("<r>\uD800</r>"))).toBe("encoding U+D800 is half of a character");
  });
});

describe("the prolog", () => {
  it("stands before the root", () => {
    const prolog = '<!DOCTYPE r SYSTEM "r.dtd"><?xml-stylesheet href="r.xsl"?>';
    expect(writeR({}, { prolog, indent: 2 })).toBe(`${declaring("UTF-8")}\n${prolog}\n<r/>`);
  });

  it.each([
    [{ prolog: "<!-- a -- b -->" }, "the prolog cannot be written: (1:"],
    [{ prolog: "<!-- open" }, "the prolog cannot be written"],
    [{ prolog: "<r/>" }, "a prolog holds only a DOCTYPE, comments and processing instructions"],
    [{ prolog: declaring("UTF-8"), declaration: false }, "the prolog cannot be written"],
    [{ prolog: "<!-- € -->", encoding: "ISO-8859-1" }, "has U+20AC, which ISO-8859-1 lacks"],
    [{ declaration: '<?xml version="1.0" standalone="true"?>' }, 'standalone is "yes" or "no"'],
    [{ declaration: null }, "declaration cannot be null: use a boolean or string"],
    [{ encoding: "UTF-9" }, 'the encoding "UTF-9" is not supported'],
    [
      { encoding: "UTF-16", declaration: declaring("UTF-8") },
      'encoding is "UTF-16", but the declaration says "UTF-8"',
    ],
  ])("is refused under %j", (options, message) => {
    expect(() => writeR({}, options)).toThrow(TypeError);
    expect(() => writeR({}, options)).toThrow(message);
  });
});
