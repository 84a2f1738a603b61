import { describe, expect, it } from "vitest";
import { fromJson, standardSchema, toJson, writeChunks } from "xsdgen/runtime";
import { BARE, errorOf, XSI } from "../../support/generated.js";
import { bindModel, collect } from "./support.js";

const { code, make, read, each, edit, expectXml, expectVerdict, readError, expectSameInComments } =
  await bindModel(`
  export abstract class Shape {}
  export class Circle extends Shape { @XmlAttribute() r!: number }
  export class Ring extends Circle { @XmlAttribute() inner!: number }
  export class Square extends Shape { @XmlAttribute() side!: number }
  export class Blob extends Shape {}
  export class Group extends Shape { @XmlChoice({ circle: Circle, group: () => Group }) parts: (Circle | Group)[] = [] }

  @XmlRoot() export class Drawing {
    @XmlChoice({ circle: Circle, square: Square }) shapes: (Circle | Square)[] = [];
  }
  @XmlRoot() export class Based {
    @XmlChoice({ circle: Circle, square: Square }) one!: Shape;
    @XmlArray() @XmlChoice({ square: Square, group: Group }) more = new Set<Shape>();
  }
  export enum Level { Low, High }
  @XmlRoot() export class Values {
    @XmlChoice({ text: String, level: Level, flag: Boolean, day: Date, big: BigInt }) all: (string | Level | boolean | Date | bigint)[] = [];
  }

  export interface Card { number: string }
  export interface Wire { number: string; bank?: string }
  export interface Cash { kind: "cash" }
  export interface Coin { kind: "coin" }
  @XmlRoot() export class Order {
    /** @XmlChoice({ card: Card, wire: Wire, cash: Cash, coin: Coin }) */ pay?: Card | Wire | Cash | Coin;
  }`);

const circle = make("Circle", { r: 1 });
const square = make("Square", { side: 2 });

describe("XmlChoice", () => {
  const DRAWING = '<Drawing><circle r="1"/><square side="2"/><circle r="1"/></Drawing>';

  it("writes an element for each class, in order", async () => {
    const drawing = make("Drawing", { shapes: [circle, square, circle] });
    await expectXml(drawing, DRAWING);
    expect(read(DRAWING)).toStrictEqual(drawing);
    await expectXml(make("Drawing"), "<Drawing/>");
  });

  it("serves a single member, a base class, a wrapper and a class that holds itself", async () => {
    const more = new Set([make("Group", { parts: [make("Group"), circle] }), square]);
    await expectXml(
      make("Based", { one: square, more }),
      '<Based><square side="2"/><more><group><group/><circle r="1"/></group><square side="2"/></more></Based>',
    );
    for (const xml of ["<Based/>", '<Based><circle r="1"/><square side="2"/></Based>']) {
      expect(readError(xml).name).toBe("XmlError");
      expectVerdict(xml, false);
    }
  });

  it("writes a subclass as its nearest element, and refuses a class that has none", async () => {
    await expectXml(
      make("Drawing", { shapes: [make("Ring", { r: 2, inner: 1 })] }),
      `<Drawing ${XSI}><circle xsi:type="Ring" r="2" inner="1"/></Drawing>`,
    );
    expect(errorOf(() => code.writeBased(make("Based", { one: make("Blob") }))).message).toBe(
      "/Based: expected a value for <circle> or <square>, but found an instance of Blob",
    );
  });

  it("tells simple values by their kind", () =>
    expectXml(
      make("Values", { all: ["1", 1, true, new Date(0), 1n] }),
      "<Values><text>1</text><level>High</level><flag>true</flag><day>1970-01-01T00:00:00Z</day><big>1</big></Values>",
    ));

  it("tells literals by their members, and else by the element that they were read from", async () => {
    expect(code.writeDrawing({ shapes: [{ ...circle }, { ...square }, { r: 1 }] }, BARE)).toBe(DRAWING);
    await expectXml(
      make("Order", { pay: { kind: "coin" } }),
      "<Order><coin><kind>coin</kind></coin></Order>",
    );
    const xml = "<Order><wire><number>1</number></wire></Order>";
    await expectXml(read(xml), xml);
    expect(errorOf(() => code.writeOrder({ pay: { number: "1" } })).message).toContain("<card> or <wire>");
  });

  it("streams bare values both ways", async () => {
    expect(await each(DRAWING, "Drawing", "shapes")).toStrictEqual([circle, square, circle]);
    async function* shapes() {
      yield* [circle, square, circle];
    }
    expect((await collect(writeChunks(code.elements.Drawing, { shapes: shapes() }, BARE))).join("")).toBe(
      DRAWING,
    );
  });

  it("is rewritten where a class has changed", () => {
    const xml = "<Drawing><circle r='1.0'/><circle r='3'/></Drawing>";
    expect(edit(xml, ({ shapes }) => (shapes[1] = square))).toMatch(
      /^<Drawing><circle r='1.0'\/><square side=.2.\/><\/Drawing>$/,
    );
  });

  it("names the element in JSON, and the index in an issue", () => {
    const { Drawing } = code.elements;
    expect(toJson(Drawing, { shapes: [square] })).toEqual({
      shapes: [{ name: "square", value: { side: 2 } }],
    });
    expect(errorOf(() => fromJson(Drawing, { shapes: [{ r: 1 }] })).message).toContain(
      '"circle" or "square"',
    );
    expect(standardSchema(Drawing)["~standard"].validate({ shapes: [square, { r: "x" }] })).toMatchObject({
      issues: [{ path: ["shapes", 1, "r"] }],
    });
  });
});

it("doc comments say the same", expectSameInComments);
