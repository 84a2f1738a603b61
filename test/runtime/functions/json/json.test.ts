import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromJson, standardSchema, toJson } from "xsdgen/runtime";
import { BARE, codeFor, generateFrom, inNamespace, XSI } from "../../../support/generated.js";
import {
  attribute,
  element,
  extension,
  faultOf,
  MANY,
  OPTIONAL,
  sequence,
  withText,
} from "../../write/support.js";

const SIMPLE = [
  "string",
  "boolean",
  "int",
  "long",
  "decimal",
  "dateTime",
  "hexBinary",
  "base64Binary",
  "QName",
];
const union = (members) => `<xs:simpleType><xs:union memberTypes="${members}"/></xs:simpleType>`;
const { elements, readR, writeR } = await codeFor(
  element(
    "r",
    sequence(
      [
        ...SIMPLE.map((type) => element(type, `xs:${type}`, OPTIONAL)),
        element("double", "xs:double", MANY),
        element("longs", '<xs:simpleType><xs:list itemType="xs:long"/></xs:simpleType>', OPTIONAL),
        element("either", union("xs:long xs:boolean xs:date"), MANY),
        element("price", "Price", `${MANY} nillable="true"`),
        element("line", "Line", `${MANY} nillable="true"`),
        element("tags", sequence([element("tag", "xs:long", MANY)]), OPTIONAL),
        `<xs:choice ${MANY}>${element("card")}<xs:element ref="r"/></xs:choice><xs:group ref="entry" ${MANY}/>`,
        element("prose", sequence([element("b", "xs:long", MANY)], "", 'mixed="true"'), OPTIONAL),
        element("free", "xs:anyType", `${MANY} nillable="true"`),
        `<xs:any namespace="urn:x" processContents="lax" ${MANY}/>`,
      ],
      `${attribute("lang", "xs:string", 'default="en"')}<xs:anyAttribute namespace="urn:x" processContents="skip"/>`,
    ),
  ) +
    `<xs:group name="entry"><xs:sequence>${element("key")}${element("v", "xs:long")}</xs:sequence></xs:group>` +
    withText("Price", "xs:long", attribute("per", "xs:long")) +
    sequence([], attribute("sku"), 'name="Line"') +
    extension("Gift", "Line", [element("wish")]) +
    element("big", "xs:long"),
  inNamespace("urn:a"),
);
const documentOf = (content) =>
  `<r xmlns="urn:a" xmlns:x="urn:x" xmlns:xs="http://www.w3.org/2001/XMLSchema" ${XSI}>${content}</r>`;
const read = (content) => readR(documentOf(content), { lenient: ["unknown"] });
const all = (name, ...texts) => texts.map((text) => `<${name}>${text}</${name}>`).join("");
const jsonOf = (value) => JSON.stringify(toJson(elements.R, value));

/** Users store these: the text of each must never change. */
const FORMS = [
  ["", "{}"],
  [all("string", "1") + all("boolean", "0") + all("int", "7"), '{"string":"1","boolean":false,"int":7}'],
  [all("long", "9007199254740993") + all("decimal", "1.50"), '{"long":"9007199254740993","decimal":"1.50"}'],
  [all("dateTime", "2024-01-02T03:04:05+01:00"), '{"dateTime":"2024-01-02T03:04:05+01:00"}'],
  [all("hexBinary", "00FF") + all("base64Binary", ""), '{"hexBinary":"AP8=","base64Binary":""}'],
  [all("QName", "x:v"), '{"qName":{"namespace":"urn:x","local":"v"}}'],
  [all("double", "1.5", "NaN", "INF", "-INF", "-0"), '{"double":[1.5,"NaN","INF","-INF","-0"]}'],
  [
    all("longs", "1 2") + all("either", "1", "true", "2024-01-02"),
    '{"longs":["1","2"],"either":["1",true,"2024-01-02"]}',
  ],
  [
    '<price per="2">1</price><price xsi:nil="true"/><price xsi:nil="true" per="3"/>',
    '{"price":[{"per":"2","value":"1"},null,{"$nil":true,"per":"3"}]}',
  ],
  ['<line/><line xsi:type="Gift"><wish/></line>', '{"line":[{},{"$type":"{urn:a}Gift","wish":""}]}'],
  [
    '<line xsi:type="Gift" xsi:nil="true"/><line xsi:type="Gift" xsi:nil="true" sku="s"/>',
    '{"line":[null,{"$nil":true,"sku":"s","$kept":{"type":"{urn:a}Gift"}}],"$kept":{"members":{"line[0]":{"type":"{urn:a}Gift"},"line":{"items":["null","#2nbovs"]}}}}',
  ],
  ["<tags><tag>1</tag></tags>", '{"tags":["1"]}'],
  [
    '<tags u="1"/>',
    '{"tags":[],"$kept":{"members":{"tags":{"attributes":[{"namespace":"","local":"u","value":"1"}]}}}}',
  ],
  [
    '<card/><r lang="en" x:a="1"/><key/><v>1</v>',
    '{"items":[{"name":"card","value":""},{"name":"r","value":{"lang":"en","anyAttributes":[{"namespace":"urn:x","local":"a","value":"1"}]}}],"entry":[{"key":"","v":"1"}]}',
  ],
  ["<prose>a<b>1</b></prose>", '{"prose":{"content":["a",{"name":"b","value":"1"}]}}'],
  ['<free xsi:type="Price">1</free>', '{"free":[{"$type":"{urn:a}Price","value":"1"}]}'],
  [
    '<x:e a="1">x:v</x:e>',
    '{"any":[{"namespace":"urn:x","local":"e","attributes":[{"namespace":"","local":"a","value":"1"}],"children":["x:v"],"prefixes":{"x":"urn:x"}}]}',
  ],
  [
    "<int>1</int><new/>",
    '{"int":1,"$kept":{"elements":[{"after":"int","node":{"namespace":"urn:a","local":"new","attributes":[],"children":[],"prefixes":{}}}]}}',
  ],
];

function expectLossless(value) {
  const back = fromJson(elements.R, JSON.parse(jsonOf(value)));
  expect(back).toStrictEqual(value);
  expect(writeR(back)).toBe(writeR({ ...value }));
}

describe("the JSON form", () => {
  it.each(FORMS)("of %s", (content, json) => {
    expect(JSON.parse(jsonOf(read(content)))).toStrictEqual(JSON.parse(json));
    expectLossless(read(content));
  });

  it.each([
    '<string xsi:type="xs:token">a</string><decimal xsi:type="xs:int">01</decimal>',
    '<free xsi:type="xs:int">1</free><free xsi:nil="true"/><free xsi:type="xs:int" xsi:nil="true"/>',
    '<free xsi:type="Gift" xsi:nil="true" sku="s"/><free xsi:nil="true" x:a="1"/>',
    '<card u="1">a<new/>b</card><key/><new/><v>1</v>',
    '<x:e xmlns:__proto__="urn:p" __proto__="__proto__:v"/>',
  ])("loses nothing of %s", (content) => {
    expectLossless(read(content));
  });

  it("is read from its text too, and may be a simple root", () => {
    expect(fromJson(elements.R, '{"long":"1"}')).toEqual({ long: 1n });
    expect(toJson(elements.Big, 5n)).toBe("5");
    expect(fromJson(elements.Big, "5")).toBe(5n);
    expect(faultOf(() => fromJson(elements.Big, "55", { limits: { digits: 1 } }))).toMatch(/^limit \/big: /);
  });

  it("holds a value that only validate: false accepts", () => {
    const json = toJson(elements.R, { entry: [{ key: "k" }] });
    expect(faultOf(() => fromJson(elements.R, json))).toBe(
      'missing /r: missing <v>: add it to the member "entry"',
    );
    expect(fromJson(elements.R, json, { validate: false })).toEqual({ entry: [{ key: "k" }] });
  });

  it.each(["r", "x:e", "new"])("goes 1,000 levels deep in <%s>", (name) => {
    const value = read(`<${name}>`.repeat(999) + `</${name}>`.repeat(999));
    expect(writeR(fromJson(elements.R, jsonOf(value)), BARE)).toBe(writeR({ ...value }, BARE));
  });

  it("names a cycle", () => {
    const loop = { items: [] };
    loop.items.push({ name: "r", value: loop });
    expect(faultOf(() => jsonOf(loop))).toBe(
      "cycle /r/r[1]: this object contains itself, and XML cannot hold a cycle",
    );
  });

  it("restores a user's own classes, with maps, dates, enums and parents", async () => {
    const { code, folder } = await generateFrom({
      "model.ts": `
        export enum Size { Small, Large }
        /** @XmlRoot({ name: "box" }) */
        export class Box {
          size!: Size;
          sent!: Date;
          /** @XmlMap({ item: "weight", key: "of" }) */ weights!: Map<string, bigint>;
          part: Part[] = [];
        }
        export class Part {
          /** @XmlParent() */ box?: Box;
        }`,
    });
    const { Box } = await import(`${folder}/model.ts`);
    const json = {
      size: "Large",
      sent: "2024-01-02T03:04:05.678Z",
      weights: [
        ["2", "5"],
        ["1", "6"],
      ],
      part: [{}],
    };
    const box = fromJson(code.elements.Box, json);
    expect(box).toBeInstanceOf(Box);
    expect(box).toMatchObject({
      size: 1,
      sent: new Date(json.sent),
      weights: new Map([
        ["2", 5n],
        ["1", 6n],
      ]),
    });
    expect(box.part[0].box).toBe(box);
    expect(toJson(code.elements.Box, box)).toEqual(json);
    box.weights.set("1", "heavy");
    expect(standardSchema(code.elements.Box)["~standard"].validate(box).issues[0].path).toEqual([
      "weights",
      "1",
    ]);
  });
});

describe("JSON from strangers", () => {
  it("is refused with the place of the fault", () => {
    const faults = [
      '{"__proto__":{"polluted":1}}',
      '{"line":[{"$type":"{urn:a}Price"}]}',
      '{"line":[{"$nil":1}]}',
      '{"long":"1.5"}',
      `{"long":"${"1".repeat(10_001)}"}`,
      '{"int":"1"}',
      '{"line":{}}',
      '{"$kept":{"elements":[{"node":"text"}]}}',
      '{"$kept":{"other":1}}',
    ].map((json) => faultOf(() => fromJson(elements.R, json)));
    expect(faults).toMatchInlineSnapshot(`
      [
        "unexpected /r: R has no member "__proto__"",
        "type /r/line[1]: "$type" is "{urn:a}Price", which is no class for <line>",
        "unexpected /r/line[1]: Line has no member "$nil"",
        "value /r/long: "1.5" is not an xs:long: use a whole number, without a separator",
        "limit /r/long: "111111111111111111111111111111111111111111111111111111111..." has 10001 digits, over the limit of 10000: read with { limits: { digits: 10001 } } to allow it",
        "type /r/int: expected a number for xs:int, but found the string "1"",
        "type /r: expected "line" to be an array, but found an object",
        "unexpected /r: it holds text where none may stand: to keep that, pass { validate: false }",
        "type /r: "$kept" is not as toJson left it",
      ]
    `);
    expect({}.polluted).toBeUndefined();
    expect(faultOf(() => fromJson(elements.R, "{"))).toMatch(/^syntax this is not JSON: /);
  });

  it.each([
    ['{"items":[{"name":"r","value":', "}]}", "", ""],
    ["[", "]", '{"int":', "}"],
    ['{"namespace":"urn:x","local":"e","children":[', "]}", '{"any":[', "]}"],
  ])("cannot overflow the stack with %s", (open, close, before, after) => {
    const json = `${before}${open.repeat(100_000)}{}${close.repeat(100_000)}${after}`;
    expect(faultOf(() => fromJson(elements.R, json))).toMatch(/^limit .*: elements nest more than 1024 deep/);
  });

  it("raises only XmlError, and what passes can be written, whatever is put wherever", () => {
    const keys = [
      "$type",
      "$kept",
      "$nil",
      "$items",
      "__proto__",
      "toString",
      "type",
      "text",
      "members",
      "prefixes",
      "attributes",
      "elements",
      "node",
      "name",
      "value",
      "",
    ];
    const junk = fc.letrec((tie) => ({
      any: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          null,
          true,
          0,
          1.5,
          "",
          "x",
          "\0",
          "{urn:a}Gift",
          "{urn:a}Price",
          "{http://www.w3.org/2001/XMLSchema}int",
        ),
        fc.array(tie("any"), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom(...keys), tie("any"), { maxKeys: 2 }),
      ),
    })).any;
    const objectsIn = (json) =>
      json && typeof json === "object" ? [json, ...Object.values(json).flatMap(objectsIn)] : [];
    fc.assert(
      fc.property(fc.constantFrom(...FORMS), fc.nat(), fc.nat(), junk, ([, text], where, which, value) => {
        const json = JSON.parse(text);
        const objects = objectsIn(json);
        const target = objects[where % objects.length];
        const choices = which % 3 ? Object.keys(target) : keys;
        Object.defineProperty(target, choices[which % choices.length], { value, enumerable: true });
        let accepted;
        try {
          accepted = fromJson(elements.R, JSON.stringify(json));
        } catch (error) {
          if (error.name === "XmlError") return;
          throw error;
        }
        readR(writeR(accepted), { lenient: ["unknown"] });
      }),
      { seed: 1, numRuns: Number(process.env["FUZZ_RUNS"] ?? 2500) },
    );
  });
});
