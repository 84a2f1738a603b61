import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { ts } from "ts-morph";
import { describe, expect, it } from "vitest";

const src = fileURLToPath(new URL("../src", import.meta.url));

/** Every import in src/, of types too. A relative one is given as a path from src/. */
const imports = globSync("**/*.ts", { cwd: src }).flatMap((from) =>
  ts.preProcessFile(readFileSync(path.join(src, from), "utf8")).importedFiles.map(({ fileName }) => ({
    from,
    to: fileName.startsWith(".") ? path.posix.join(path.posix.dirname(from), fileName) : fileName,
  })),
);

function importsOf(folder: string): typeof imports {
  const found = imports.filter(({ from }) => from.startsWith(`${folder}/`));
  expect(found).not.toEqual([]);
  return found;
}

/** The runtime's folders, lowest first. */
const FLOORS = [
  "base",
  "xml",
  "datatypes",
  "table",
  "linked",
  "xsd",
  "json-schema",
  "observe",
  "read",
  "write",
  "features",
  "functions",
];

/** The floors whose index.ts the generator and the other entry points may import. */
const DOORS = ["base", "xml", "datatypes", "table", "linked", "xsd", "json-schema", "observe"].map(
  (floor) => `runtime/${floor}/index.js`,
);

/** The runtime's own entry points stand on top. */
function floorOf(file: string): number {
  const [, folder, below] = file.split("/");
  if (below === undefined) return FLOORS.length;
  expect(FLOORS).toContain(folder);
  return FLOORS.indexOf(folder);
}

describe("the runtime", () => {
  it("imports only itself", () => {
    const outside = importsOf("runtime").filter(({ to }) => !to.startsWith("runtime/"));
    expect(outside).toEqual([]);
  });

  it("has no floor that imports one above it, even for a type", () => {
    const inside = importsOf("runtime").filter(({ to }) => to.startsWith("runtime/"));
    expect(inside.filter(({ from, to }) => floorOf(to) > floorOf(from))).toEqual([]);
  });

  it("is entered only by its doors", () => {
    const entries = imports.filter(
      ({ from, to }) => !from.startsWith("runtime/") && to.startsWith("runtime/"),
    );
    const doors = [
      "runtime/index.js",
      "runtime/core.js",
      "runtime/read/faults.js",
      "runtime/embedding.js",
      ...DOORS,
    ];
    expect(entries.filter(({ to }) => !doors.includes(to))).toEqual([]);
  });
});

describe.each([
  { layer: "annotations", below: /^runtime\//, doors: [] },
  { layer: "sample", below: /^runtime\//, doors: ["index", "drafting"] },
  { layer: "rules", below: /^runtime\//, doors: ["index", "rule-set", "table", "xpath/index"] },
  { layer: "soap", below: /^runtime\//, doors: ["index", "securing", "outline", "publish/wsdl"] },
  { layer: "security", below: /^(?:runtime|soap|rules)\/|^node:|^xml-crypto$/, doors: [] },
  {
    layer: "diff",
    below: /^(?:runtime|sample|support|pipeline)\/|^fastest-levenshtein$/,
    doors: ["index", "change"],
  },
])("the layer $layer", ({ layer, below, doors }) => {
  const isInside = (file: string): boolean => file.startsWith(`${layer}/`);

  it("imports only what is below it", () => {
    expect(importsOf(layer).filter(({ to }) => !isInside(to) && !below.test(to))).toEqual([]);
  });

  it("is entered only by its doors", () => {
    const entries = imports.filter(({ from, to }) => !isInside(from) && isInside(to));
    expect(entries.filter(({ to }) => !doors.some((door) => to === `${layer}/${door}.js`))).toEqual([]);
  });
});

it("XPath knows no Schematron", () => {
  expect(importsOf("rules/xpath").filter(({ to }) => /^rules\/(?!xpath\/)/.test(to))).toEqual([]);
  expect(importsOf("pipeline/xpath").filter(({ to }) => /^pipeline\/(?!xpath\/)/.test(to))).toEqual([]);
});

it("xml-crypto, which may not be installed, is left to security", () => {
  expect(imports.filter(({ from, to }) => to === "xml-crypto" && !from.startsWith("security/"))).toEqual([]);
});

describe("the generator", () => {
  it.each([
    ["support", /^(pipeline|diff|commands|cli)\//],
    ["pipeline", /^(diff|commands|cli)\/|^commander/],
    ["commands", /^cli\/|^commander/],
  ])("keeps %s below what calls it", (folder, above) => {
    expect(importsOf(folder).filter(({ to }) => above.test(to))).toEqual([]);
  });

  it.each(["load", "schema", "tabulate", "schematron", "xpath"])("keeps TypeScript out of %s", (stage) => {
    const typescript = /^pipeline\/(model|emit|reflect)\/|^ts-morph/;
    expect(importsOf(`pipeline/${stage}`).filter(({ to }) => typescript.test(to))).toEqual([]);
  });

  it("keeps syntax out of the model", () => {
    expect(importsOf("pipeline/model").filter(({ to }) => /^pipeline\/emit\/|^ts-morph/.test(to))).toEqual(
      [],
    );
  });

  it("leaves saxes to one module", () => {
    expect(imports.filter(({ to }) => /^saxes\b/.test(to)).map(({ from }) => from)).toEqual([
      "pipeline/load/parse.ts",
    ]);
  });
});
