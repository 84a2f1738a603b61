import { expect, it } from "vitest";
import { BARE, codeFor } from "../../../support/generated.js";

const { readR, writeR } = await codeFor(`<xs:element name="r"><xs:complexType>
  <xs:openContent><xs:any processContents="skip"/></xs:openContent>
  <xs:sequence><xs:element name="a" minOccurs="0" type="xs:int"/><xs:element name="b" type="xs:int"/></xs:sequence>
</xs:complexType></xs:element>`);

it("keeps open content in its order when a sibling goes", () => {
  const value = readR("<r><z/><a>1</a><y/><b>1</b></r>");
  delete value.a;
  expect(writeR(value, BARE)).toBe("<r><z/><y/><b>1</b></r>");
});
