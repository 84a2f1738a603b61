import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { writeChunks } from "xsdgen/runtime";
import { BARE, generateFrom, inNamespace, xsd } from "../../support/generated.js";
import { attribute, element, faultOf, MANY, OPTIONAL, sequence } from "./support.js";

const ROOT = path.resolve(import.meta.dirname, "../../..");
const RUNTIME = path.join(ROOT, "src/runtime/index.ts");

const { code, folder } = await generateFrom({
  "schema.xsd": xsd(
    element(
      "table",
      sequence([
        element("row", "Row", 'maxOccurs="unbounded"'),
        element("notes", sequence([element("note", "xs:string", MANY)]), OPTIONAL),
        `<xs:choice ${MANY}>${element("a", "xs:NMTOKENS")}${element("b", "xs:hexBinary")}</xs:choice>`,
      ]),
    ) +
      sequence(
        [element("cell", "xs:int", `${MANY} nillable="true"`)],
        attribute("id") + attribute("tags", "xs:NMTOKENS"),
        'name="Row"',
      ),
    inNamespace("urn:t"),
  ),
});
const { elements, writeTable, readTable } = code;

async function* stream(items) {
  yield* items;
}

async function chunksOf(value, options) {
  const chunks = [];
  for await (const chunk of writeChunks(elements.Table, value, options)) chunks.push(chunk);
  return chunks;
}

/** An endless source that logs its closing. */
async function* endless(name, log, make) {
  try {
    for (let at = 1; ; at++) yield make(at);
  } finally {
    log.push(name);
  }
}

describe("writeChunks", () => {
  it.each([{}, { indent: 2, prefixes: { t: "urn:t" } }])(
    "joins to what writeX gives with %j",
    async (options) => {
      const valueOf = (list) => ({
        row: list(
          Array.from({ length: 2000 }, (_, at) => ({
            id: `😀${at}`,
            tags: list(["x", "y"]),
            cell: list([at, null]),
          })),
        ),
        notes: list(["n"]),
        items: list([{ name: "a", value: list(["p", "q"]) }]),
      });
      const xml = writeTable(
        valueOf((items) => items),
        options,
      );
      for (const list of [(items) => items, stream]) {
        const chunks = await chunksOf(valueOf(list), options);
        expect(chunks.length).toBeGreaterThan(3);
        expect(chunks.join("")).toBe(xml);
      }
    },
  );

  it("takes Node and web streams", async () => {
    const value = {
      row: Readable.from([{}]),
      notes: new Blob(["n"]).stream().pipeThrough(new TextDecoderStream()),
    };
    expect(await chunksOf(value, BARE)).toEqual([
      '<table xmlns="urn:t"><row/><notes><note>n</note></notes></table>',
    ]);
  });

  it("declares a namespace where it is needed once the root has been sent", async () => {
    const row = [...Array.from({ length: 10_000 }, () => ({})), { cell: [null, null] }];
    const xml = (await chunksOf({ row })).join("");
    const nil = '<cell xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>';
    expect(xml.slice(xml.indexOf("<row>"))).toBe(`<row>${nil}${nil}</row></table>`);
    expect(readTable(xml)).toEqual({ row });
  });

  it("pulls no more items than the chunks taken hold", async () => {
    let pulled = 0;
    const chunks = writeChunks(elements.Table, { row: endless("", [], () => (pulled++, {})) });
    expect(pulled).toBe(0);
    const { value } = await chunks.next();
    await new Promise((resolve) => setImmediate(resolve));
    expect(pulled).toBe(value.split("<row").length - 1);
  });

  it("closes its sources, innermost first, when the loop is left", async () => {
    const log = [];
    const row = endless("rows", log, () => ({ cell: endless("cells", log, (at) => at) }));
    for await (const chunk of writeChunks(elements.Table, { row })) if (chunk.includes("<cell>")) break;
    expect(log).toEqual(["cells", "rows"]);
  });

  it("closes its sources when a value is wrong", async () => {
    const log = [];
    const row = endless("rows", log, () => ({ cell: endless("cells", log, (at) => (at < 3 ? at : 0.5)) }));
    await expect(chunksOf({ row })).rejects.toMatchObject({ code: "value", path: "/table/row[1]/cell[3]" });
    expect(log).toEqual(["cells", "rows"]);
  });

  it.each(["next", "return"])("closes the other sources when one fails in %s", async (method) => {
    const log = [];
    const source = {
      next: async () => ({ value: "wrong" }),
      [method]: () => Promise.reject(new Error("lost")),
    };
    const row = endless("rows", log, () => ({ cell: { [Symbol.asyncIterator]: () => source } }));
    await expect(chunksOf({ row })).rejects.toThrow("lost");
    expect(log).toEqual(["rows"]);
  });

  it("checks how many items a source had", async () => {
    await expect(chunksOf({ row: stream([]) })).rejects.toThrow(
      '/table: missing <row>: add it to the member "row"',
    );
  });

  it("is named when writeX is given an async iterable", () => {
    expect(faultOf(() => writeTable({ row: stream([]) }))).toBe(
      'type /table: expected "row" to be an array (only writeChunks takes an async iterable), but found an object',
    );
  });

  it("sends more rows out and back in than the heap could hold", async () => {
    const outfile = path.join(folder, "rows.mjs");
    const contents = `
      import { readEach, writeChunks } from "xsdgen/runtime";
      import { elements, Table } from "./generated/index.ts";
      async function* rows() { for (let at = 0; at < 400_000; at++) yield { id: String(at).padStart(100, "0"), cell: [1, null] }; }
      let count = 0;
      for await (const row of readEach(elements.Table, Table, "row", writeChunks(elements.Table, { row: rows() })))
        count += row.cell[0];
      process.stdout.write(String(count));`;
    await build({
      stdin: { contents, resolveDir: folder },
      alias: { "xsdgen/runtime": RUNTIME },
      bundle: true,
      format: "esm",
      outfile,
    });
    expect(execFileSync(process.execPath, ["--max-old-space-size=24", outfile], { encoding: "utf8" })).toBe(
      "400000",
    );
  });
});

it("types Streamable, writeMember and standardSchema for a strict compiler", () => {
  writeFileSync(
    path.join(folder, "use.ts"),
    `import type { StandardSchemaV1 } from "@standard-schema/spec";
    import { readMember, standardSchema, type Streamable, writeChunks, writeMember } from "xsdgen/runtime";
    import { elements, Row, Table } from "./generated/index.js";
    declare function stream<T>(...items: T[]): AsyncIterable<T>;
    declare const table: Table;
    export const plain: Streamable<Table> = table;
    writeChunks(elements.Table, { row: stream({ cell: stream(1, null), tags: stream("a") }), notes: stream("n") });
    writeChunks(elements.Table, { row: [new Row({})], items: stream({ name: "b" as const, value: new Uint8Array() }) });
    // @ts-expect-error: a cell is a number
    writeChunks(elements.Table, { row: [{ cell: stream("1") }] });
    // @ts-expect-error: rows are required
    writeChunks(elements.Table, {});
    // @ts-expect-error: bytes are no array
    writeChunks(elements.Table, { row: [], items: [{ name: "b", value: stream(1) }] });
    writeMember(Table, "row", { id: "1" });
    export const rows: Row[] = readMember(Table, "row", "");
    // @ts-expect-error: there is no such member
    writeMember(Table, "rows", []);
    const standard = standardSchema(elements.Table);
    export const accepted: StandardSchemaV1<Table, Table> = standard;
    export const inferred: StandardSchemaV1.InferOutput<typeof standard>["row"] = rows;`,
  );
  const compilerOptions = { noEmit: true, rootDir: ROOT, paths: { "xsdgen/runtime": [RUNTIME] } };
  writeFileSync(
    path.join(folder, "tsconfig.json"),
    JSON.stringify({ extends: path.join(ROOT, "tsconfig.json"), compilerOptions, include: ["use.ts"] }),
  );
  const tsc = path.join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, "-p", folder], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
