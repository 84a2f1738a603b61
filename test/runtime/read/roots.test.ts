import { expect, it } from "vitest";
import { generateFrom, inNamespace, xsd } from "../../support/generated.js";
import { element, faultOf, hint } from "./support.js";

const { code } = await generateFrom(
  Object.fromEntries(
    ["v1", "v2"].map((name) => [`${name}.xsd`, xsd(element("Document"), inNamespace(`urn:${name}`))]),
  ),
  { inputs: ["v1.xsd", "v2.xsd"] },
);
const [readFirst] = Object.keys(code.elements).map((name) => code[`read${name}`]);
const OTHER_VERSION = "the document may be of another version of the schema";

it("names the namespaces of a root that the schema has in other versions", () => {
  expect(faultOf(() => code.read('<Document xmlns="urn:v3"/>'))).toBe(
    `unexpected /Document (1:1): unexpected root element <Document> in the namespace "urn:v3": expected it in the namespace "urn:v1" or the namespace "urn:v2"; ${OTHER_VERSION}`,
  );
  expect(faultOf(() => readFirst('<Document xmlns="urn:v3"/>', { lenient: ["unknown"] }))).toBe(
    `unexpected /Document (1:1): found <Document> in the namespace "urn:v3", but expected it in the namespace "urn:v1": ${OTHER_VERSION}${hint("namespace")}`,
  );
});

it("advises no repair for a root that has a reader of its own", () => {
  expect(faultOf(() => readFirst('<Document xmlns="urn:v2"/>'))).toMatch(
    /; the schema has this root too, and read\(\) takes any$/,
  );
});
