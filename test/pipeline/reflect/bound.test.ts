import { describe, expect, it } from "vitest";
import { validate } from "xsdgen/runtime";
import { BARE, errorOf, XSI } from "../../support/generated.js";
import { bind } from "./bound-support.js";

describe("readers for a user's classes", () => {
  it("return instances of those very classes", async () => {
    const { code, model } = await bind(`
      export class A { b!: B; c!: C; d!: { n: number }; #calls = 0; call(): number { return ++this.#calls; } }
      export default class B { constructor(public n: number) { throw new Error("called"); } }
      export interface C { n: number }`);
    const a = code.readA("<A><b><n>1</n></b><c><n>2</n></c><d><n>3</n></d></A>");
    expect([a, a.b, a.c, a.d].map((each) => each.constructor)).toEqual([
      model.A,
      model.default,
      Object,
      Object,
    ]);
    expect([a.b.n, a.c.n, a.d.n, a.call()]).toEqual([1, 2, 3, 1]);
  });

  it("choose a subclass by xsi:type, and writers by the instance", async () => {
    const { model, expectXml, code } = await bind(`
      export class A { pet: Pet[] = [] }
      export abstract class Pet { @XmlAttribute() name = "" }
      export class Dog extends Pet { tricks = 0 }`);
    const xml = `<A ${XSI}><pet xsi:type="Dog" name="Rex"><tricks>0</tricks></pet></A>`;
    await expectXml({ pet: [Object.assign(new model.Dog(), { name: "Rex" })] }, xml);
    expect(code.readA(xml).pet[0]).toBeInstanceOf(model.Dog);
    expect(errorOf(() => code.readA('<A><pet name="Rex"/></A>'))).toMatchObject({ code: "type" });
  });

  it("write what accessors hold, and leave nothing in an optional field that the document lacks", async () => {
    const { code } = await bind(`
      export class A { #v = 0; get v(): number { return this.#v; } set v(v: number) { this.#v = v; } x?: number = 5; }`);
    const a = code.readA("<A><v>3</v></A>");
    expect([a.v, a.x]).toEqual([3, undefined]);
    expect(code.writeA(a, BARE)).toBe("<A><v>3</v></A>");
  });

  it("tell a derived interface by its members, under a base that is not exported", async () => {
    const { code } = await bind(`
      abstract class Base { id = "" }
      export class A extends Base { b: B[] = [] }
      export interface B { n: number }
      /** @XmlType() */ export interface C extends B { m: number }`);
    const xml = `<A ${XSI}><id>1</id><b><n>1</n></b><b xsi:type="C"><n>2</n><m>3</m></b></A>`;
    expect(code.readA(xml).b).toStrictEqual([{ n: 1 }, { n: 2, m: 3 }]);
    expect(code.writeA(code.readA(xml), BARE)).toBe(xml);
  });

  it("assign fresh arrays and maps, and never add to an initial one", async () => {
    const { code, model } = await bind(`
      export const INITIAL = ["old"];
      export const COUNTS = new Map([["old", 1]]);
      export class A { a = INITIAL; @XmlArray() b = INITIAL; c = COUNTS; d?: string[] }`);
    expect(code.readA("<A><a>1</a><b><item>2</item></b><c><n>3</n></c></A>")).toEqual({
      a: ["1"],
      b: ["2"],
      c: new Map([["n", 3]]),
    });
    expect(code.readA("<A/>")).toEqual({ a: [], b: [], c: new Map(), d: undefined });
    expect([model.INITIAL, [...model.COUNTS]]).toEqual([["old"], [["old", 1]]]);
    expect(code.readA("<A/>").a).not.toBe(code.readA("<A/>").a);
  });

  it("give an absent attribute and an empty element their initial values", async () => {
    const { code } = await bind(`
      export enum E { X, Y }
      export class A { constructor(public id: string) {} @XmlAttribute() a = E.Y; b = 5 }`);
    const a = code.readA("<A><id/><b/></A>");
    expect([a.id, a.a, a.b]).toEqual(["", 1, 5]);
  });

  it("set XmlParent, which is not written, and leave XmlIgnore alone", async () => {
    const { code } = await bind(`
      export class A { @XmlArray() nodes: Node[] = []; @XmlIgnore() cache = "kept" }
      export class Node { @XmlParent() owner?: A; @XmlParent() up?: Node; child: Node[] = [] }`);
    const xml = "<A><nodes><Node><child/></Node></nodes></A>";
    const a = code.readA(xml);
    const [node] = a.nodes;
    expect(node.owner).toBe(a);
    expect(node.up).toBeUndefined();
    expect(node.child[0].up).toBe(node);
    expect(node.child[0].owner).toBe(a);
    expect(a.cache).toBe("kept");
    expect(code.writeA(a, BARE)).toBe(xml);
  });

  it("read a root list as an array", async () => {
    const { code, model } = await bind(
      `@XmlRoot({ name: "a", list: "all" }) export class A { @XmlAttribute() n!: number }`,
    );
    const xml = '<all><a n="1"/><a n="2"/></all>';
    expect(code.readAll(xml)).toEqual([{ n: 1 }, { n: 2 }]);
    expect(code.readAll(xml)[1]).toBeInstanceOf(model.A);
    expect(code.writeAll(code.readAll(xml), BARE)).toBe(xml);
    expect(code.readAll("<all/>")).toEqual([]);
  });

  it("honour the options of any reader and writer", async () => {
    const { code } = await bind(`export class A { @XmlElement({ name: "on" }) isOn!: boolean; n = 1 }`);
    const a = code.readA("<A><n>2</n><active>True</active><new/></A>", {
      lenient: true,
      aliases: { active: "on" },
    });
    expect([a.isOn, a.n]).toEqual([true, 2]);
    expect(code.writeA({ isOn: false, n: 1 }, { ...BARE, indent: 2 }).trim()).toBe(
      "<A>\n  <on>false</on>\n  <n>1</n>\n</A>",
    );
    expect(validate(code.elements.A, { isOn: "yes", n: "1" }).map(({ path }) => path)).toEqual([
      "/A/on",
      "/A/n",
    ]);
  });

  it("spell names as xmlNames says", async () => {
    const { code } = await bind(`export class PostItem { @XmlAttribute() zipCode!: string }`, {
      xmlNames: "kebab",
    });
    expect(code.readPostItem('<post-item zip-code="1"/>')).toEqual({ zipCode: "1" });
  });

  it("need the classes that they create to be exported", async () => {
    await expect(bind("export class A { b!: B }\nclass B {}")).rejects.toThrow(/model\.ts:3:7: .*export/);
  });
});

describe("values keep the type of their field", () => {
  it("enums, by name, by number and as flags", async () => {
    const { code, expectXml } = await bind(`
      export enum Access { Read = 1, /** @XmlEnum({ name: "write" }) */ Write = 2 }
      export enum Size { /** @XmlEnum({ name: "large" }) */ L = "l" }
      export class A {
        @XmlAttribute() name!: Access; @XmlAttribute({ type: "int" }) n!: Access;
        @XmlAttribute({ list: true }) flags!: Access[]; size!: Size;
      }`);
    const value = { name: 2, n: 2, flags: [1, 2], size: "l" };
    await expectXml(value, '<A name="write" n="2" flags="Read write"><size>large</size></A>');
    expect(errorOf(() => code.writeA({ ...value, name: 3 }))).toMatchObject({ path: "/A/@name" });
    expect(errorOf(() => code.writeA({ ...value, n: 3 }))).toMatchObject({ path: "/A/@n" });
  });

  it("dates, bytes and numbers of any XSD type", async () => {
    const { code, expectXml } = await bind(`export class A {
      at!: Date; @XmlElement({ type: "date" }) day!: Date; bytes!: Uint8Array;
      @XmlElement({ type: "long" }) long!: number; @XmlElement({ type: "decimal" }) price!: number;
      @XmlElement({ type: "int" }) big!: bigint; @XmlElement({ type: "int" }) code!: string;
      size!: number | "auto";
    }`);
    const at = new Date("2025-03-04T05:06:07.080Z");
    const xml =
      "<A><at>2025-03-04T05:06:07.080Z</at><day>2025-03-04Z</day><bytes>AQI=</bytes><long>5</long>" +
      "<price>0.1</price><big>7</big><code>007</code><size>auto</size></A>";
    const bytes = new Uint8Array([1, 2]);
    await expectXml(
      { at, day: new Date("2025-03-04"), bytes, long: 5, price: 0.1, big: 7n, code: "007", size: "auto" },
      xml,
    );
    expect(errorOf(() => code.readA(xml.replace(">5<", ">9007199254740993<")))).toMatchObject({
      path: "/A/long",
    });
  });

  it("converted ones, as an attribute, as items, as a whole array and as text", async () => {
    const { expectXml } = await bind(`
      export const point = { parse: (text: string) => ({ x: Number(text) }), format: ({ x }: { x: number }) => String(x) };
      export const csv = { parse: (text: string) => text.split(","), format: (items: string[]) => items.join() };
      export class A {
        /** @XmlAttribute({ converter: point }) */ a!: { x: number };
        @XmlElement({ converter: point, type: "int" }) b!: { x: number }[];
        @XmlElement({ converter: csv }) c!: string[];
        d!: D;
      }
      export class D { @XmlText({ converter: point }) text!: { x: number } }`);
    await expectXml(
      { a: { x: 1 }, b: [{ x: 2 }, { x: 3 }], c: ["p", "q"], d: { text: { x: 4 } } },
      '<A a="1"><b>2</b><b>3</b><c>p,q</c><d>4</d></A>',
    );
  });

  it("null, undefined and empty, each apart", async () => {
    const { expectXml } = await bind(`export class A {
      a?: string | null; b!: (number | null)[]; @XmlArray() c!: string[] | null; @XmlArray() d?: string[]; grid!: number[][];
    }`);
    await expectXml(
      { a: null, b: [null, 0], c: null, d: [], grid: [[1], []] },
      `<A ${XSI}><a xsi:nil="true"/><b xsi:nil="true"/><b>0</b><c xsi:nil="true"/><d/><grid><item>1</item></grid><grid/></A>`,
    );
    await expectXml({ b: [], c: [], grid: [] }, "<A><c/></A>");
  });

  it("undeclared elements and attributes", async () => {
    const { code } = await bind(`export class A {
      a!: string; @XmlAnyElement() rest: XmlNode[] = []; @XmlAnyAttribute() more: XmlNodeAttribute[] = [];
    }`);
    const xml = '<A x="1"><a>2</a><y>3</y></A>';
    expect(code.readA(xml)).toMatchObject({
      rest: [{ local: "y", children: ["3"] }],
      more: [{ namespace: "", local: "x", value: "1" }],
    });
    expect(code.writeA(code.readA(xml), BARE)).toBe(xml);
  });

  it("each use of a generic class", async () => {
    const { code, model, expectXml } = await bind(`
      export class Box<T> { value!: T }
      export class A { a!: Box<number>; b!: Box<Date | null> }`);
    const xml = "<A><a><value>1</value></a><b><value>1970-01-01T00:00:00Z</value></b></A>";
    await expectXml({ a: { value: 1 }, b: { value: new Date(0) } }, xml);
    expect(code.readA(xml).b).toBeInstanceOf(model.Box);
    expect(code.writeA(code.readA(xml), BARE)).toBe(xml);
  });
});

describe("a map", () => {
  const KEYED = '@XmlMap({ item: "e", key: "k" })';

  it.each<[string, unknown, string]>([
    [`${KEYED} m!: Map<string, number>`, new Map([["a b", 1]]), '<e k="a b">1</e>'],
    [`${KEYED} m!: Map<number, Date>`, new Map([[1, new Date(0)]]), '<e k="1">1970-01-01T00:00:00Z</e>'],
    [`${KEYED} m!: Map<E, "a" | "b">`, new Map([[1, "b"]]), '<e k="Y">b</e>'],
    [`${KEYED} m!: Map<string, B>`, new Map([["a", { id: "1", n: 2 }]]), '<e k="a" id="1"><n>2</n></e>'],
    [`${KEYED} m!: Map<string, { n: number }>`, new Map([["a", { n: 2 }]]), '<e k="a"><n>2</n></e>'],
    [`${KEYED} m!: Map<string, string[]>`, new Map([["a", ["x"]]]), '<e k="a"><item>x</item></e>'],
    [
      `${KEYED} m!: Record<string, Record<string, boolean>>`,
      { a: { b: true } },
      '<e k="a"><e k="b">true</e></e>',
    ],
    [`${KEYED} m!: Record<number, string>`, { 1: "a" }, '<e k="1">a</e>'],
    [`${KEYED} m!: Partial<Record<E, string>>`, { 1: "a" }, '<e k="Y">a</e>'],
    ["m!: Record<string, E>", { a: 0, b: 1 }, "<a>X</a><b>Y</b>"],
    ["m!: { [key: string]: B }", { a: { id: "1", n: 2 } }, '<a id="1"><n>2</n></a>'],
    ["m!: Map<E, number[]>", new Map([[0, [1]]]), "<X><item>1</item></X>"],
  ])("%s", async (field, m, entries) => {
    const { expectXml } = await bind(`
      export enum E { X, Y }
      export class B { @XmlAttribute() id!: string; n!: number }
      @XmlRoot() export class A { ${field} }`);
    await expectXml({ m }, `<A><m>${entries}</m></A>`);
  });

  it("keeps its entries in the namespace of its class", async () => {
    const { expectXml } = await bind(
      '@XmlRoot({ namespace: "urn:a" }) export class A { m!: Record<string, number> }',
    );
    await expectXml({ m: { x: 1 } }, '<A xmlns="urn:a"><m><x>1</x></m></A>');
  });

  it("holds null where its type allows", async () => {
    const { expectXml } = await bind(
      `export class A { ${KEYED} a!: Map<string, number | null>; b!: Record<string, number | null> }`,
    );
    await expectXml(
      { a: new Map([["x", null]]), b: { y: null } },
      `<A ${XSI}><a><e xsi:nil="true" k="x"/></a><b><y xsi:nil="true"/></b></A>`,
    );
  });

  it("loses no entry and takes no bad one", async () => {
    const { code } = await bind("export class A { m!: Record<string, number> }");
    expect(Object.entries(code.readA("<A><m><__proto__>1</__proto__></m></A>").m)).toEqual([
      ["__proto__", 1],
    ]);
    expect(errorOf(() => code.readA("<A><m><a>1</a><a>2</a></m></A>"))).toMatchObject({
      name: "XmlError",
      line: 1,
    });
    expect(errorOf(() => code.readA("<A><m><a>one</a></m></A>"))).toMatchObject({
      code: "value",
      path: "/A/m/a[1]",
    });
    expect(errorOf(() => code.writeA({ m: { "a b": 1 } }))).toMatchObject({ name: "XmlError" });
  });
});
