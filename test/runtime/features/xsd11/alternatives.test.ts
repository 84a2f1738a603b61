import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { fromJson, readEach, rewrite, toJson, validate } from "xsdgen/runtime";
import { BARE, errorOf, generateFrom, xsd, XSI } from "../../../support/generated.js";
import { judge } from "./support.js";

const extension = (name, body) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Shape">${body}</xs:extension></xs:complexContent></xs:complexType>`;
const only = (name) =>
  `<xs:complexType><xs:sequence><xs:element name="${name}" type="xs:int" maxOccurs="9"/></xs:sequence></xs:complexType>`;

const { code, outDir } = await generateFrom({
  "schema.xsd": xsd(`
    <xs:complexType name="Shape"><xs:attribute name="kind"/></xs:complexType>
    ${extension("Circle", '<xs:attribute name="radius" type="xs:int" use="required"/>')}
    ${extension("Square", '<xs:attribute name="side" type="xs:int"/><xs:assert test="@side gt 0"/>')}
    ${extension("Dot", '<xs:attribute name="tiny" type="xs:boolean" fixed="true"/>')}
    <xs:complexType name="Ring"><xs:complexContent><xs:extension base="Circle">
      <xs:attribute name="hole" type="xs:int"/></xs:extension></xs:complexContent></xs:complexType>
    <xs:element name="drawing"><xs:complexType><xs:sequence>
      <xs:element name="shape" type="Shape" maxOccurs="unbounded" nillable="true">
        <xs:alternative test="@kind = 'circle'" type="Circle"/>
        <xs:alternative test="@kind = 'square'" type="Square"/>
        <xs:alternative test="@tiny cast as xs:boolean" type="Dot"/>
        <xs:alternative test="@kind = 'blob'" type="xs:error"/>
      </xs:element>
    </xs:sequence></xs:complexType></xs:element>

    <xs:element name="switch">
      <xs:alternative test="@on = '1'"><xs:complexType><xs:attribute name="on" type="xs:boolean"/><xs:attribute name="level"/></xs:complexType></xs:alternative>
      <xs:alternative><xs:complexType><xs:attribute name="on" type="xs:boolean"/></xs:complexType></xs:alternative>
    </xs:element>

    <xs:element name="size">
      <xs:alternative test="@unit = 'cm' or @n = '7'"><xs:complexType>
        <xs:attribute name="unit" type="xs:token"/><xs:attribute name="n" type="xs:int"/><xs:attribute name="exact"/>
      </xs:complexType></xs:alternative>
      <xs:alternative><xs:complexType>
        <xs:attribute name="unit" type="xs:token"/><xs:attribute name="n" type="xs:int"/><xs:attribute name="rough"/>
      </xs:complexType></xs:alternative>
    </xs:element>

    <xs:element name="memo"><xs:complexType>
      <xs:sequence><xs:element name="text">
        <xs:alternative test="@draft = '1'">${only("notes")}</xs:alternative>
        <xs:alternative>${only("pages")}</xs:alternative>
      </xs:element></xs:sequence>
      <xs:attribute name="draft" type="xs:boolean" inheritable="true" default="true"/>
    </xs:complexType></xs:element>

    <xs:element name="book"><xs:complexType>
      <xs:sequence><xs:element ref="part" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute name="lang" inheritable="true" default="de"/>
    </xs:complexType></xs:element>
    <xs:element name="folder"><xs:complexType>
      <xs:sequence><xs:any/></xs:sequence><xs:attribute name="lang" inheritable="true"/>
    </xs:complexType></xs:element>
    <xs:element name="part"><xs:complexType>
      <xs:sequence>
        <xs:element name="title">
          <xs:alternative test="@lang = 'de'">${only("de")}</xs:alternative>
          <xs:alternative test="@lang = 'fr'">${only("fr")}</xs:alternative>
          <xs:alternative type="xs:long"/>
        </xs:element>
      </xs:sequence>
      <xs:attribute name="lang" inheritable="true"/>
    </xs:complexType></xs:element>`),
});
const {
  Circle,
  Dot,
  Ring,
  Shape,
  Square,
  TitleFr,
  elements,
  readBook,
  readDrawing,
  writeBook,
  writeDrawing,
} = code;
const drawing = (shapes, attributes = "") => `<drawing${attributes && ` ${attributes}`}>${shapes}</drawing>`;
const write = (shape, options = {}) => writeDrawing([shape], { ...BARE, ...options });

describe("type alternatives", () => {
  judge(
    code,
    [
      drawing(
        '<shape kind="circle" radius="1"/><shape kind="square" side="2"/><shape kind="line"/><shape tiny="true"/>',
      ),
      drawing('<shape xsi:type="Ring" kind="circle" radius="2" hole="1"/>', XSI),
      drawing('<shape xsi:type="Square" kind="line" side="2"/>', XSI),
      drawing('<shape xsi:nil="true" kind="circle" radius="1"/>', XSI),
      '<book><part><title><de>1</de></title></part><part lang="fr"><title><fr>2</fr></title></part></book>',
      '<switch on="1" level="2"/>',
      '<switch on="true"/>',
      '<size unit="cm" exact="x"/>',
      '<size unit=" cm " rough="x"/>',
      '<size n="007" rough="x"/>',
      '<memo draft="1"><text><notes>1</notes></text></memo>',
      '<memo draft="true"><text><pages>1</pages></text></memo>',
      '<folder lang="fr"><part><title><fr>2</fr></title></part></folder>',
      '<book lang="it"><part><title>9007199254740993</title></part></book>',
    ],
    [
      [drawing('<shape kind="circle"/>'), 'missing the attribute "radius"'],
      [drawing('<shape kind="line" side="2"/>'), 'unexpected attribute "side"'],
      [drawing('<shape kind="blob"/>'), 'the schema allows no <shape> with kind="blob"'],
      [drawing('<shape xsi:type="Square" kind="circle"/>', XSI), "does not derive"],
      ['<book lang="fr"><part><title><de>1</de></title></part></book>', "expected <fr>"],
      ['<memo draft="1"><text><pages>1</pages></text></memo>', "expected <notes>"],
    ],
  );

  test("each element is an instance of the class that its attributes select", async () => {
    const xml = drawing('<shape kind="circle" radius="1"/><shape kind="square"/><shape/>');
    expect(readDrawing(xml).map((shape) => shape.constructor)).toEqual([Circle, Square, Shape]);
    const streamed = [];
    for await (const shape of readEach(elements.Drawing, [xml])) streamed.push(shape.constructor);
    expect(streamed).toEqual([Circle, Square, Shape]);
    expect(
      readBook('<book lang="fr"><part><title><fr>1</fr></title></part></book>').part[0].title,
    ).toBeInstanceOf(TitleFr);
  });

  test("the member's type is the union of the alternatives, and comments say which is which", () => {
    const text = readFileSync(path.join(outDir, "types.ts"), "utf8");
    expect(text).toContain("declare title: TitleDe | TitleFr | bigint;");
    expect(text).toContain("TitleDe if `@lang = 'de'`, TitleFr if `@lang = 'fr'`, otherwise xs:long");
    expect(text).toContain("/** asserts `@side gt 0` */\nexport class Square");
  });

  test("a plain object is written as the type that its attributes select", () => {
    expect(write({ kind: "circle", radius: 1 })).toBe(drawing('<shape kind="circle" radius="1"/>'));
    expect(errorOf(() => write({ kind: "circle" })).message).toContain('missing the attribute "radius"');
  });

  test.each([
    [
      new Circle({ kind: "square", radius: 1 }),
      'with kind="square" would be read as Square, but this value is of Circle',
    ],
    [new Square({ side: 1 }), 'without "kind" or "tiny" would be read as Shape'],
    [new Shape({ kind: "circle" }), "would be read as Circle, but this value is of Shape"],
    [new Ring({ kind: "square", radius: 1 }), "would be read as Square, but this value is of Ring"],
    [{ kind: "square", radius: 1 }, "would be read as Square, but this value is of Circle"],
    [{ kind: "blob" }, 'the schema allows no <shape> with kind="blob"'],
  ])("the writer refuses %j, whose attributes select another type", (shape, message) => {
    const issue = { code: "type", path: "/drawing/shape[1]", message: expect.stringContaining(message) };
    expect(errorOf(() => write(shape))).toMatchObject(issue);
    expect(validate(elements.Drawing, [shape])[0]).toMatchObject(issue);
  });

  test("the writer refuses a value that an inherited attribute does not select", () => {
    const book = { part: [{ title: new TitleFr({ fr: [1] }) }] };
    expect(errorOf(() => writeBook(book)).message).toContain('with lang="de" would be read as TitleDe');
  });

  test("a spelling that a test sees is written while the member has that value", () => {
    const xml = '<memo draft="1"><text><notes>1</notes></text></memo>';
    const memo = code.readMemo(xml);
    expect(memo.draft).toBe(true);
    expect(code.writeMemo(memo, { ...BARE, defaults: "omit" })).toBe(xml);
    expect(code.writeMemo({ ...memo, draft: false, text: { pages: [2] } }, BARE)).toBe(
      '<memo draft="false"><text><pages>2</pages></text></memo>',
    );
    expect(rewrite(elements.Memo, xml, { ...memo, text: { notes: [2] } })).toBe(xml.replace(">1<", ">2<"));
  });

  test("a fixed or default value is written where it selects the type", () => {
    const xml = drawing('<shape tiny="true"/>');
    expect(write(new Dot({}))).toBe(xml);
    expect(write(new Dot({ tiny: true }), { defaults: "omit" })).toBe(xml);
  });

  test("JSON names an alternative only where its attributes would not tell", () => {
    const shapes = [new Dot({}), new Circle({ kind: "circle", radius: 1 })];
    expect(toJson(elements.Drawing, shapes)).toEqual([{ $type: "Dot" }, { kind: "circle", radius: 1 }]);
    expect(fromJson(elements.Drawing, toJson(elements.Drawing, shapes))).toStrictEqual(shapes);
    const anonymous = code.readSwitch('<switch on="1"/>');
    expect(fromJson(elements.Switch, toJson(elements.Switch, anonymous))).toStrictEqual(anonymous);
  });

  test("what selects xs:error can be salvaged and written back", () => {
    const xml = drawing('<shape kind="blob"/>');
    expect(writeDrawing(readDrawing(xml, { lenient: "all" }), { ...BARE, validate: false })).toBe(xml);
  });
});
