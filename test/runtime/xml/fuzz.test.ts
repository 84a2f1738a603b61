import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { parseXml } from "../../../src/pipeline/load/parse.js";
import { XMLNS } from "../../../src/runtime/xml/namespaces.js";
import { expanded, outcome, record, trace } from "./trace.js";

const RUNS = { seed: 1, numRuns: Number(process.env["FUZZ_RUNS"] ?? 1500) };

const DOCUMENT = `<?xml version="1.0"?>\r\n<r xmlns="d" xmlns:p="u"><a b="1" p:b='2'>text\r\n\t<p:é
  c="x y"\r\n/></a><!-- c --><a xmlns:p="v" p:c="&lt;">]>&#65;😀<![CDATA[<]]><?p q?><p:a/></a ></r>\n`;
const WITH_DOCTYPE = `<!DOCTYPE r SYSTEM "r" [<!ENTITY e "E&#38;#60;"><!ENTITY m "<a b='&e;'>&e;<!--c--></a>">
<!ENTITY % p "<!ENTITY f '&m;'>">%p;<!--c--><?p?><!ELEMENT r ANY>
<!ATTLIST a c (x|y) "x" d ID #IMPLIED xmlns:q CDATA #FIXED "&e;">]><r b="&e;">&f;<a d=" i"/>&m;</r>`;
const PIECES = [
  ..."<>/=\"'&;:!?-[]%# \t\n\ra1é\0\x85\uFFFE".split(""),
  ...`😀 ]]> <a> </a> <a/> &e; &m; &#60; &#38; %p; p: <!-- --> <? ?>`.split(" "),
  "",
  "\r\n",
  ' b="1"',
  ' xmlns=""',
  ' xmlns:p="d"',
];

function damaged(xml: string, pieces: readonly string[]): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.noBias(fc.nat(xml.length)), fc.nat(2), fc.constantFrom(...pieces));
  return fc.array(edit, { maxLength: 3 }).map((edits) => {
    const characters = Array.from(xml);
    for (const [index, count, piece] of edits) characters.splice(index, count, piece);
    return characters.join("");
  });
}

/** The same trace from saxes as it is published, or `undefined` if it refuses the document. */
function plainTrace(xml: string): string | undefined {
  const parser = new SaxesParser({ xmlns: true });
  let events = "";
  let depth = 0;
  parser.on("opentag", (tag) => {
    const attributes = Object.values(tag.attributes)
      .filter(({ uri }) => uri !== XMLNS)
      .map(({ uri, local, value }) => ` ${expanded({ namespace: uri, local })}=${value}`);
    events += `<${expanded({ namespace: tag.uri, local: tag.local })}${attributes.join("")}>`;
    depth++;
  });
  parser.on("closetag", () => {
    events += "</>";
    depth--;
  });
  parser.on("text", (text) => void (events += depth > 0 ? text : ""));
  parser.on("cdata", (text) => void (events += text));
  try {
    parser.write(xml).close();
    return events;
  } catch {
    return undefined;
  }
}

/** saxes trims namespace URIs, takes `p:1` for a name and `<?p?x?>` for an instruction, and refuses `<?p:q?>`. */
const KNOWN_DIFFERENCE = /xmlns[^=]*=\s*"(\s|[^"]*\s")|:[-\d]|<\?[^\s?]*(:|\?(?!>))/;

test("damaged documents get the verdict and the events that plain saxes gives", () => {
  fc.assert(
    fc.property(damaged(DOCUMENT, PIECES), (xml) => {
      fc.pre(!KNOWN_DIFFERENCE.test(xml));
      const result = outcome(() => trace(xml));
      expect(result.startsWith("syntax (") ? undefined : result).toBe(plainTrace(xml));
    }),
    RUNS,
  );
});

const SAMPLES = [
  ["documents", DOCUMENT],
  ["XML 1.1 documents", DOCUMENT.replace("1.0", "1.1")],
  [
    "full declarations",
    DOCUMENT.replace("?>", ` encoding = 'UTF-8'\tstandalone="no" ?>`).replace(/<r.*/s, "<r/>"),
  ],
  ["DOCTYPEs", WITH_DOCTYPE],
];

/** saxes takes `<?p?x?>` for an instruction. */
const LAX_IN_SAXES = /<\?[^\s?]*\?(?!>)/;

/** A schema, unlike a document, is read in spite of that. */
function hasFaultyDoctype(xml: string): boolean {
  const doctype = /<!DOCTYPE.*\]\s*>(?=\s*<r)/s.exec(xml)?.[0];
  return doctype !== undefined && outcome(() => trace(`${doctype}<r/>`)).startsWith("syntax");
}

test.each(SAMPLES)(
  "damaged %s get the same events and places, or fault, when read as a schema",
  (_, sound) => {
    const asSchema = (xml: string): string =>
      outcome(() => record((handler) => parseXml(xml, handler), true));
    expect(asSchema(sound)).toMatch(/^<.*<\/>$/s);
    fc.assert(
      fc.property(damaged(sound, PIECES), (xml) => {
        fc.pre(!LAX_IN_SAXES.test(xml));
        const asDocument = outcome(() => trace(xml, { places: true, onBlankProlog: () => true }));
        const found = asSchema(xml);
        fc.pre(found.startsWith("syntax") || !hasFaultyDoctype(xml));
        expect(found).toBe(asDocument);
      }),
      RUNS,
    );
  },
);

test.each(SAMPLES)(
  "damaged %s give the same events and places, or XmlError, in chunks of any size",
  (_, sound) => {
    // An error quotes stray text only as far as its chunk goes.
    const read = (chunks: string | string[]): string =>
      outcome(() => trace(chunks, { places: true })).replace(/the text .*/s, "");
    expect(read(sound)).toMatch(/^<.*<\/>$/s);
    fc.assert(
      fc.property(damaged(sound, [...PIECES, "\uD800"]), fc.nat(40), (xml, size) => {
        const chunks = xml.match(new RegExp(`.{1,${size + 1}}`, "gs")) ?? [];
        expect(read(chunks)).toBe(read(xml));
      }),
      RUNS,
    );
  },
);
