// What faults and kept values cost. After a build: node --expose-gc bench/faults.mjs
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { build, PROJECT, save, WORK } from "./build.mjs";
import { interleave, printTable } from "./measure.mjs";

const many = (length, item) => Array.from({ length }, (_, n) => item(n)).join("");
const list = (name, type) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>
    <xs:element name="i" type="${type}" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>`;
const codes = (length) => `
  <xs:simpleType name="Code${length}"><xs:restriction base="xs:string">
    ${many(length, (n) => `<xs:enumeration value="c${n}"/>`)}
  </xs:restriction></xs:simpleType>
  <xs:simpleType name="Either${length}"><xs:union memberTypes="Code${length} xs:date"/></xs:simpleType>
  ${list(`codes${length}`, `Code${length}`)}${list(`either${length}`, `Either${length}`)}`;
const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="Item">
    <xs:sequence><xs:element name="n" type="xs:int"/><xs:element name="s" type="xs:string"/></xs:sequence>
    <xs:attribute name="id" type="xs:string"/>
  </xs:complexType>
  ${list("items", "Item")}${codes(10)}${codes(10_000)}
</xs:schema>`;

const item = (at, length, n = 1) =>
  `<i id="identifier-number-${at}"><n>${n}</n><s>${"x".repeat(length)}</s></i>\n`;

function megabytesInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

async function measureHeld({ clone, readEach, readItems, elements }) {
  function* stream() {
    yield Buffer.from("<items>");
    for (let at = 0; at < 2000; at++) yield Buffer.from(item(at, 50_000));
    yield Buffer.from("</items>");
  }
  const document = (at, n) => Buffer.from(`<items>${item(at, 5e6)}${item(at, 0, n)}</items>`);
  const keepers = {
    async "2,000 ids of a stream of 100 MB"(kept) {
      for await (const { id } of readEach(elements.Items, stream())) kept.push(id);
    },
    "the cloned ids of ten documents of 5 MB"(kept) {
      for (let at = 0; at < 10; at++) kept.push(clone(readItems(document(at))[0].id));
    },
    "the errors of ten documents of 5 MB"(kept) {
      for (let at = 0; at < 10; at++) {
        try {
          readItems(document(at, "not a number at all"));
        } catch (error) {
          kept.push(error);
        }
      }
    },
  };
  const rows = [];
  for (const [name, keep] of Object.entries(keepers)) {
    const kept = [];
    await keep(kept);
    const [count, withThem] = [kept.length, megabytesInUse()];
    kept.length = 0;
    rows.push([name, count, (withThem - megabytesInUse()).toFixed(1)]);
  }
  printTable("What kept values hold", ["", "values", "MB"], rows);
}

function measureValidating(schema) {
  const rows = [50_000, 400_000].map((faults) => {
    const file = save("faults/bad.xml", `<items>${many(faults, (at) => item(at, 0, `x${at}`))}</items>`);
    const report = ["--import", import.meta.resolve("./report-memory.mjs")];
    const command = [path.join(PROJECT, "bin/xsdgen.js"), "validate", schema, file];
    const { stdout } = spawnSync(process.execPath, ["--max-old-space-size=64", ...report, ...command], {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
    });
    const [summary, megabytes] = stdout.trim().split(/\n+/);
    return [summary, Math.round(megabytes)];
  });
  printTable("xsdgen validate, in a heap of 64 MB", ["", "peak MB"], rows);
}

async function measureMisses({ read, validateXml, schema }) {
  const rows = [];
  for (const root of ["codes10", "codes10000", "either10", "either10000"]) {
    const [hits, misses] = ["c", "m"].map(
      (start) => `<${root}>${many(10_000, (n) => `<i>${start}${n % 10}</i>`)}</${root}>`,
    );
    const { hit, miss, facets, listed } = await interleave(
      {
        hit: () => read(hits, { lenient: "all" }),
        miss: () => read(misses, { lenient: "all" }),
        facets: () => read(misses, { lenient: ["facets"] }),
        listed: () => validateXml(schema, misses),
      },
      { rounds: 7 },
    );
    rows.push([root, ...[hit, facets, miss, listed].map(({ cpu }) => (cpu / 10).toFixed(2))]);
  }
  printTable(
    "An enumeration, alone or in a union: µs a value",
    ["", "hit", "miss: facets", "all", "validateXml"],
    rows,
  );
}

rmSync(path.join(WORK, "faults"), { recursive: true, force: true });
const schema = save("faults/lists.xsd", XSD);
const code = await import((await build(schema, "faults")).url);
await measureHeld(code);
await measureMisses(code);
measureValidating(schema);
