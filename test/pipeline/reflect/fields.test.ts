import { describe, expect, it } from "vitest";
import { MANY, reflect, sequence } from "./support.js";

const WCF = "http://schemas.microsoft.com/2003/10/Serialization/";

describe("a field", () => {
  it.each<[string, object]>([
    ["a!: string", { type: "xs:string" }],
    ["a!: number", { type: "xs:double" }],
    ["a!: bigint", { type: "xs:integer" }],
    ["a!: boolean", { type: "xs:boolean" }],
    ["a!: Date", { type: { restricts: "xs:dateTime" } }],
    ["a!: Uint8Array", { type: "xs:base64Binary" }],
    ["a!: QName", { type: "xs:QName" }],
    ["a!: xs.Decimal", { type: "xs:decimal" }],
    ["a!: string & { brand: 1 }", { type: "xs:string" }],
    ["a!: `${number}px`", { type: "xs:string" }],
    ["a?: string", { type: "xs:string", min: 0 }],
    ["a!: string | undefined", { type: "xs:string", min: 0 }],
    ["a!: string | null", { type: "xs:string", nillable: true }],
    ["a?: boolean | null", { type: "xs:boolean", min: 0, nillable: true }],
    ["a!: string[]", { type: "xs:string", ...MANY }],
    ["a!: ReadonlyArray<string | null>", { type: "xs:string", nillable: true, ...MANY }],
    ["a = -1.5", { type: "xs:double", default: "-1.5" }],
    ["a = false", { type: "xs:boolean", default: "false" }],
    ["a = 12n", { type: "xs:integer", default: "12" }],
    ['a = ""', { type: "xs:string" }],
    ["a = String(1)", { type: "xs:string" }],
    ['readonly a = "x"', { type: "xs:string", fixed: "x" }],
    ["a!: true", { type: "xs:boolean", fixed: "true" }],
    ['a!: "x" | null', { type: { restricts: "xs:string", enumeration: ["x"] }, nillable: true }],
    ['a: "z" | "b" = "b"', { type: { restricts: "xs:string", enumeration: ["z", "b"] }, default: "b" }],
    ["a!: string | number", { type: { union: ["xs:double", "xs:string"] } }],
    ["accessor a = 1", { type: "xs:double", default: "1" }],
    ["get a(): string { return ''; } set a(value) {}", { type: "xs:string" }],
    ["constructor(public a: number = 3, b = 1) {}", { type: "xs:double", default: "3" }],
    [
      '@XmlElement({ type: "decimal" }) a = 1e-7',
      { type: { restricts: "xs:decimal" }, default: "0.0000001" },
    ],
    [
      '@XmlElement({ type: "xs:int", minInclusive: -1 }) a!: number',
      { type: { restricts: "xs:int", minInclusive: "-1" } },
    ],
    [
      "@XmlElement({ pattern: String.raw`\\d+` }) a!: string[]",
      { type: { restricts: "xs:string", pattern: ["\\d+"], atoms: { "\\d": "[\\p{Nd}]" } }, ...MANY },
    ],
    ['@XmlElement({ type: "NMTOKENS" }) a!: string[]', { type: "xs:NMTOKENS" }],
    ["@XmlElement({ list: true }) a!: number[][]", { type: { list: "xs:double" }, ...MANY }],
    [
      '@XmlElement({ list: true, type: "int", length: 2, maxInclusive: 9 }) a!: number[]',
      { type: { restricts: { list: { restricts: "xs:int", maxInclusive: "9" } }, length: 2 } },
    ],
    ["/** Two\n * lines. */ a!: string", { type: "xs:string", doc: "Two\nlines." }],
  ])("%s", async (field, expected) => {
    const { types } = await reflect(`export class A { ${field} }`);
    expect(types["A"]).toEqual(sequence({ element: "a", ...expected }));
  });

  it("is left out unless it is public data", async () => {
    const { types } = await reflect(`export class A {
      private a = 1; protected b = 1; #c = 1; static d = 1; [Symbol.iterator] = 1;
      e(): void {} get f(): number { return 1; } @XmlIgnore() g!: () => void; h!: string;
    }`);
    expect(types["A"]).toEqual(sequence({ element: "h", type: "xs:string" }));
  });

  it("is a required attribute unless it is optional or has a default", async () => {
    const { types } = await reflect(`export class A {
      @XmlAttribute() a!: string; @XmlAttribute() b?: string; @XmlAttribute() c = "x"; @XmlAttribute() d!: "y";
    }`);
    expect(types["A"]).toEqual({
      complex: "elements",
      attributes: [
        { name: "a", type: "xs:string", required: true },
        { name: "b", type: "xs:string" },
        { name: "c", type: "xs:string", default: "x" },
        { name: "d", type: "xs:string", required: true, fixed: "y" },
      ],
    });
  });

  it("is the text of its class, and of the subclasses", async () => {
    const { types } = await reflect(`
      @XmlRoot() export class A { @XmlText({ maxLength: 3 }) code!: string }
      export class B extends A { @XmlAttribute() unit?: string }`);
    expect(types).toEqual({
      A: { complex: "simple", extends: "ACode" },
      ACode: { restricts: "xs:string", maxLength: 3 },
      B: { complex: "simple", extends: "A", attributes: [{ name: "unit", type: "xs:string" }] },
    });
  });

  it("wraps an array, whose items take the options of XmlElement", async () => {
    const { types } = await reflect(`export class A {
      @XmlArray({ name: "ids", item: "id" }) @XmlElement({ type: "int" }) a!: (number | null)[] | null;
    }`);
    const [wrapper] = Object.keys(types).filter((key) => key.startsWith("#"));
    expect(types).toEqual({
      A: sequence({ element: "ids", type: wrapper, nillable: true }),
      [String(wrapper)]: sequence({ element: "id", type: "xs:int", nillable: true, ...MANY }),
    });
  });

  it("narrows a wildcard only where it would compete with an element", async () => {
    const { types } = await reflect(`
      export class A { a!: string; @XmlAnyElement() rest!: XmlNode[] }
      export class B { a?: string; @XmlAnyElement() rest?: XmlNode }`);
    const a = { element: "a", type: "xs:string" };
    expect(types["A"]).toEqual(sequence(a, { any: { process: "lax" }, ...MANY }));
    expect(types["B"]).toEqual(sequence({ ...a, min: 0 }, { any: { not: [""], process: "lax" }, min: 0 }));
  });

  it.each([
    ["preserve", ["PostItem", "zipCode", "UBLVersionID", "line_2"]],
    ["camel", ["postItem", "zipCode", "ublVersionID", "line2"]],
    ["pascal", ["PostItem", "ZipCode", "UBLVersionID", "Line2"]],
    ["kebab", ["post-item", "zip-code", "ubl-version-id", "line-2"]],
  ] as const)("is spelled in %s case, unless an annotation names it", async (xmlNames, [root, ...names]) => {
    const { types, elements } = await reflect(
      `export class PostItem { zipCode!: string; UBLVersionID!: string; line_2!: string; @XmlElement({ name: "As_is" }) b!: string }`,
      { xmlNames },
    );
    expect(elements).toEqual({ [root]: { type: "PostItem" } });
    expect(types["PostItem"]).toEqual(
      sequence(...[...names, "As_is"].map((element) => ({ element, type: "xs:string" }))),
    );
  });
});

describe("an enum", () => {
  const LEVEL = `export enum Level { /** The least. */ Low = 1, /** @XmlEnum({ name: "very high" }) */ High = 1 << 3 }`;

  it("is written by name, with its numbers beside", async () => {
    const { types, bindings, files } = await reflect(`${LEVEL} export class A { a = Level.High }`);
    expect(types).toEqual({
      A: sequence({ element: "a", type: "Level", default: "very high" }),
      Level: {
        restricts: "xs:string",
        enumeration: ["Low", "very high"],
        literals: { Low: { number: "1", doc: "The least." }, "very high": { number: "8" } },
      },
    });
    expect([...bindings.conversions.values()]).toEqual([{ values: { Low: 1, "very high": 8 } }]);
    expect(files["schema.xsd"]).toContain(`<EnumerationValue xmlns="${WCF}">8</EnumerationValue>`);
  });

  it("is written by number under a numeric type", async () => {
    const { types } = await reflect(
      `enum Level { Low, High } export class A { @XmlElement({ type: "int" }) a = Level.High }`,
    );
    expect(types).toEqual({
      A: sequence({ element: "a", type: { restricts: "xs:int", enumeration: ["0", "1"] }, default: "1" }),
    });
  });

  it("of strings is written by value, and needs no conversion", async () => {
    const { types, bindings } = await reflect(`enum S { Z = "z", A = "a" } export class A { a?: S[] }`);
    expect(types["S"]).toEqual({ restricts: "xs:string", enumeration: ["z", "a"] });
    expect(bindings.conversions.size).toBe(0);
  });

  it("keeps the name and order of an alias, whatever the checker met first", async () => {
    const { types } = await reflect(`
      const Size = { /** Big. */ L: "l", M: "m", S: "s" } as const;
      type Size = (typeof Size)[keyof typeof Size];
      /** @XmlType({ name: "Fit" }) */ type Cut = "m" | "s" | null;
      const ALL = ["s", "x", "l"] as const;
      export class A { a!: "s" | "m" | "x"; b?: Size | null; c!: Cut[]; d!: (typeof ALL)[number] }`);
    expect(types["Size"]).toEqual({
      restricts: "xs:string",
      enumeration: ["l", "m", "s"],
      literals: { l: { doc: "Big." } },
    });
    expect(types["Fit"]).toEqual({ restricts: "xs:string", enumeration: ["m", "s"] });
    expect(types["A"]).toMatchObject(
      sequence({}, { type: "Size" }, { type: "Fit" }, { type: { enumeration: ["s", "x", "l"] } }),
    );
  });

  it("may be narrowed to some of its members, or to one", async () => {
    const { types } = await reflect(`enum E { A, B, C } export class A { a!: E.C | E.A; b!: E.B }`);
    expect(types["A"]).toMatchObject(sequence({ type: { enumeration: ["A", "C"] } }, { fixed: "B" }));
  });
});

describe("the bindings", () => {
  it.each<[string, unknown[]]>([
    ['@XmlElement({ type: "int" }) a!: number', []],
    ['@XmlElement({ type: "long" }) a!: number', ["number"]],
    ['@XmlElement({ type: "int", pattern: "[0-9]{5}" }) a!: number', ["number"]],
    ['@XmlElement({ type: "int" }) a!: bigint', ["bigint"]],
    ["@XmlElement({ minInclusive: 0, maxInclusive: 9 }) a!: bigint", ["bigint"]],
    ['@XmlElement({ type: "int" }) a!: string', ["string"]],
    ["@XmlAttribute({ list: true }) a!: Date[]", ["Date"]],
    ["a!: 1 | 2", [{ values: { 1: 1, 2: 2 } }]],
  ])("convert %s", async (field, expected) => {
    const { bindings } = await reflect(`export class A { ${field} }`);
    expect([...bindings.conversions.values()]).toEqual(expected);
    expect([...bindings.conversions.keys()].map(({ name }) => name)).toEqual(expected.map(() => undefined));
  });

  it("say how to make each class, and where it is exported", async () => {
    const { bindings } = await reflect(`
      @XmlRoot() export default class A { b!: B; c!: C; d!: D; e!: { f: string } }
      class B { constructor(public b: string) {} }
      export { B as Renamed };
      class C { constructor(c = 1, ...rest: string[]) {} }
      export interface D {}`);
    expect([...bindings.classes.values()].map((each) => [each.name, each.create, each.export?.name])).toEqual(
      [
        ["A", "new", "default"],
        ["B", "prototype", "Renamed"],
        ["C", "new", undefined],
        ["D", "literal", "D"],
        ["AE", "literal", undefined],
      ],
    );
  });

  it("mark the collections that are never undefined", async () => {
    const { bindings } = await reflect(`export class A {
      a!: string[]; b?: string[]; @XmlArray() c!: string[]; d!: Map<string, string>; e?: Record<string, number>;
    }`);
    expect([...bindings.classes.values()].flatMap(({ fields }) => [...fields.values()])).toEqual([
      { key: "a", emptyIfAbsent: true },
      { key: "b" },
      { key: "c", emptyIfAbsent: true },
      { key: "d", emptyIfAbsent: true },
      { key: "e" },
    ]);
  });
});
