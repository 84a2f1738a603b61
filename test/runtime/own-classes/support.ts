import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, expect } from "vitest";
import { exportSchema } from "xsdgen";
import { clone, fromJson, readEach, rewrite, toJson, toXsd, validate, writeChunks } from "xsdgen/runtime";
import { LEGACY } from "../../pipeline/reflect/bound-support.js";
import { IMPORTS } from "../../pipeline/reflect/support.js";
import { BARE, errorOf, generateFrom } from "../../support/generated.js";
import { verdicts } from "../../support/libxml.js";

/** The same model with each run of decorators in a doc comment. */
export function inComments(source: string): string {
  return source.replace(/(?:@Xml\w+\((?:[^()]|\(\))*\)\s*)+(?!\*\/|[\s@])/g, (run) => `/** ${run} */ `);
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Generates code for a model once. When its tests are over, libxml2 judges their documents in one run. */
export async function bindModel(source: string) {
  const { code, folder, outDir } = await generateFrom({ "model.ts": IMPORTS + source, ...LEGACY });
  const file = path.join(folder, "model.ts");
  const model = await import(file);
  const judged = new Map<string, boolean>();

  afterAll(async () => {
    const { files } = await exportSchema({ inputs: [file] });
    const documents = [...judged.keys()];
    for (const schema of [files, toXsd(code.schema)]) {
      const found = await verdicts(schema, documents);
      expect(new Map(documents.map((xml, at) => [xml, found[at]]))).toEqual(judged);
    }
  });

  const read = (xml: string, options?: object) => code.read(xml, options).value;
  const rootOf = (xml: string) => code.elements[/\w+/.exec(xml)?.[0] ?? ""];
  return {
    code,
    model,
    folder,
    read,
    make: (name: string, members: object = {}) => Object.assign(new model[name](), members),
    /** Values of one member, from a stream that gives a character at a time. */
    each: (xml: string, owner: string, member: string) =>
      collect(readEach(rootOf(xml), model[owner], member, [...xml])),

    /** Expects the value to be written as this valid XML, and to come back from it, from JSON and from `clone`. `rewrite` finds no change. */
    async expectXml(value: object, xml: string): Promise<void> {
      const root = rootOf(xml);
      judged.set(xml, true);
      expect(validate(root, value)).toEqual([]);
      expect((await collect(writeChunks(root, value, BARE))).join("")).toBe(xml);
      const edited = `<!-- kept -->${xml}`;
      expect(rewrite(root, edited, value)).toBe(edited);
      const json = JSON.stringify(toJson(root, value));
      for (const copy of [read(xml), fromJson(root, json), clone(value)]) {
        expect(copy).toEqual(value);
        expect(code.write({ name: root.key.replace(/.*:/, ""), value: copy }, BARE)).toBe(xml);
      }
    },

    /** The document after a change to its value. */
    edit(xml: string, change: (value) => unknown): string {
      const value = read(xml);
      change(value);
      return rewrite(rootOf(xml), xml, value);
    },

    /** Expects the exported schema to accept a document, or to refuse it. */
    expectVerdict: (xml: string, isValid: boolean) => void judged.set(xml, isValid),
    readError: (xml: string, options?: object) => errorOf(() => read(xml, options)),

    async expectSameInComments(): Promise<void> {
      const commented = inComments(source);
      expect(commented).not.toBe(source);
      const other = await generateFrom({ "model.ts": IMPORTS + commented });
      const table = (dir: string): string => readFileSync(path.join(dir, "table.ts"), "utf8");
      expect(table(other.outDir)).toBe(table(outDir));
    },
  };
}
