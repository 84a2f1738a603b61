// What `keys: true` costs in time and memory, as a ledger grows. After a build: node --expose-gc bench/keys.mjs
import { rmSync } from "node:fs";
import path from "node:path";
import { build, save, WORK } from "./build.mjs";
import { interleave, times } from "./measure.mjs";

/** As many as SAF-T has. */
const KEYREFS = 105;
const ACCOUNTS = 1000;
const ROWS_A_CHUNK = 1000;

const constraint = (kind, name, selector, field, more = "") =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
const keyrefs = Array.from({ length: KEYREFS }, (_, n) =>
  constraint("keyref", `ref${n}`, n === 0 ? "row" : `part${n}/line`, "account", 'refer="accounts"'),
);
const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="ledger">
    <xs:complexType><xs:sequence>
      <xs:element name="account" type="xs:token" maxOccurs="unbounded"/>
      <xs:element name="row" maxOccurs="unbounded"><xs:complexType>
        <xs:sequence><xs:element name="account" type="xs:token"/><xs:element name="amount" type="xs:decimal"/></xs:sequence>
        <xs:attribute name="n" type="xs:int"/>
      </xs:complexType></xs:element>
    </xs:sequence></xs:complexType>
    ${constraint("key", "accounts", "account", ".")}${constraint("key", "rows", "row", "@n")}${keyrefs.join("")}
  </xs:element>
</xs:schema>`;

/** Each row has a key of its own, and refers to an account. `atEnd` runs while all keys are still held. */
function* ledger(rows, atEnd) {
  const many = (length, item) => Array.from({ length }, (_, n) => item(n)).join("");
  yield `<ledger>${many(ACCOUNTS, (n) => `<account>A${n}</account>`)}`;
  for (let first = 0; first < rows; first += ROWS_A_CHUNK)
    yield many(
      ROWS_A_CHUNK,
      (n) => `<row n="${first + n}"><account>A${n % ACCOUNTS}</account><amount>1.50</amount></row>\n`,
    );
  atEnd();
  yield "</ledger>";
}

function heapInUse() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function measure({ readEach, elements, Ledger }, rows, keys) {
  const before = heapInUse();
  const start = process.cpuUsage();
  const result = {};
  const atEnd = () => {
    const { user, system } = process.cpuUsage(start);
    result.seconds = (user + system) / 1e6;
    result.bytes = heapInUse() - before;
  };
  for await (const row of readEach(elements.Ledger, Ledger, "row", ledger(rows, atEnd), { keys })) void row;
  return result;
}

rmSync(path.join(WORK, "keys"), { recursive: true, force: true });
const code = await import((await build(save("keys/ledger.xsd", XSD), "keys")).url);
await measure(code, 50_000, true);
for (const rows of [250_000, 500_000, 1_000_000]) {
  const plain = await measure(code, rows, false);
  const keyed = await measure(code, rows, true);
  const ratio = (keyed.seconds / plain.seconds).toFixed(1);
  console.log(
    `${rows} rows: ${keyed.seconds.toFixed(1)} s, ${ratio} times the time without keys; ${Math.round(keyed.bytes / rows)} bytes a key`,
  );
}

// Every level of a recursive element has keys of its own, over all that is below it.
const RECURSIVE = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="tree">
    <xs:complexType>
      <xs:sequence><xs:element ref="tree" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute name="k"/><xs:attribute name="r"/>
    </xs:complexType>
    ${constraint("unique", "u", ".//tree", "@k")}${constraint("keyref", "kr", ".//tree", "@r", 'refer="u"')}
  </xs:element>
</xs:schema>`;
rmSync(path.join(WORK, "tree"), { recursive: true, force: true });
const { readTree } = await import((await build(save("tree/tree.xsd", RECURSIVE), "tree")).url);
const reading = (size) => {
  const tags = (spell) => Array.from({ length: size }, (_, n) => spell(n)).join("");
  const xml =
    tags((n) => `<tree k="${n}">`) + tags((n) => `<tree k="x${n}" r="x${n}"/>`) + "</tree>".repeat(size);
  return () => readTree(xml, { keys: true });
};
const { small, large } = await interleave({ small: reading(200), large: reading(400) }, { rounds: 7 });
console.log(
  `400 leaves, 400 deep: ${large.cpu.toFixed(0)} ms, ${times(large.cpu / small.cpu)} the time for half of both`,
);
