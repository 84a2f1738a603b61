/** The options `flatten` and `choices` on random schemas. PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { clone, fromJson, rewrite, toJson, validate } from "xsdgen/runtime";
import { generateFrom } from "../support/generated.js";
import { typeErrors } from "../support/tsc.js";
import { randomSchema } from "./random-schema.js";
import { sourceOf } from "./source.js";

const count = Number(process.env["PROPERTY_RUNS"] ?? 16);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const elementNames = (xml) => [...xml.matchAll(/<(?:\w+:)?(\w+)[ />]/g)].map(([, name]) => name);
const without = (keys, json) =>
  JSON.parse(JSON.stringify(json, (key, value) => (keys.includes(key) ? undefined : value)));

describe("flattened code with strict choices, for any schema", { timeout: count * 3000 }, () => {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const below = (limit) => numbers.next().value % limit;
  const runs = [];
  const forEachDocument = (check) => {
    for (const { code, documents, xsd } of runs)
      for (const xml of documents) check(code, xml, `${xsd}\n${xml}`);
  };

  beforeAll(async () => {
    while (runs.length < count) {
      const { xsd, document } = randomSchema(below, ["sequence", "choice", "choice"]);
      const documents = Array.from({ length: 6 }, document).filter(({ length }) => length < 8000);
      runs.push({
        xsd,
        documents,
        ...(await generateFrom({ "schema.xsd": xsd }, { flatten: "all", choices: "strict" })),
      });
    }
  }, count * 3000);

  it("keeps the order of children through writing, clone, JSON and rewrite", () => {
    let remembered = 0;
    forEachDocument(({ elements, readRoot, writeRoot }, xml, context) => {
      const value = readRoot(xml);
      const json = JSON.stringify(toJson(elements.Root, value));
      for (const copy of [value, clone(value), fromJson(elements.Root, json)])
        expect(elementNames(writeRoot(copy)), context).toEqual(elementNames(xml));
      expect(rewrite(elements.Root, xml, value), context).toBe(xml);
      remembered += Number(json.includes('"order"'));
    });
    expect(remembered).toBeGreaterThan(count / 4);
  });

  it("finds an order that the schema accepts for a value that remembers none", () => {
    forEachDocument(({ elements, readRoot, writeRoot }, xml, context) => {
      const json = without(["order"], toJson(elements.Root, readRoot(xml)));
      const value = fromJson(elements.Root, json, { validate: false });
      expect(validate(elements.Root, value), context).toEqual([]);
      // Where a sequence repeats, another order may be read as other rounds.
      expect(elementNames(writeRoot(value)).sort(), context).toEqual(elementNames(xml).sort());
      expect(() => readRoot(writeRoot(value)), context).not.toThrow();
    });
  });

  it("compiles, and its types are true of what it reads", () => {
    for (const { code, documents, outDir } of runs) {
      // The type of a nil element has only the attributes of its declared type.
      const typed = documents.filter((xml) => !/xsi:type=[^>]*xsi:nil/.test(xml));
      const uses = typed.map((xml) => `code.writeRoot(${sourceOf(code.readRoot(xml), code)});`);
      writeFileSync(
        path.join(outDir, "uses.ts"),
        ['import * as code from "./index.js";', "void code;", ...uses].join("\n"),
      );
    }
    expect(typeErrors(runs.map(({ outDir }) => path.join(outDir, "*.ts")))).toBe("");
  });
});
