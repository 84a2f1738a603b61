/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { BARE, codeFor, generateFrom } from "../support/generated.js";
import { typeErrors } from "../support/tsc.js";
import { randomChains } from "./random-chains.js";
import { sourceOf } from "./source.js";

const families = Number(process.env["PROPERTY_RUNS"] ?? 20) * 3;
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

/** The tags, attributes and texts of a document, without what a writer may spell or order in another way. */
function outline(xml) {
  return xml
    .replace(/<\?.*?\?>\s*| (?:xmlns:\w+|xsi:type)="[^"]*"/g, "")
    .replace(/<([\w:]+)([^>]*)\/>/g, "<$1$2></$1>")
    .replace(/(?: [\w:]+="[^"]*")+/g, (attributes) =>
      attributes
        .match(/ [\w:]+="[^"]*"/g)
        .sort()
        .join(""),
    );
}

describe("the code for any chains of extension and restriction", () => {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const below = (limit) => numbers.next().value % limit;
  const runs = [];

  beforeAll(async () => {
    for (const options of [
      {},
      { specified: true, names: "preserve" },
      { choices: "strict", flatten: "all" },
    ]) {
      const { xsd, cases } = randomChains(below, families);
      runs.push({ cases, ...(await generateFrom({ "schema.xsd": xsd }, options)) });
    }
  }, families * 1000);

  it("compiles, and its types are true of what it reads", { timeout: families * 2000 }, () => {
    for (const { cases, code, outDir } of runs) {
      const uses = cases.map(
        ({ root, xml }) => `code.write${root}(${sourceOf(code[`read${root}`](xml), code)});`,
      );
      writeFileSync(
        path.join(outDir, "uses.ts"),
        ['import * as code from "./index.js";', ...uses].join("\n"),
      );
    }
    expect(typeErrors(runs.map(({ outDir }) => path.join(outDir, "*.ts")))).toBe("");
  });

  it("writes back what it reads", () => {
    for (const { cases, code } of runs) {
      for (const { root, xml } of cases) {
        expect.soft(outline(code[`write${root}`](code[`read${root}`](xml))), xml).toBe(outline(xml));
      }
    }
  });
});

it("an extension may bring back the names that a restriction removed", async () => {
  const derived = (name, method, base, body) =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:${method} base="${base}">${body}</xs:${method}></xs:complexContent></xs:complexType>`;
  const child = (name, more) => `<xs:sequence><xs:element name="${name}" ${more}/></xs:sequence>`;
  const code = await codeFor(`
    <xs:complexType name="Place">
      ${child("label", 'type="xs:string" minOccurs="0"')}<xs:attribute name="label"/><xs:attribute name="unit" default="m"/>
    </xs:complexType>
    ${derived("BarePlace", "restriction", "Place", '<xs:attribute name="label" use="prohibited"/>')}
    ${derived("Pier", "extension", "BarePlace", child("Label", 'type="xs:int"'))}
    ${derived("Buoy", "extension", "BarePlace", '<xs:attribute name="label"/>')}
    <xs:element name="pier" type="Pier"/><xs:element name="buoy" type="Buoy"/>`);
  const pier = code.readPier("<pier><Label>7</Label></pier>");
  expect([pier.label, pier.unit]).toEqual([7, "m"]);
  expect(code.writePier(pier, BARE)).toBe("<pier><Label>7</Label></pier>");
  expect(code.readBuoy('<buoy label="red"/>').label).toBe("red");
});
