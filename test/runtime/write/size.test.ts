/** Neither length nor depth makes the text go wrong. bench/growth.mjs measures the time. */
import { expect, it } from "vitest";
import { validate, writeMember } from "xsdgen/runtime";
import { BARE, codeFor } from "../../support/generated.js";
import { element, MANY, node, OPTIONAL, sequence } from "./support.js";

const { writeR, readR, elements, R } = await codeFor(
  element(
    "r",
    sequence(
      [
        element("n", "xs:int", MANY),
        element("q", "xs:QName", MANY),
        `<xs:element ref="r" ${OPTIONAL}/><xs:any namespace="##other" processContents="lax" ${MANY}/>`,
      ],
      '<xs:anyAttribute processContents="lax"/>',
    ),
  ),
);
const COUNT = 2000;
/** More levels than recursion could take. */
const DEPTH = 20_000;
const times = (make, length = COUNT) => Array.from({ length }, (_, at) => make(at + 1));
const joined = (make) => times(make).join("");
const expectXml = (value, xml) => expect(writeR(value, BARE) === xml).toBe(true);

it("writes 2,000 siblings, in a document and as a fragment", () => {
  const n = times((at) => at);
  expectXml({ n }, `<r>${joined((at) => `<n>${at}</n>`)}</r>`);
  expect(writeMember(R, "n", n, { indent: 2 }) === times((at) => `<n>${at}</n>`).join("\n")).toBe(true);
});

it("writes 2,000 attributes", () => {
  const anyAttributes = times((at) => ({ namespace: "", local: `a${at}`, value: "" }));
  expectXml({ anyAttributes }, `<r${joined((at) => ` a${at}=""`)}/>`);
});

it("invents and remembers 2,000 prefixes", () => {
  const xml = `<r${joined((at) => ` xmlns:ns${at}="urn:${at}"`)}>${joined((at) => `<q>ns${at}:v</q>`)}</r>`;
  expectXml({ q: times((at) => ({ namespace: `urn:${at}`, local: "v" })) }, xml);
  expectXml(readR(xml), xml);
});

it("writes 2,000 nodes that each have a prefix of their own for one namespace", () => {
  const any = times((at) => node("urn:x", "e", [], { prefixes: { [`p${at}`]: "urn:x" } }));
  expectXml({ any }, `<r>${joined((at) => `<p${at}:e xmlns:p${at}="urn:x"/>`)}</r>`);
});

it("writes objects and nodes 20,000 deep", () => {
  const objects = times(() => 0, DEPTH).reduce((r) => ({ r }), {});
  expectXml(objects, `${"<r>".repeat(DEPTH)}<r/>${"</r>".repeat(DEPTH)}`);
  const nodes = times(() => 0, DEPTH).reduce((child) => node("urn:x", "e", [child]), "t");
  expectXml(
    { any: [nodes] },
    `<r xmlns:ns1="urn:x">${"<ns1:e>".repeat(DEPTH)}t${"</ns1:e>".repeat(DEPTH)}</r>`,
  );
});

it("lists 2,000 issues", () => {
  expect(validate(elements.R, { n: times(() => 0.5) }).length).toBe(COUNT);
});
