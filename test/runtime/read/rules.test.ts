import { expect, it } from "vitest";
import { BARE, codeFor, errorOf, XSI } from "../../support/generated.js";

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

it("refuses a default that does not suit the xsi:type beside it", async () => {
  const { readN } = await codeFor('<xs:element name="n" type="xs:int" default="300"/>');
  expect(readN(`<n ${XSI} ${XS} xsi:type="xs:short"/>`)).toBe(300);
  expect(errorOf(() => readN(`<n ${XSI} ${XS} xsi:type="xs:byte"/>`))).toMatchObject({
    code: "value",
    path: "/n",
  });
});

it("refuses a second attribute of type xs:ID that a wildcard lets in", async () => {
  const { readR } = await codeFor(`<xs:attribute name="a" type="xs:ID"/><xs:attribute name="b" type="xs:ID"/>
    <xs:element name="r"><xs:complexType><xs:anyAttribute/></xs:complexType></xs:element>`);
  expect(readR('<r a="x"/>').anyAttributes).toEqual([{ namespace: "", local: "a", value: "x" }]);
  expect(errorOf(() => readR('<r a="x" b="y"/>'))).toMatchObject({ code: "unexpected", path: "/r/@b" });
});

it("writes the schema location of an xs:anyType root once", async () => {
  const { read, write } = await codeFor('<xs:element name="r"/>');
  const xml = `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"/>`;
  expect(write(read(xml), BARE)).toBe(xml);
});
