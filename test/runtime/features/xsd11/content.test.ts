import { describe, expect, test } from "vitest";
import { parseNode, readEach, rewrite, validate } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, XSI } from "../../../support/generated.js";
import { judge } from "./support.js";

const int = (name, more = "") => `<xs:element name="${name}" type="xs:int" ${more}/>`;
const root = (name, body, more = "") =>
  `<xs:element name="${name}"><xs:complexType ${more}>${body}</xs:complexType></xs:element>`;
const open = (mode, any = "") =>
  `<xs:openContent mode="${mode}"><xs:any processContents="lax" ${any}/></xs:openContent>`;

describe("open content", async () => {
  const code = await codeFor(`
    <xs:defaultOpenContent><xs:any notQName="secret" processContents="lax"/></xs:defaultOpenContent>
    ${int("size")}
    ${root("order", `<xs:sequence>${int("id")}${int("line", 'minOccurs="0" maxOccurs="unbounded"')}</xs:sequence>`)}
    ${root("pairs", `<xs:sequence maxOccurs="unbounded">${int("a")}${int("b", 'minOccurs="0"')}</xs:sequence>`)}
    ${root("tail", `${open("suffix")}<xs:sequence>${int("a", 'default="7"')}</xs:sequence>`)}
    ${root("closed", `<xs:openContent mode="none"/><xs:sequence>${int("a")}</xs:sequence>`)}
    ${root("text", `<xs:sequence>${int("a")}</xs:sequence>`, 'mixed="true"')}
    ${root("bag", `<xs:all>${int("b")}${int("a")}</xs:all>`)}
    ${root("empty", "")}`);
  const { elements, readBag, readOrder, writeBag, writeOrder, writeTail } = code;
  const ORDER = "<order><x/><id>1</id><line>1</line><y/><z/><line>2</line><id>again</id></order>";

  judge(
    code,
    [
      ORDER,
      "<pairs><a>1</a><x/><b>2</b><y/><a>3</a><a>4</a><z/></pairs>",
      "<tail><a>1</a><x/><a>2</a></tail>",
      "<text>one<x/>two<a>1</a><y/></text>",
    ],
    [
      ["<order><x/></order>", "missing <id>"],
      ["<order><id>1</id><secret/></order>", "an element of any name (but for secret)"],
      ["<order><id>1</id><size>big</size></order>", "is not an xs:int"],
      ["<tail><x/><a>1</a></tail>", "out of order"],
      ["<closed><a>1</a><x/></closed>", "unexpected element <x>"],
      ["<empty><x/></empty>", "unexpected element <x>"],
    ],
  );

  test("each entry names the sibling that it stands before", async () => {
    const places = readOrder(ORDER).openContent.map(({ node, before }) => [node.local, before]);
    expect(places).toEqual([
      ["x", "id"],
      ["y", "line[2]"],
      ["z", "line[2]"],
      ["id", undefined],
    ]);
    const streamed = [];
    for await (const { node } of readEach(elements.Order, code.Order, "openContent", [ORDER]))
      streamed.push(node.local);
    expect(streamed).toEqual(["x", "y", "z", "id"]);
  });

  test("an entry whose sibling is gone is written at the end", () => {
    expect(writeOrder({ ...readOrder(ORDER), line: [1] }, BARE)).toBe(
      "<order><x/><id>1</id><line>1</line><y/><z/><id>again</id></order>",
    );
  });

  test("an entry never takes the place of a declared element", () => {
    const bag = readBag("<bag><a>1</a><a>more</a><b>2</b></bag>");
    expect(writeBag(bag, BARE)).toBe("<bag><b>2</b><a>1</a><a>more</a></bag>");
    const order = { id: 1, openContent: [{ node: parseNode("<line>2</line>") }] };
    expect(errorOf(() => writeOrder(order)).message).toContain('<line> would be read as the member "line"');
  });

  test("a suffix follows the defaults that the writer supplies", () => {
    expect(writeTail({ openContent: [{ node: parseNode("<x/>"), before: "a" }] }, BARE)).toBe(
      "<tail><a>7</a><x/></tail>",
    );
  });

  test("a faulty entry is named with its place", () => {
    const issuesOf = (openContent) =>
      validate(elements.Order, { id: 1, openContent }).map(({ message }) => message);
    expect(issuesOf([{ node: parseNode("<size>big</size>") }])).toEqual([
      expect.stringMatching(/^\/order\/size\[1\]: "big"/),
    ]);
    expect(issuesOf([parseNode("<x/>")])).toEqual([expect.stringContaining("an array of { node, before }")]);
  });

  test("rewrite leaves it where it stands", () => {
    const xml = ORDER.replace("<y/>", "<!-- note --><y />");
    expect(rewrite(elements.Order, xml, { ...readOrder(xml), id: 5 })).toBe(xml.replace(">1<", ">5<"));
  });
});

describe("xs:all, wildcards and substitution", async () => {
  const code = await codeFor(`
    <xs:group name="more"><xs:all>${int("c", 'minOccurs="0"')}</xs:all></xs:group>
    <xs:complexType name="Base"><xs:all>
      <xs:any notNamespace="##local" processContents="skip" minOccurs="0"/>
      ${int("a", 'minOccurs="2" maxOccurs="3"')}<xs:group ref="more"/>
    </xs:all></xs:complexType>
    ${root("bag", `<xs:complexContent><xs:extension base="Base"><xs:all>${int("b", 'maxOccurs="unbounded"')}</xs:all></xs:extension></xs:complexContent>`)}

    <xs:attribute name="known"/>
    ${root(
      "strict",
      `<xs:sequence>${int("own")}<xs:any notQName="##defined ##definedSibling bad" processContents="skip"/></xs:sequence>
      <xs:anyAttribute notQName="##defined evil" processContents="skip"/>`,
    )}
    <xs:element name="day" type="xs:date"/>
    ${root("clash", `<xs:sequence>${int("day")}<xs:any processContents="lax"/></xs:sequence>`)}

    ${int("left", 'abstract="true"')}${int("right", 'abstract="true"')}<xs:element name="both" substitutionGroup="left right"/>
    ${root("hands", '<xs:sequence><xs:element ref="left"/><xs:element ref="right"/></xs:sequence>')}`);

  judge(
    code,
    [
      "<bag><a>1</a><a>2</a><c>3</c><b>4</b><b>5</b></bag>",
      '<strict fine="1"><own>1</own><other/></strict>',
      "<clash><day>1</day><other/></clash>",
      "<hands><both>1</both><both>2</both></hands>",
    ],
    [
      ["<bag><a>1</a><b>4</b></bag>", "missing <a> (at least 2 times)"],
      ["<bag><a>1</a><a>2</a></bag>", "missing <b>"],
      [
        "<bag><a>1</a><a>2</a><b>4</b><a>3</a><b>5</b><a>4</a></bag>",
        "one <a> too many: it may occur at most 3 times",
      ],
      ["<bag><a>1</a><a>2</a><b>4</b><x/></bag>", "unexpected element <x>"],
      ["<strict><own>1</own><bad/></strict>", "<bad>"],
      ["<strict><own>1</own><day/></strict>", "<day>"],
      ["<strict><own>1</own><own>1</own></strict>", "<own>"],
      ['<strict evil="1"><own>1</own><other/></strict>', 'unexpected attribute "evil"'],
      ['<strict known="1"><own>1</own><other/></strict>', 'unexpected attribute "known"'],
      [
        "<clash><day>1</day><day>2024-05-01</day></clash>",
        "a wildcard gives <day> a type that does not derive",
      ],
    ],
  );

  test("the children of xs:all may come in any order, and each member keeps the order of its own", () => {
    const bag = code.readBag('<bag><b>1</b><a>2</a><x xmlns="urn:x"/><b>3</b><c>4</c><a>5</a></bag>');
    expect(bag).toMatchObject({ a: [2, 5], b: [1, 3], c: 4, any: { local: "x" } });
  });

  test("the writer heeds notQName too", () => {
    const value = {
      own: 1,
      any: parseNode("<bad/>"),
      anyAttributes: [{ namespace: "", local: "evil", value: "1" }],
    };
    expect(validate(code.elements.Strict, value).map(({ path }) => path)).toEqual([
      "/strict/@evil",
      "/strict/bad",
    ]);
  });
});

describe("the datatypes of XSD 1.1", async () => {
  const zoned = (value) =>
    `<xs:simpleType><xs:restriction base="xs:date"><xs:explicitTimezone value="${value}"/></xs:restriction></xs:simpleType>`;
  const types = {
    stamp: "dateTimeStamp",
    days: "dayTimeDuration",
    months: "yearMonthDuration",
    atom: "anyAtomicType",
    never: "error",
    year: "gYear",
    real: "double",
    uri: "anyURI",
  };
  const attributes = Object.entries(types).map(
    ([name, type]) => `<xs:attribute name="${name}" type="xs:${type}"/>`,
  );
  const code = await codeFor(
    root(
      "v",
      `${attributes.join("")}
      <xs:attribute name="zoned">${zoned("required")}</xs:attribute><xs:attribute name="local">${zoned("prohibited")}</xs:attribute>`,
    ),
  );

  judge(
    code,
    [
      '<v stamp="2024-05-01T12:00:00-05:00" days="P1DT2M" months="-P1Y2M" atom=" a b " year="0000" uri="%#1#2"/>',
      '<v zoned="2024-05-01+02:00" local="2024-05-01"/>',
    ],
    [
      ['<v stamp="2024-05-01T12:00:00"/>', "is not an xs:dateTimeStamp: it needs a time zone"],
      ['<v days="P1M"/>', "is not an xs:dayTimeDuration: use the form PnDTnHnMnS"],
      ['<v months="P1D"/>', "is not an xs:yearMonthDuration: use the form PnYnM"],
      ['<v never=""/>', "is not an xs:error"],
      ['<v zoned="2024-05-01"/>', "it must have a time zone"],
      ['<v local="2024-05-01Z"/>', "it must have no time zone"],
    ],
  );

  test("+INF and the year zero are values only under XSD 1.1", async () => {
    expect(code.readV('<v real="+INF"/>').real).toBe(Infinity);
    const older = await codeFor(root("v", attributes.slice(-3).join("")));
    expect([older.schema.format, code.schema.format]).toEqual([1, 2]);
    for (const xml of ['<v real="+INF"/>', '<v year="0000"/>'])
      expect(() => older.readV(xml)).toThrow("is not an xs:");
  });
});

describe("what only XSD 1.1 enforces", async () => {
  const code = await codeFor(
    `<xs:notation name="gif" public="image/gif"/>
    ${root("picture", '<xs:attribute name="format" type="xs:NOTATION"/><xs:attribute name="file" type="xs:ENTITY"/>')}
    <xs:complexType name="Typed"><xs:attribute ref="xsi:type" use="required"/></xs:complexType>
    <xs:element name="typed" type="Typed"/>`,
    XSI,
    { xsdVersion: "1.1" },
  );

  judge(
    code,
    ['<picture format="gif"/>', `<typed ${XSI} xsi:type="Typed"/>`],
    [
      ['<picture format="png"/>', "is not a valid xs:NOTATION"],
      ["<typed/>", 'missing the attribute "xsi:type"'],
    ],
  );

  test("with keys, an xs:ENTITY must be declared in the document", () => {
    const read = (file) =>
      code.readPicture(`<!DOCTYPE picture [<!ENTITY a SYSTEM "a.gif" NDATA gif>]><picture file="${file}"/>`, {
        keys: true,
      });
    expect(read("a").file).toBe("a");
    expect(errorOf(() => read("b"))).toMatchObject({ code: "key", path: "/picture/@file" });
    expect(code.writePicture(read("a"), { ...BARE, keys: true })).toBe('<picture file="a"/>');
  });
});
