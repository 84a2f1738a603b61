// Whether time and memory grow in step with input of an awkward shape. After a build: node bench/growth.mjs
// Each shape has a process with a small heap. The run fails if one outgrows that, or takes more than its share of time.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { build, save, WORK } from "./build.mjs";
import { printTable } from "./measure.mjs";

const [SMALL, LARGE] = [10_000, 100_000];
/** Work in step with the input gives 10, and quadratic work 100. */
const MOST_GROWTH = 35;
/** One collection or compilation can take this long. */
const NOISE_MS = 20;
/** Exponential work never comes to a figure. */
const PATIENCE_MS = 120_000;

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="open"><xs:complexType>
    <xs:sequence><xs:any processContents="lax" ${MANY}/></xs:sequence><xs:anyAttribute processContents="lax"/>
  </xs:complexType></xs:element>
  <xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="note" minOccurs="0"><xs:complexType mixed="true">
      <xs:sequence><xs:element name="b" type="xs:string" ${MANY}/></xs:sequence>
    </xs:complexType></xs:element>
    <xs:element name="n" type="xs:int" ${MANY}/>
    <xs:element name="q" type="xs:QName" ${MANY}/>
    <xs:choice ${MANY}><xs:element name="card" type="xs:string"/><xs:element name="cash" type="xs:int"/></xs:choice>
    <xs:element ref="r" minOccurs="0"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="words"><xs:simpleType><xs:restriction base="xs:string">
    <xs:pattern value="([a-z]+ ?)*"/>
  </xs:restriction></xs:simpleType></xs:element>
  <xs:element name="searched"><xs:simpleType><xs:restriction base="xs:string">
    <xs:assertion test="not(matches($value, '^(a+)+$') or matches($value, '^(A*)*$', 'i'))"/>
    <xs:assertion test="replace($value, '(a|aa)+b', '') = $value and count(tokenize($value, '(a*)*b|a')) gt 1"/>
  </xs:restriction></xs:simpleType></xs:element>
</xs:schema>`;

/** By name: what is done with `count` of something, and the megabytes of heap if 128 are too few. */
function shapesOf(
  { elements, readOpen, readR, readSearched, validate, validateXml, writeMember, writeOpen, writeR, R },
  count,
) {
  const list = (make) => Array.from({ length: count }, (_, at) => make(at));
  const many = (make) => list(make).join("");
  const lenient = (xml) => readR(xml, { lenient: true, onRepair() {} });
  const node = (children, prefixes = {}) => ({
    namespace: "urn:x",
    local: "e",
    attributes: [],
    children,
    prefixes,
  });
  const declarations = () => many((at) => ` xmlns:p${at}="urn:${at}"`);
  return {
    "read wildcard attributes": [() => readOpen(`<open${many((at) => ` a${at}="p:q"`)}/>`)],
    "read attributes of a node": [() => readOpen(`<open><a${many((at) => ` a${at}=""`)}/></open>`)],
    "read unknown attributes": [() => lenient(`<r${many((at) => ` a${at}="1"`)}/>`)],
    "read declarations": [() => readOpen(`<open><a${declarations()}/></open>`)],
    "read siblings in a wildcard": [
      () => readOpen(`<open>${many((at) => `<a${at} xmlns="u${at}"/>`)}</open>`),
    ],
    "read unknown siblings": [() => lenient(`<r>${many((at) => `<a${at}/><card/>`)}</r>`)],
    "read unknown siblings in mixed content": [() => lenient(`<r><note>${"t<a/>".repeat(count)}</note></r>`)],
    "read unknown siblings in text": [() => lenient(`<r><card>${"t<a/>".repeat(count)}</card></r>`)],
    "read siblings out of order": [() => lenient(`<r>${"<card/><n>1</n>".repeat(count)}</r>`)],
    "read siblings from a node": [
      () => readR(readOpen(`<open><r>${"<card/>".repeat(count)}</r></open>`).any[0]),
    ],
    "read levels": [
      () =>
        readOpen(`<open>${"<a>".repeat(count)}${"</a>".repeat(count)}</open>`, {
          limits: { depth: Infinity },
        }),
      256,
    ],
    "match a pattern with nested repeats": [
      () => validateXml(elements.Words, `<words>${"a".repeat(count)}!</words>`),
    ],
    "search with nested repeats in XPath": [
      () => readSearched(`<searched>${"a".repeat(count / 5)}!</searched>`, { assertions: true }),
    ],
    "write siblings": [
      () => [
        writeR({ n: list((at) => at) }),
        writeMember(
          R,
          "n",
          list((at) => at),
          { indent: 2 },
        ),
      ],
    ],
    "write attributes": [
      () => writeOpen({ anyAttributes: list((at) => ({ namespace: "", local: `a${at}`, value: "" })) }),
    ],
    "write new prefixes": [() => writeR({ q: list((at) => ({ namespace: `urn:${at}`, local: "v" })) })],
    "write remembered prefixes": [
      () => writeR(readR(`<r${declarations()}>${many((at) => `<q>p${at}:v</q>`)}</r>`)),
      256,
    ],
    "write nodes with a prefix each": [
      () => writeOpen({ any: list((at) => node([], { [`p${at}`]: "urn:x" })) }),
      256,
    ],
    "write levels of objects": [() => writeR(list(() => 0).reduce((r) => ({ r }), {})), 256],
    "write levels of nodes": [
      () => writeOpen({ any: [list(() => 0).reduce((child) => node([child]), "t")] }),
      256,
    ],
    "list the issues of a value": [() => validate(elements.R, { n: list(() => 0.5) }), 256],
  };
}

function millisecondsOf(task) {
  const before = process.cpuUsage();
  task();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function measureShape(url, name) {
  const code = await import(url);
  const [, small, large] = [SMALL, SMALL, LARGE].map((count) =>
    millisecondsOf(shapesOf(code, count)[name][0]),
  );
  console.log(JSON.stringify([small, large]));
}

async function measureAll() {
  rmSync(path.join(WORK, "growth"), { recursive: true, force: true });
  const { url } = await build(save("growth/shapes.xsd", XSD), "growth");
  const rows = Object.entries(shapesOf({}, 0)).map(([name, [, megabytes = 128]]) => {
    // With a young generation larger than the old one, every collection would be a full one.
    const heap = [`--max-old-space-size=${megabytes}`, `--max-semi-space-size=${megabytes / 16}`];
    const { status, stdout } = spawnSync(process.execPath, [...heap, import.meta.filename, url, name], {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      timeout: PATIENCE_MS,
    });
    const [small, large] = status === 0 ? JSON.parse(stdout) : [NaN, NaN];
    const isInStep = large <= Math.max(small, NOISE_MS) * MOST_GROWTH;
    if (!isInStep) process.exitCode = 1;
    return [name, megabytes, Math.round(large), (large / small).toFixed(1), isInStep ? "" : "FAILED"];
  });
  printTable(`From ${SMALL} to ${LARGE}`, ["", "heap MB", "ms", "growth", ""], rows);
}

const [url, name] = process.argv.slice(2);
await (url ? measureShape(url, name) : measureAll());
