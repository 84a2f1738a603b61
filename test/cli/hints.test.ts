/** A hint is offered only where following it works. */
import { expect, it } from "vitest";
import { xsdgen } from "../support/command-line.js";
import { enterProject, xsd } from "../support/project.js";

const FILES = {
  "order.xml": "<order/>",
  "includes-absent.xsd": xsd('<xs:include schemaLocation="order.xsd"/>'),
  "includes-sample.xsd": xsd('<xs:include schemaLocation="order.xml"/>'),
  "map.xml": '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>',
  "grammar.rng": '<grammar xmlns="http://relaxng.org/ns/structure/1.0"/>',
  "types.xsd": xsd('<xs:complexType name="Money"/>'),
  "two.json": JSON.stringify(["a", "b"].map((outDir) => ({ inputs: ["types.xsd"], outDir }))),
};

it.each([
  ["generate order.xsd", "order.xsd does not exist\n"],
  [
    "generate includes-absent.xsd",
    "there is no file order.xsd; put the file there, map the location with --catalog, or leave what it defines untyped with --unresolved any\n",
  ],
  ["generate order.xml", '"xsdgen infer" makes a schema from a document\n'],
  ["generate includes-sample.xsd", "its root is <order>\n"],
  ["generate map.xml", "a catalog: name it with --catalog\n"],
  ["generate grammar.rng", "but RELAX NG\n"],
  [
    "generate https://me:secret@example.com/a.xsd",
    'https://example.com/a.xsd is not a local file: save it first with "xsdgen pull"\n',
  ],
  ["infer https://example.com/a.xml", "save it first\n"],
  ["generate types.xsd --map Mony=number", 'no simple type "Mony"\n'],
  ["generate --config two.json -o out", "leave out --out\n"],
])("xsdgen %s ends in: %s", async (line, ending) => {
  enterProject(FILES);
  expect(await xsdgen(...line.split(" "))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(ending),
  });
});
