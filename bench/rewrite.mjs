// `rewrite` on long lists. Its time must grow in step with the list, whatever the edit.
import { build, save } from "./build.mjs";
import { inProcess, interleave, printTable, times } from "./measure.mjs";
import { WORKLOADS } from "./workloads.mjs";

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="table"><xs:complexType>
  <xs:sequence><xs:element name="row" maxOccurs="unbounded"><xs:complexType>
    <xs:sequence><xs:element name="count" type="xs:int"/></xs:sequence><xs:attribute name="id" type="xs:int"/>
  </xs:complexType></xs:element></xs:sequence>
</xs:complexType></xs:element></xs:schema>`;

const table = (length) =>
  `<table>${Array.from({ length }, (_, at) => `\n  <row id="${at}"><count>${at % 7}</count></row>`).join("")}\n</table>`;

/** 7919 is a prime that divides neither length, so this is a permutation. */
const shuffled = (rows) => rows.map((_, at) => rows[(at * 7919) % rows.length]);
const changed = (row) => ({ ...row, count: row.count + 7 });

const EDITS = {
  nothing: (rows) => rows,
  "change one": (rows) => rows.with(rows.length / 2, changed(rows[rows.length / 2])),
  "insert between all": (rows) => rows.flatMap((row, at) => [row, { id: -at - 1, count: 0 }]),
  "remove every other": (rows) => rows.filter((_, at) => at % 2 === 0),
  shuffle: shuffled,
  "shuffle and change all": (rows) => shuffled(rows).map(changed),
};

export async function compareListLengths() {
  const { url } = await build(save("rewrite.xsd", SCHEMA), "rewrite");
  const { elements, readTable, rewrite, writeTable } = await import(url);
  const [small, large] = [table(10_000), table(100_000)];
  const rows = [];
  for (const [name, edit] of Object.entries(EDITS)) {
    const task =
      (xml, value = edit(readTable(xml))) =>
      () =>
        rewrite(elements.Table, xml, value);
    const tasks = { small: task(small), large: task(large), plain: () => writeTable(readTable(large)) };
    const took = await interleave(tasks, { warmUp: 1, rounds: 3 });
    const { cpu } = took.large;
    rows.push([name, cpu.toFixed(0), times(cpu / took.small.cpu), times(cpu / took.plain.cpu)]);
  }
  printTable(
    "Rewriting 100,000 siblings",
    ["", "median CPU ms", "of 10,000", "of reading and writing"],
    rows,
  );
}

/** One edit of each of the benchmark's documents, and the same of 20 MB in a heap of 512 MB. */
export async function compareOneEdit() {
  const edit = (row) => ("count" in row ? row.count++ : (row.title += "!"));
  const rows = [];
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const { xsd, xml } = workload();
    const { url } = await build(save(`edit-${name}.xsd`, xsd), `edit-${name}`);
    const { elements, readTable, rewrite, writeTable } = await import(url);
    const value = readTable(xml);
    edit(value.row[500]);
    const took = await interleave(
      { edit: () => rewrite(elements.Table, xml, value), plain: () => writeTable(readTable(xml)) },
      { rounds: 7 },
    );

    const large = save(`edit-${name}.xml`, workload(Math.ceil(20e6 / xml.length)).xml);
    const { mb } = inProcess(
      `import { readFileSync } from "node:fs";
      import { elements, readTable, rewrite } from ${JSON.stringify(url)};
      const xml = readFileSync(${JSON.stringify(large)}, "utf8");
      const value = readTable(xml);
      (${edit.toString()})(value.row[500]);
      rewrite(elements.Table, xml, value);`,
      ["--max-old-space-size=512"],
    );
    rows.push([name, times(took.edit.cpu / took.plain.cpu), mb.toFixed(0)]);
  }
  printTable("One edit with rewrite", ["", "of reading and writing", "peak MB for 20 MB"], rows);
}
