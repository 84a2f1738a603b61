import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { generateFrom, xsd } from "../../support/generated.js";

const even = (name) =>
  `<xs:simpleType ${name}><xs:restriction base="xs:int"><xs:assertion test="$value mod 2 = 0"/></xs:restriction></xs:simpleType>`;
const list = `<xs:complexType><xs:sequence><xs:element name="i" type="xs:int" maxOccurs="9"/></xs:sequence>
  <xs:assert test="i[1] lt i[2] (: */ :)"/></xs:complexType>`;

test("each assertion is shown where its type is", async () => {
  const { code, outDir, warnings } = await generateFrom({
    "schema.xsd": xsd(`${even('name="Even"')}
      <xs:element name="root"><xs:complexType>
        <xs:sequence>
          <xs:element name="inline">${even("")}</xs:element>
          <xs:element name="list">${list}</xs:element>
          <xs:choice minOccurs="0" maxOccurs="unbounded">
            <xs:element name="a">${even("")}</xs:element><xs:element name="b" type="Even"/>
          </xs:choice>
        </xs:sequence>
        <xs:assert test="inline
          gt 0"/><xs:assert test="not(a)"/>
      </xs:complexType></xs:element>`),
  });
  const text = readFileSync(path.join(outDir, "types.ts"), "utf8");
  expect(text).toContain("/** xs:int, asserts `$value mod 2 = 0` */\nexport type Even");
  expect(text).toContain(" * asserts `inline gt 0`\n * asserts `not(a)`\n */\nexport class Root");
  expect(text).toContain("/** xs:int, asserts `$value mod 2 = 0` */\n  declare inline");
  expect(text).toContain("/** asserts `i[1] lt i[2] (: *\\/ :)` */\n  declare list");
  expect(text).toContain("/** a: asserts `$value mod 2 = 0` */\n  declare items");
  expect([warnings.length, code.schema.format]).toEqual([0, 5]);
  expect(code.readRoot("<root><inline>-1</inline><list><i>1</i></list></root>").inline).toBe(-1);
});

test("a copy of a definition whose assertions differ is not dropped in silence", async () => {
  const type = even('name="Even"');
  const { warnings } = await generateFrom({
    "schema.xsd": xsd(type + type.replace(" = ", "=") + type.replace("mod 2", "mod 4")),
  });
  expect(warnings).toEqual([expect.stringContaining("with other assertions")]);
});
