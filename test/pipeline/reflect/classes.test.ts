import path from "node:path";
import { describe, expect, it } from "vitest";
import { compileErrors } from "../../../src/support/xmllint.js";
import { IMPORTS, MANY, reflect, sequence } from "./support.js";

const ID = { complex: "elements", attributes: [{ name: "id", type: "xs:string", required: true }] };

describe("roots", () => {
  it("are declared by each XmlRoot, and by its list", async () => {
    const { elements, types } = await reflect(`
      @XmlRoot({ name: "a", list: "all" }) @XmlRoot({ name: "old" }) export class A {}
      export class Unused {}`);
    expect(Object.keys(elements)).toEqual(["a", "all", "old"]);
    expect(types).toEqual({
      A: { complex: "elements" },
      [String(elements["all"]?.type)]: sequence({ ref: "a", ...MANY }),
    });
  });

  it("are the exported classes that no other holds, where none is marked", async () => {
    const { elements } = await reflect(`
      export class Line { order?: Order; next?: Line }
      export class Tree { children!: Tree[] }
      export abstract class Base {}
      export class Gift extends Line {}
      export class Book extends Base { orders!: Order[] }
      export class Order { lines!: Line[] }
      class Hidden {}`);
    expect(Object.keys(elements)).toEqual(["Book", "Tree"]);
  });

  it("are the classes asked for, and nothing else is kept", async () => {
    const { elements, types } = await reflect(
      `@XmlRoot() export class A { b!: B } export class B { @XmlParent() a?: A } @XmlType() export class C {}`,
      { classes: ["B"] },
    );
    expect([Object.keys(elements), Object.keys(types)]).toEqual([["B"], ["B"]]);
  });
});

describe("inheritance", () => {
  it("finds subclasses at any depth, but none that is ignored or only shares a base", async () => {
    const { types } = await reflect(`
      abstract class Entity {}
      class Stranger extends Entity {}
      @XmlRoot() export class Zoo extends Entity { animal!: Animal }
      abstract class Animal { abstract legs: number }
      class Bird extends Animal { legs = 2; wings!: number }
      class Owl extends Bird {}
      @XmlIgnore() class Mock extends Animal { legs = 0 }
      class Mocker extends Mock {}`);
    expect(Object.keys(types).toSorted()).toEqual(["Animal", "Bird", "Entity", "Owl", "Zoo"]);
    expect(types["Animal"]).toEqual({ ...sequence({ element: "legs", type: "xs:double" }), abstract: true });
    expect(types["Bird"]).toEqual({
      ...sequence({ element: "wings", type: "xs:double" }),
      extends: "Animal",
    });
  });

  it("gives each use of a generic a type of its own", async () => {
    const { types } = await reflect(`
      class Page<T> { items!: T[] }
      class Names extends Page<string> {}
      export class A { a!: Page<string>; b!: Page<A>; c!: Partial<{ n: number }> }`);
    expect(types["PageOfString"]).toEqual(sequence({ element: "items", type: "xs:string", ...MANY }));
    expect(types["PageOfA"]).toEqual(sequence({ element: "items", type: "A", ...MANY }));
    expect(types["Names"]).toEqual({ complex: "elements", extends: "PageOfString" });
    expect(types["PartialOfObject"]).toEqual(sequence({ element: "n", type: "xs:double", min: 0 }));
  });

  it("takes in the fields of a mixin and of a further base", async () => {
    const { types } = await reflect(`
      const stamped = <B extends new (...args: any[]) => object>(Base: B) => class extends Base { at!: number };
      interface P { p: string } interface Q { q: string } interface R extends P, Q {}
      export class A extends stamped(class {}) { r!: R }`);
    expect(types["A"]).toEqual(sequence({ element: "r", type: "R" }, { element: "at", type: "xs:double" }));
    expect(types["R"]).toEqual({ ...sequence({ element: "q", type: "xs:string" }), extends: "P" });
  });
});

describe("namespaces", () => {
  it("pass from a root to what it holds, and each gets a file", async () => {
    const { files, types, elements } = await reflect(`
      @XmlRoot({ name: "a", namespace: "urn:post" }) export class A {
        b!: B; c!: C;
        @XmlElement({ namespace: "urn:geo" }) zip!: string;
        @XmlElement({ namespace: "" }) bare!: string;
      }
      class B {
        @XmlElement({ namespace: "urn:geo" }) zip!: string;
        @XmlAttribute({ name: "lang", namespace: "http://www.w3.org/XML/1998/namespace" }) language?: string;
      }
      @XmlType({ name: "Place", namespace: "urn:geo" }) class C { back?: B }`);
    expect(Object.keys(files)).toEqual(["post.xsd", "geo.xsd", "xml.xsd"]);
    expect(Object.keys(elements)).toEqual(["geo:zip", "post:a"]);
    expect(types["post:A"]).toEqual(
      sequence(
        { element: "post:b", type: "post:B" },
        { element: "post:c", type: "geo:Place" },
        { ref: "geo:zip" },
        { element: "bare", type: "xs:string" },
      ),
    );
    expect(await compileErrors(files)).toEqual([]);
  });
});

describe("the source", () => {
  it.each([
    ["an alias", `import { XmlAttribute as Attr } from "xsdgen/annotations";`, "@Attr()"],
    ["a namespace import", `import * as xml from "xsdgen/annotations";`, "@xml.XmlAttribute()"],
    ["a re-export", `import { Attribute } from "./barrel.js";`, "@Attribute()"],
    ["a constant", `${IMPORTS} const key = XmlAttribute({ name: "id" });`, "@key"],
    ["an import that cannot be found", `import { XmlAttribute as Attr } from "../gone.js";`, "@Attr()"],
    ["a doc comment", "", "/** @XmlAttribute */"],
    [
      "a doc comment of several lines",
      "",
      '\n/**\n * @see other\n * @XmlAttribute({\n *   name: "id",\n * }) and prose (\n */',
    ],
    [
      "a doc comment that names a constant",
      `import { NAMES } from "./barrel";`,
      "/** @XmlAttribute({ name: NAMES.id }) */",
    ],
    [
      "a decorator among those of other libraries",
      `${IMPORTS} import { Column } from "orm";`,
      "@Column() @XmlAttribute()",
    ],
  ])("is annotated through %s", async (_, imports, annotation) => {
    const { types } = await reflect({
      "barrel.ts": `export { XmlAttribute as Attribute } from "xsdgen/annotations"; export const NAMES = { id: "id" };`,
      "model.ts": `${imports}\nexport class A { ${annotation} id!: string }`,
    });
    expect(types["A"]).toEqual(ID);
  });

  it("takes no annotation from prose, from code in backticks or from the line before", async () => {
    const { types } = await reflect(`export class A {
      a!: string; /** @XmlIgnore */
      // @XmlAttribute()
      /** Mail me@XmlRoot, or use \`@XmlAttribute()\`. */
      b!: string;
    }`);
    expect(types["A"]).toMatchObject(
      sequence({ element: "a" }, { element: "b", doc: "Mail me@XmlRoot, or use `@XmlAttribute()`." }),
    );
  });

  it("is followed through re-exports, aliases and tsconfig paths, and is never run", async () => {
    const seen: string[] = [];
    const { elements, types } = await reflect(
      {
        "tsconfig.json": `{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }`,
        "tsconfig.app.json": `{ /* JSONC */ "extends": "./config/base.json", }`,
        "config/base.json": `{ "compilerOptions": { "paths": { "@lib/*": ["../lib/*"] } } }`,
        "model.ts": `export * from "./order.ts"; import "./missing.js"; throw new Error("run");`,
        "order.ts": `import type { Lines } from "@lib/index"; export class Order { lines!: Lines }`,
        "lib/index.ts": `import { Line } from "./line.js"; export type Lines = readonly Line[];`,
        "lib/line.ts": `export class Line { /** @XmlAttribute() */ id!: string }`,
      },
      { onFile: (file) => seen.push(path.relative(".", file)) },
    );
    expect(elements).toEqual({ Order: { type: "Order" } });
    expect(types).toEqual({ Order: sequence({ element: "lines", type: "Line", ...MANY }), Line: ID });
    expect(seen).toEqual(
      expect.arrayContaining(["model.ts", "lib/line.ts", "config/base.json", "missing.ts"]),
    );
  });

  it("may be interfaces and aliases alone", async () => {
    const { elements, types } = await reflect(`
      /**
       * An order.
       * @XmlRoot({ name: "order" })
       */
      export interface Order { line: Line }
      type Line = { /** @XmlAttribute() */ id: string };`);
    expect(elements).toEqual({ order: { type: "Order" } });
    expect(types).toEqual({
      Order: { ...sequence({ element: "line", type: "Line" }), doc: "An order." },
      Line: ID,
    });
  });

  it("may have a byte-order mark and CRLF", async () => {
    const { types } = await reflect({
      "model.ts": "\uFEFF/**\r\n * One.\r\n * Two.\r\n */\r\nexport class A {}\r\n",
    });
    expect(types["A"]).toEqual({ complex: "elements", doc: "One.\nTwo." });
  });
});
