import { expect, it } from "vitest";
import { generateFrom, xsd } from "../../support/generated.js";

const SCHEMA = xsd('<xs:element name="a" type="xs:&type;"/>');
const ENTITY = '<!ENTITY type "int">';

it.each([
  `<!DOCTYPE schema PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" "XMLSchema.dtd" [${ENTITY}]>`,
  `<!DOCTYPE schema PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" [${ENTITY}]>`,
  `<!DOCTYPE schema [<!ELEMENT schema (a|b,c)> <!-- <!ENTITY type "string"> --> ${ENTITY}]>`,
])("takes a schema's entities from %s, well-formed or not", async (doctype) => {
  const { code } = await generateFrom({ "schema.xsd": doctype + SCHEMA });
  expect(code.readA("<a>7</a>")).toBe(7);
});

it("names a fault in an entity's own declaration", async () => {
  await expect(
    generateFrom({ "schema.xsd": `<!DOCTYPE schema [<!ENTITY type int>]>${SCHEMA}` }),
  ).rejects.toThrow(/schema\.xsd:1:\d+: /);
});
