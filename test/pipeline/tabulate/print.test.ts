import path from "node:path";
import { expect, test } from "vitest";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import { printSchema } from "../../../src/pipeline/tabulate/print-xsd.js";
import { verdicts } from "../../support/libxml.js";
import { enterProject, type Files, xsd } from "../../support/project.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

interface Case {
  readonly files: Files;
  readonly valid: readonly string[];
  readonly invalid: readonly string[];
}

const cases: Record<string, Case> = {
  "restrictions of simple content": {
    files: {
      "main.xsd": xsd(`<xs:complexType name="A"><xs:simpleContent><xs:extension base="xs:decimal">
          <xs:attribute name="unit"/><xs:attribute ref="rate"/></xs:extension></xs:simpleContent></xs:complexType>
        <xs:attribute name="rate" type="xs:int" default="1"/>
        <xs:complexType name="B"><xs:simpleContent><xs:restriction base="A">
          <xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType><xs:minInclusive value="1"/>
          <xs:attribute name="unit" use="prohibited"/><xs:attribute ref="rate" use="required"/>
        </xs:restriction></xs:simpleContent></xs:complexType>
        <xs:element name="c"><xs:complexType><xs:simpleContent><xs:restriction base="B"><xs:maxInclusive value="5"/>
        </xs:restriction></xs:simpleContent></xs:complexType></xs:element>`),
    },
    valid: ['<c rate="2">5</c>'],
    invalid: [
      '<c rate="2">6</c>',
      '<c rate="2">0</c>',
      '<c rate="2">1.5</c>',
      "<c>5</c>",
      '<c rate="2" unit="">5</c>',
    ],
  },
  "substitution, abstract and block": {
    files: {
      "main.xsd": xsd(`<xs:element name="head" type="A" abstract="true"/>
        <xs:element name="member" substitutionGroup="head" block="extension" nillable="true"/>
        <xs:element name="r"><xs:complexType><xs:all><xs:element ref="head"/></xs:all></xs:complexType></xs:element>
        <xs:complexType name="A" mixed="true"/>
        <xs:complexType name="B" mixed="true"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>`),
    },
    valid: ["<r><member>text</member></r>", `<r ${XSI}><member xsi:nil="true"/></r>`],
    invalid: ["<r><head/></r>", `<r ${XSI}><member xsi:type="B"/></r>`, "<r><member><x/></member></r>"],
  },
  "a redefined type and group": {
    files: {
      "main.xsd": xsd(`<xs:redefine schemaLocation="old.xsd">
          <xs:group name="G"><xs:sequence><xs:group ref="G"/><xs:element name="b"/></xs:sequence></xs:group>
          <xs:complexType name="T"><xs:complexContent><xs:extension base="T">
            <xs:sequence><xs:element name="c"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
        </xs:redefine>
        <xs:element name="r" type="T"/><xs:complexType name="TOriginal"/>`),
      "old.xsd": xsd(`<xs:group name="G"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>
        <xs:complexType name="T"><xs:group ref="G"/></xs:complexType>`),
    },
    valid: ["<r><a/><b/><c/></r>"],
    invalid: ["<r><a/><c/></r>", "<r><a/><b/></r>"],
  },
};

test.each(Object.entries(cases))("a printed schema keeps %s", async (_, { files, valid, invalid }) => {
  enterProject(files);
  const { schema } = await loadSchema([path.resolve("main.xsd")]);
  const expected = [...valid.map(() => true), ...invalid.map(() => false)];
  expect(await verdicts(files, [...valid, ...invalid])).toEqual(expected);
  expect(await verdicts(printSchema(schema), [...valid, ...invalid])).toEqual(expected);
});
