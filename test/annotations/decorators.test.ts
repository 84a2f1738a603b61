import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { Project, ts } from "ts-morph";
import { describe, expect, it } from "vitest";
import * as annotations from "../../src/annotations/index.js";
import { ANNOTATIONS } from "../../src/pipeline/reflect/source/vocabulary.js";

const IMPORT = `import { ${Object.keys(ANNOTATIONS).join(", ")} } from "../../src/annotations/index.js";\n`;

const MODEL = `
  @XmlRoot({ name: "a", list: "all" }) @XmlRoot() @XmlType({ namespace: "urn:a" })
  export class A<T> {
    @XmlAttribute({ type: "int", minInclusive: 0 }) a = 1;
    @XmlElement({ converter: { parse: Number, format: (n: number) => String(n) } }) b = 2;
    @XmlArray({ item: "i" }) c: T[] = [];
    @XmlMap({ key: "k" }) d = {};
    @XmlText() accessor e = "e";
    @XmlAnyElement() f = [];
    @XmlAnyAttribute() g = [];
    @XmlParent() h = null;
    @XmlChoice({ a: () => A, n: Number }) @XmlElement({ path: "p" }) j?: A<T> | number;
    @XmlElement({ where: { k: "v" }, aliases: ["old"] }) k?: string;
    @XmlId({ name: "id" }) l?: string;
    @XmlRef() m?: A<T>;
    @XmlIgnore() get i(): string { return "i"; }
  }
  @XmlIgnore() export abstract class B { protected constructor() {} }`;

function compile(code: string, experimentalDecorators: boolean): { faulty: string[]; js: string } {
  const project = new Project({
    compilerOptions: {
      experimentalDecorators,
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      lib: ["lib.es2023.d.ts"],
      types: [],
    },
  });
  const file = project.createSourceFile(fileURLToPath(new URL("model.ts", import.meta.url)), IMPORT + code);
  const lines = file.getFullText().split("\n");
  const numbers = new Set(file.getPreEmitDiagnostics().map((diagnostic) => diagnostic.getLineNumber() ?? 0));
  return {
    faulty: [...numbers].map((line) => lines[line - 1] ?? ""),
    js: file.getEmitOutput().getOutputFiles()[0]?.getText() ?? "",
  };
}

it("exports the annotations that reflection knows, and nothing else", () => {
  expect(Object.keys(annotations).toSorted()).toEqual(Object.keys(ANNOTATIONS).toSorted());
});

describe.each([
  ["standard", false],
  ["legacy", true],
])("as %s decorators, annotations", (_, legacy) => {
  it("compile, and change nothing at run time", () => {
    const { faulty, js } = compile(MODEL, legacy);
    expect(faulty).toEqual([]);
    const script = `${js}; const a = new exports.A(); JSON.stringify([a, a.e, a.i])`;
    expect(JSON.parse(runInNewContext(script, { exports: {}, require: () => annotations }))).toEqual([
      { a: 1, b: 2, c: [], d: {}, f: [], g: [], h: null },
      "e",
      "i",
    ]);
  });

  it("are refused by the compiler where they do not belong", () => {
    const mistakes = [
      "@XmlElement() class A {}",
      "class B { @XmlRoot() b = 1 }",
      'class C { @XmlElement({ type: "integr" }) c = 1 }',
      'class D { @XmlArray({ key: "k" }) d = [] }',
      "class E { @XmlElement e = 1 }",
    ];
    expect(compile(mistakes.join("\n"), legacy).faulty).toEqual(mistakes);
  });
});
