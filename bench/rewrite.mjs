// `rewrite` on long lists. Its time must grow in step with the list, whatever the edit.
import { build, save } from "./build.mjs";
import { interleave, printTable, times } from "./measure.mjs";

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
