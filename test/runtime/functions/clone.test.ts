import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { clone } from "xsdgen/runtime";
import { bind } from "../../pipeline/reflect/bound-support.js";
import { BARE, codeFor, XSI } from "../../support/generated.js";
import { attribute, element, extension, MANY, sequence } from "../write/support.js";

const code = await codeFor(
  element("zoo", sequence([element("name"), element("animal", "Animal", MANY)])) +
    sequence([], attribute("id", "xs:int"), 'name="Animal"') +
    extension("Bird", "Animal", []),
);
const ZOO = `<zoo ${XSI} xmlns:unused="urn:u"><name>Z</name><extra>1</extra><animal xsi:type="Bird" id="1"/></zoo>`;
const read = () => code.readZoo(ZOO, { lenient: true });

describe("clone", () => {
  it("keeps derived types, unknown content and the root's prefixes", () => {
    expect(code.writeZoo(clone(read()), BARE)).toBe(ZOO);
  });

  it("replaces members of the copy alone", () => {
    const zoo = read();
    const copy = clone(zoo, { animal: zoo.animal.map((animal) => clone(animal, { id: 2 })) });
    expect(code.writeZoo(copy, BARE)).toBe(ZOO.replace('id="1"', 'id="2"'));
    clone(zoo).animal[0].id = 3;
    expect(code.writeZoo(zoo, BARE)).toBe(ZOO);
  });

  it("keeps shared objects and cycles, also through Maps and Sets", () => {
    const shared = { n: 1 };
    const value = { list: [shared], map: new Map([[shared, shared]]), set: new Set([shared]) };
    const copy = clone(Object.assign(value, { self: value }));
    const [item] = copy.list;
    expect(copy).toStrictEqual(value);
    expect([item === shared, copy.self === copy]).toEqual([false, true]);
    expect([copy.map.get(item) === item, copy.set.has(item)]).toEqual([true, true]);
  });

  it("copies dates and bytes, those of another realm too", () => {
    const foreign = runInNewContext("[new Date(5), Uint8Array.of(1), new Map([[1, 2]]), {}]");
    const value = [new Date(5), Buffer.from("a"), ...foreign];
    const copy = clone(value);
    expect(copy).toEqual(value);
    expect(copy.filter((item) => value.includes(item))).toEqual([]);
    copy[1][0] = 0;
    expect(value[1].toString()).toBe("a");
  });

  it("shares an object whose state is hidden, and copies one that shows it", () => {
    class Money {
      cents = 5;
    }
    const value = { url: new URL("urn:a"), pattern: /a/, money: new Money() };
    const copy = clone(value);
    expect([copy.url === value.url, copy.pattern === value.pattern]).toEqual([true, true]);
    expect(copy.money).toStrictEqual(new Money());
    expect(copy.money).not.toBe(value.money);
  });

  it("gives a copy of a frozen value that can be changed", () => {
    expect(clone(Object.freeze({ a: 1 }), { a: 2 })).toEqual({ a: 2 });
  });

  it("follows a chain of any length", () => {
    let chain = { depth: 0 };
    for (let depth = 1; depth <= 20_000; depth++) chain = { depth, next: chain };
    let last = clone(chain);
    while (last.next) last = last.next;
    expect(last.depth).toBe(0);
  });

  it("keeps a user's class with private fields and accessors", async () => {
    const bound = await bind(`
      export class A {
        #tags: string[] = [];
        get tags(): string[] { return this.#tags; }
        set tags(tags: string[]) { this.#tags = tags?.slice(); }
        note?: string = "initial";
      }`);
    const original = bound.code.readA("<A><tags>a</tags></A>");
    const copy = clone(original);
    original.tags.push("b");
    expect(copy).toBeInstanceOf(bound.model.A);
    expect(bound.code.writeA(copy, BARE)).toBe("<A><tags>a</tags></A>");
  });
});
