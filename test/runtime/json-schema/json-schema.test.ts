import { beforeAll, describe, expect, it } from "vitest";
import { fromJson, standardSchema, toJson, toJsonSchema } from "xsdgen/runtime";
import { LEGACY } from "../../pipeline/reflect/bound-support.js";
import { IMPORTS } from "../../pipeline/reflect/support.js";
import { codeFor, generateFrom, XSI } from "../../support/generated.js";
import { ajvFor, metaFaults, TARGETS } from "./support.js";

const el = (name, more = "", type = "xs:string") => `<xs:element name="${name}" type="${type}" ${more}/>`;
const restricted = (base, facets) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${Object.entries(facets)
    .flatMap(([name, values]) => [values].flat().map((value) => `<xs:${name} value="${value}"/>`))
    .join("")}</xs:restriction></xs:simpleType>`;
const complex = (content, more = "") => `<xs:complexType ${more}>${content}</xs:complexType>`;
const sequence = (...parts) => `<xs:sequence>${parts.join("")}</xs:sequence>`;
const choice = (more, ...parts) => `<xs:choice ${more}>${parts.join("")}</xs:choice>`;
const OPTIONAL = 'minOccurs="0"';

const NAMED = `
  <xs:complexType name="Pet" abstract="true"><xs:attribute name="name" use="required"/></xs:complexType>
  <xs:complexType name="Cat"><xs:complexContent><xs:extension base="Pet"><xs:attribute name="lives" type="xs:byte"/></xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="unit" use="required"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Tree">${sequence(el("branch", OPTIONAL, "Tree"))}</xs:complexType>`;

/** The name of a case, its type, JSON that is valid, and JSON that is not. */
const CASES = [
  ["lengths", restricted("string", { minLength: 1, maxLength: 2 }), ["a", "😀😀"], ["", "abc", 1]],
  ["enumerations", restricted("token", { enumeration: [" a  b", "c"] }), ["a b", "c"], ["d", " c"]],
  ["white space", restricted("token", {}), ["a b", ""], [" a", "a  b", "a\nb"]],
  [
    "patterns, which are anchored",
    restricted("string", { pattern: ["[A-Z]{2}|x", "\\d$"] }),
    ["AB", "x", "٣$"],
    ["ABC", "xx", "3"],
  ],
  [
    "XSD's classes of characters",
    restricted("string", { pattern: "\\i\\c*-[a-z-[aeiou]]\\p{IsGreek}?." }),
    ["é.1-bαx"],
    ["1a-bx", "a-ax", "a-b\n"],
  ],
  ["names", restricted("NCName", {}), ["é-1"], ["1a", "a:b", ""]],
  ["integers", restricted("int", { minExclusive: 0, totalDigits: 2 }), [1, 99], [0, 100, 1.5, "one"]],
  [
    "long integers",
    restricted("long", {}),
    ["9223372036854775807", "-9223372036854775808"],
    ["9223372036854775808", "1.5"],
  ],
  [
    "decimals",
    restricted("decimal", { minExclusive: 0, maxInclusive: "999.5", fractionDigits: 2, totalDigits: 4 }),
    ["0.01", "+0999.500", ".5", "12.34"],
    ["0", "-1", "999.51", "1000", "0.001", "123.45", "1e2", ""],
  ],
  [
    "enumerated decimals",
    restricted("decimal", { enumeration: ["1.5", "0"] }),
    ["1.50", "-0.0"],
    ["1.55", "15"],
  ],
  ["doubles", restricted("double", { minExclusive: 0 }), [0.1, "INF"], [0, "NaN", "-INF"]],
  [
    "days",
    restricted("date", { minInclusive: "2020-01-01" }),
    ["2020-01-01", "2024-02-29+01:00"],
    ["2019-12-31", "2020-13-01", "1.1.2020"],
  ],
  ["durations", restricted("duration", {}), ["-P1DT2.5S"], ["P", "P1DT", "1D"]],
  ["bytes", restricted("hexBinary", { maxLength: 3 }), ["AAAA", ""], ["AAAAAA==", "?"]],
  ["QNames", restricted("QName", {}), [{ namespace: "urn:a", local: "b" }], ["a:b"]],
  ["lists", '<xs:simpleType><xs:list itemType="xs:byte"/></xs:simpleType>', [[], [1, 2]], [[128], "1 2"]],
  [
    "unions",
    '<xs:simpleType><xs:union memberTypes="xs:byte xs:date"/></xs:simpleType>',
    [1, "2020-01-01"],
    [128, "soon"],
  ],
  [
    "members and their counts",
    complex(sequence(el("a"), el("b", 'minOccurs="2" maxOccurs="3"'), el("c", OPTIONAL))),
    [{ a: "", b: ["", ""] }],
    [{ b: ["", ""] }, { a: "", b: [""] }, { a: "", b: ["", "", "", ""] }, { a: "", b: ["", ""], d: "" }],
  ],
  [
    "choices",
    complex(choice("", el("a"), el("b", 'maxOccurs="9"'))),
    [{ a: "" }, { b: [""] }, { a: "", b: [] }],
    [{}, { b: [] }, { a: "", b: [""] }],
  ],
  [
    "choices of sequences",
    complex(choice(OPTIONAL, sequence(el("a"), el("b"), el("c", OPTIONAL)), el("d"))),
    [{}, { a: "", b: "" }, { d: "" }],
    [{ a: "" }, { c: "" }, { c: "", d: "" }],
  ],
  [
    "repeating choices",
    complex(choice('maxOccurs="2"', el("a"), el("b", "", "xs:int"))),
    [{ items: [{ name: "b", value: 1 }] }],
    [{ items: [] }, { items: [{ name: "b", value: "x" }] }, { items: [{ name: "c", value: "" }] }],
  ],
  [
    "mixed content",
    complex(sequence(el("b", OPTIONAL)), 'mixed="true"'),
    [{}, { content: ["a", { name: "b", value: "" }] }],
    [{ content: [1] }],
  ],
  [
    "nil",
    complex(sequence(el("a", 'nillable="true"'), el("p", 'nillable="true"', "Price"))),
    [{ a: null, p: { $nil: true, unit: "" } }],
    [{ a: null, p: null }, { a: null, p: { $nil: true } }, { p: { value: "1", unit: "" } }],
  ],
  [
    "derived types",
    complex(sequence(el("pet", "", "Pet"))),
    [{ pet: { $type: "Cat", name: "", lives: 9 } }],
    [{ pet: { name: "" } }, { pet: { $type: "Dog", name: "" } }, { pet: { $type: "Cat", lives: 9 } }],
  ],
  [
    "fixed values",
    complex('<xs:attribute name="v" type="xs:integer" fixed="02"/>'),
    [{}, { v: "2" }],
    [{ v: "3" }],
  ],
  [
    "recursion",
    complex(sequence(el("tree", "", "Tree"))),
    [{ tree: { branch: { branch: {} } } }],
    [{ tree: { branch: { leaf: {} } } }],
  ],
];

let code;
beforeAll(async () => {
  code = await codeFor(
    CASES.map(([, type], at) => `<xs:element name="c${at}">${type}</xs:element>`).join("") + NAMED,
  );
});

function isValid(element, json) {
  try {
    fromJson(element, json);
    return true;
  } catch (error) {
    if (error.name !== "XmlError") throw error;
    return false;
  }
}

describe("toJsonSchema", () => {
  it.each(CASES.map((each, at) => [...each, at]))("carries %s", (_, __, valid, invalid, at) => {
    const element = code.elements[`C${at}`];
    for (const test of [
      (json) => isValid(element, json),
      ...TARGETS.map((target) => ajvFor(element, target)),
    ])
      expect([...valid, ...invalid].filter((json) => test(json))).toEqual(valid);
  });

  it.each(TARGETS)("keeps to the keywords of %s", (target) => {
    const schemas = Object.values(code.elements).map((element) => toJsonSchema(element, { target }));
    expect(metaFaults({ anyOf: schemas }, target)).toEqual([]);
    const foreign = {
      "draft-2020-12": /"(definitions|nullable)"/,
      "draft-07": /"(\$defs|nullable)"/,
      "openapi-3.0": /"(\$schema|const|exclusiveMinimum)"|"type":"null"/,
    };
    expect(JSON.stringify(schemas)).not.toMatch(foreign[target]);
    if (target === "openapi-3.0") expect(JSON.stringify(schemas)).not.toMatch(/"type":"array"(?!,"items")/);
  });

  it("refuses a dialect that it does not know", () => {
    expect(() => toJsonSchema(code.elements.C0, { target: "draft-04" })).toThrow(
      /^target cannot be .*draft-04.*: use "draft-2020-12"/,
    );
  });

  it("is what a Standard Schema for JSON offers", () => {
    const { jsonSchema } = standardSchema(code.elements.C0, { input: "json" })["~standard"];
    const expected = toJsonSchema(code.elements.C0, { target: "draft-07" });
    expect([jsonSchema.input, jsonSchema.output].map((describe) => describe({ target: "draft-07" }))).toEqual(
      [expected, expected],
    );
    expect(standardSchema(code.elements.C0)["~standard"]).not.toHaveProperty("jsonSchema");
  });

  it("follows --flatten and --map", async () => {
    const body = `<xs:element name="r">${complex(sequence(el("sum", "", "xs:decimal"), choice('maxOccurs="unbounded"', el("a"), el("b"))))}</xs:element>`;
    const { elements, readR } = await codeFor(body, "", {
      flatten: ["all"],
      map: { "xs:decimal": "number" },
    });
    const accepts = ajvFor(elements.R);
    expect(accepts(toJson(elements.R, readR("<r><sum>1.5</sum><b/><a/><b/></r>")))).toBe(true);
    expect([{ sum: 1, b: [""] }, { sum: 1 }, { sum: "1", a: [""] }].map((json) => accepts(json))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("takes an instance of any class for xs:anyType, and data that rides on a value", async () => {
    const { elements, readR } = await codeFor(
      `<xs:element name="r">${complex(sequence(el("a", "", "xs:anyType"), el("b")))}</xs:element>${NAMED}`,
    );
    const xml = `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema"><a xsi:type="Cat" name="Tom"/><b xsi:type="xs:token"/></r>`;
    const json = toJson(elements.R, readR(xml));
    expect(json).toHaveProperty("$kept");
    expect([json, { ...json, a: { $type: "Cat" } }].map((each) => ajvFor(elements.R)(each))).toEqual([
      true,
      false,
    ]);
  });

  it("follows users' own classes", async () => {
    const source = `export enum Size { Small, Large }
      @XmlRoot() export class Box { size!: Size; tags!: Set<string>; counts!: Map<string, boolean>; made?: Date; }`;
    const { code: own } = await generateFrom({ "model.ts": IMPORTS + source, ...LEGACY });
    const json = toJson(own.elements.Box, {
      size: 1,
      tags: new Set(["a"]),
      counts: new Map([["a", true]]),
      made: new Date(0),
    });
    const variants = [
      json,
      { ...json, size: 1 },
      { ...json, counts: [["a", 1]] },
      { ...json, made: "today" },
    ];
    expect(variants.map((each) => ajvFor(own.elements.Box)(each))).toEqual([true, false, false, false]);
  });
});
