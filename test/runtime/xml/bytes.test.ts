import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { readEach } from "../../../src/runtime/index.js";
import { generateFrom, xsd } from "../../support/generated.js";

const LIST = `<xs:element name="list"><xs:complexType>
  <xs:sequence><xs:element name="item" type="xs:string" maxOccurs="unbounded"/></xs:sequence>
  <xs:attribute name="id"/>
</xs:complexType></xs:element>`;
const { code } = await generateFrom({ "schema.xsd": xsd(LIST) });

const bytes = [...Buffer.from("<list><item>é</item></list>")];
const foreign = runInNewContext("Uint8Array.from(bytes)", { bytes }) as Uint8Array;

test.each([
  ["an ArrayBuffer", Uint8Array.from(bytes).buffer],
  ["an ArrayBuffer of another realm", foreign.buffer],
  ["a Uint8Array of another realm", foreign],
  ["a view of part of a buffer", new DataView(Uint8Array.from([0, ...bytes, 0]).buffer, 1, bytes.length)],
])("reads %s, whole and as a stream", async (_, source) => {
  const items = [...code.readList(source).item];
  for (const chunks of [source, [source]]) {
    for await (const item of readEach(code.elements.List, code.List, "item", chunks)) items.push(item);
  }
  expect(items).toEqual(["é", "é", "é"]);
});

test("says what it got in place of a document", () => {
  expect(() => code.readList(undefined)).toThrow(/^Expected XML as a string.*, but got undefined$/);
});
