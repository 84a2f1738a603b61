/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import path from "node:path";
import { expect, it } from "vitest";
import { exportSchema } from "xsdgen";
import { clone, fromJson, rewrite, toJson, validate, writeChunks } from "xsdgen/runtime";
import { LEGACY } from "../../pipeline/reflect/bound-support.js";
import { IMPORTS } from "../../pipeline/reflect/support.js";
import { generateFrom } from "../../support/generated.js";
import { verdicts } from "../../support/libxml.js";
import { randomFamily } from "./random-classes.js";
import { Random } from "./random-fields.js";
import { collect } from "./support.js";

const runs = Number(process.env["PROPERTY_RUNS"] ?? 20);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

async function documentsOf(code, root: string, value: object, other: object): Promise<string[]> {
  const [element, read, write] = [code.elements[root], code[`read${root}`], code[`write${root}`]];
  expect(validate(element, value)).toEqual([]);
  const plain = write(value);
  const indented = write(value, { indent: 2 });
  const omitted = write(value, { defaults: "omit" });
  const rewritten = rewrite(element, write(other, { indent: 2 }), value);
  const copies = {
    plain: read(plain, { keys: true }),
    indented: read(indented),
    omitted: read(omitted, { defaults: "apply" }),
    rewritten: read(rewritten),
    json: fromJson(element, JSON.stringify(toJson(element, value))),
    clone: clone(value),
  };
  for (const [way, copy] of Object.entries(copies)) {
    expect(copy, way).toEqual(value);
    // This tells classes and orders apart too.
    expect(toJson(element, copy), way).toEqual(toJson(element, value));
  }
  expect((await collect(writeChunks(element, value))).join("")).toBe(plain);
  expect(rewrite(element, indented, copies.json)).toBe(indented);
  return [plain, indented, omitted, rewritten];
}

it(
  "what random classes write is valid against their exported schema, and reads back equal",
  async () => {
    const random = new Random(seed);
    // One model holds them all, as generating is what takes time.
    const families = Array.from({ length: runs }, (_, at) => randomFamily(random, `F${at}`));
    const source = IMPORTS + families.map((family) => family.source).join("\n");
    const { code, folder } = await generateFrom({ "model.ts": source, ...LEGACY });
    const file = path.join(folder, "model.ts");
    const model = await import(file);

    const documents: [xml: string, source: string][] = [];
    for (const { root, source, make } of families) {
      for (let round = 0; round < 2; round++) {
        const written = await documentsOf(code, root, make(model), make(model)).catch((error) => {
          throw Object.assign(error, { message: `${error.message}\n${source}` });
        });
        documents.push(...written.map((xml): [string, string] => [xml, source]));
      }
    }
    const { files } = await exportSchema({ inputs: [file] });
    const valid = await verdicts(
      files,
      documents.map(([xml]) => xml),
    );
    expect(documents.filter((_, at) => !valid[at]).slice(0, 1)).toEqual([]);
  },
  2000 * runs,
);
