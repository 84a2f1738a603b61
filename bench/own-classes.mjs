// How fast users' own classes are read, beside generated ones and other versions.
// After a build: node bench/own-classes.mjs [folder of another built version]...
import { rmSync } from "node:fs";
import path from "node:path";
import { build, PROJECT, save, WORK } from "./build.mjs";
import { interleave, printTable, times } from "./measure.mjs";

const ROWS = 20_000;

const MODEL = `/** @XmlRoot({ name: "ledger" }) */
export class Ledger {
  /** @XmlElement({ name: "row" }) */
  rows: Row[] = [];
}
export class Row {
  /** @XmlAttribute() */
  id = "";
  /** @XmlAttribute() */
  state?: string;
  account = "";
  amount = 0;
  booked = false;
  note?: string;
  party = new Party();
  /** @XmlElement({ name: "tag" }) */
  tags: string[] = [];
}
export class Party {
  name = "";
  city?: string;
}`;

const element = (name, type, more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
const [OPTIONAL, MANY] = ['minOccurs="0"', 'minOccurs="0" maxOccurs="unbounded"'];
const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="ledger"><xs:complexType><xs:sequence>${element("row", "Row", MANY)}</xs:sequence></xs:complexType></xs:element>
  <xs:complexType name="Row">
    <xs:sequence>
      ${element("account", "xs:string")}${element("amount", "xs:double")}${element("booked", "xs:boolean")}
      ${element("note", "xs:string", OPTIONAL)}${element("party", "Party")}${element("tag", "xs:string", MANY)}
    </xs:sequence>
    <xs:attribute name="id" type="xs:string" use="required"/><xs:attribute name="state" type="xs:string"/>
  </xs:complexType>
  <xs:complexType name="Party">
    <xs:sequence>${element("name", "xs:string")}${element("city", "xs:string", OPTIONAL)}</xs:sequence>
  </xs:complexType>
</xs:schema>`;

const row = (_, n) =>
  `<row id="r${n}"${n % 2 ? ' state="open"' : ""}><account>A${n % 97}</account><amount>${n}.5</amount>` +
  `<booked>true</booked>${n % 3 ? "" : "<note>by hand</note>"}<party><name>Ann</name><city>York</city></party>` +
  `${"<tag>x</tag>".repeat(n % 3)}</row>\n`;
const xml = `<ledger>${Array.from({ length: ROWS }, row).join("")}</ledger>`;

const versions = [PROJECT, ...process.argv.slice(2).map((folder) => path.resolve(folder))];
const SOURCES = { "own classes": ["model.ts", MODEL], generated: ["ledger.xsd", XSD] };
const tasks = {};
rmSync(path.join(WORK, "own"), { recursive: true, force: true });
for (const [kind, [file, source]] of Object.entries(SOURCES)) {
  for (const [at, folder] of versions.entries()) {
    const name = `own/${file}-${at}`;
    const { url } = await build(save(`${name}/${file}`, source), name, folder);
    const { readLedger } = await import(url);
    tasks[`${kind} ${at}`] = () => readLedger(xml);
  }
}

const results = await interleave(tasks, { warmUp: 8, rounds: 41 });
printTable(
  `CPU time to read ${ROWS} rows, as a multiple of this version's for generated classes`,
  ["version", ...Object.keys(SOURCES)],
  versions.map((folder, at) => [
    at === 0 ? "this" : path.basename(folder),
    ...Object.keys(SOURCES).map((kind) => times(results[`${kind} ${at}`].cpu / results["generated 0"].cpu)),
  ]),
);
