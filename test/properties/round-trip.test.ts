/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { fromJson, toJson, validate, writeChunks } from "xsdgen/runtime";
import { generateFrom } from "../support/generated.js";
import { verdicts } from "../support/libxml.js";
import { randomSchema } from "./random-schema.js";

const numRuns = Number(process.env["PROPERTY_RUNS"] ?? 20);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const LAYOUTS = [
  {},
  { indent: 2, emptyTags: "full" },
  { prefixes: { "": "urn:t", t: "urn:o" }, schemaLocation: "a.xsd" },
  { prefixes: { "": "urn:o", o: "urn:t" }, cdata: Array.from({ length: 50 }, (_, at) => `e${at}`) },
];
const DAMAGE = [
  "",
  "<",
  ">",
  "&",
  '"',
  "x",
  " ",
  "\0",
  "-",
  ":",
  "</",
  "<x/>",
  ' xsi:nil="true"',
  ' xsi:type="t:T1"',
];

const elementNames = (xml) => [...xml.matchAll(/<(?:\w+:)?(\w+)[ />]/g)].map(([, name]) => name);

/** JSON without the `prefixes` of its nodes, which depend on the layout. */
function meaningOf(json) {
  return JSON.parse(JSON.stringify(json, (key, value) => (key === "prefixes" ? undefined : value)));
}

async function checkDocument({ elements, readRoot, writeRoot }, xml) {
  const value = readRoot(xml);
  expect(validate(elements.Root, value)).toEqual([]);
  const plain = writeRoot(value);
  expect(elementNames(plain)).toEqual(elementNames(xml));
  expect(readRoot(plain)).toStrictEqual(value);

  const json = JSON.parse(JSON.stringify(toJson(elements.Root, value)));
  const copy = fromJson(elements.Root, json);
  expect(copy).toStrictEqual(value);

  let streamed = "";
  for await (const chunk of writeChunks(elements.Root, copy)) streamed += chunk;
  const written = [plain, streamed, ...LAYOUTS.map((options) => writeRoot(copy, options))];
  for (const text of written)
    expect(meaningOf(toJson(elements.Root, readRoot(text)))).toEqual(meaningOf(json));
  return [...written, ...["always", "omit"].map((defaults) => writeRoot(value, { defaults }))];
}

/** Damaged text is refused with an XmlError, or else is a document like any other. */
function checkDamaged({ readRoot, writeRoot }, xml, below) {
  const at = below(xml.length);
  const damaged = xml.slice(0, at) + DAMAGE[below(DAMAGE.length)] + xml.slice(at + below(3));
  let value;
  try {
    value = readRoot(damaged);
  } catch (error) {
    expect(error.name, `${error.stack}\n${damaged}`).toBe("XmlError");
    return;
  }
  expect(readRoot(writeRoot(value)), damaged).toEqual(value);
}

it(
  "writes what libxml2 accepts and what reads back equal, under any schema",
  { timeout: numRuns * 6000 },
  async () => {
    const property = fc.asyncProperty(
      fc.infiniteStream(fc.noBias(fc.nat())),
      fc.context(),
      async (numbers, context) => {
        const below = (limit) => numbers.next().value % limit;
        const schema = randomSchema(below);
        const files = { "schema.xsd": schema.xsd };
        context.log(schema.xsd);
        const { code } = await generateFrom(files);

        const written = [];
        for (let count = 0; count < 6; count++) {
          const xml = schema.document();
          if (xml.length > 20_000) continue;
          context.log(xml);
          written.push(...(await checkDocument(code, xml)));
          for (let round = 0; round < 15; round++) checkDamaged(code, xml, below);
        }
        const accepted = written.length > 0 ? await verdicts(files, written) : [];
        expect(written.filter((_, at) => !accepted[at])).toEqual([]);
      },
    );
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
  },
);
