/** At these sizes a quadratic step outlasts the test's time-out, and recursion the stack. */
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
const COUNT = 100_000;
const times = (make) => Array.from({ length: COUNT }, (_, at) => make(at + 1));
const joined = (make) => times(make).join("");
const expectXml = (value, xml) => expect(writeR(value, BARE) === xml).toBe(true);

it("writes 100,000 siblings, in a document and as a fragment", () => {
  const n = times((at) => at);
  expectXml({ n }, `<r>${joined((at) => `<n>${at}</n>`)}</r>`);
  expect(writeMember(R, "n", n, { indent: 2 }) === times((at) => `<n>${at}</n>`).join("\n")).toBe(true);
});

it("writes 100,000 attributes", () => {
  const anyAttributes = times((at) => ({ namespace: "", local: `a${at}`, value: "" }));
  expectXml({ anyAttributes }, `<r${joined((at) => ` a${at}=""`)}/>`);
});

it("invents and remembers 100,000 prefixes", () => {
  const xml = `<r${joined((at) => ` xmlns:ns${at}="urn:${at}"`)}>${joined((at) => `<q>ns${at}:v</q>`)}</r>`;
  expectXml({ q: times((at) => ({ namespace: `urn:${at}`, local: "v" })) }, xml);
  expectXml(readR(xml), xml);
});

it("writes 100,000 nodes that each have a prefix of their own for one namespace", () => {
  const any = times((at) => node("urn:x", "e", [], { prefixes: { [`p${at}`]: "urn:x" } }));
  expectXml({ any }, `<r>${joined((at) => `<p${at}:e xmlns:p${at}="urn:x"/>`)}</r>`);
});

it("writes objects and nodes 100,000 deep", () => {
  const objects = times(() => 0).reduce((r) => ({ r }), {});
  expectXml(objects, `${"<r>".repeat(COUNT)}<r/>${"</r>".repeat(COUNT)}`);
  const nodes = times(() => 0).reduce((child) => node("urn:x", "e", [child]), "t");
  expectXml(
    { any: [nodes] },
    `<r xmlns:ns1="urn:x">${"<ns1:e>".repeat(COUNT)}t${"</ns1:e>".repeat(COUNT)}</r>`,
  );
});

it("lists 100,000 issues", () => {
  expect(validate(elements.R, { n: times(() => 0.5) }).length).toBe(COUNT);
});
