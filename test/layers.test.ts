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

describe("xsdgen/rules", () => {
  it("stands on the runtime alone, and its XPath knows no Schematron", () => {
    expect(importsOf("rules").filter(({ to }) => !/^(?:rules|runtime)\//.test(to))).toEqual([]);
    expect(importsOf("rules/xpath").filter(({ to }) => /^rules\/(?!xpath\/)/.test(to))).toEqual([]);
  });

  it("is entered only by its doors", () => {
    const entries = imports.filter(({ from, to }) => !from.startsWith("rules/") && to.startsWith("rules/"));
    const doors = ["rules/index.js", "rules/rule-set.js", "rules/table.js", "rules/xpath/index.js"];
    expect(entries.filter(({ to }) => !doors.includes(to))).toEqual([]);
  });
});

describe("xsdgen/security", () => {
  it("stands on the runtime, soap and rules, and nothing stands on it", () => {
    const allowed = /^(?:security|soap|rules|runtime)\/|^node:|^xml-crypto$/;
    expect(importsOf("security").filter(({ to }) => !allowed.test(to))).toEqual([]);
    const entries = imports.filter(
      ({ from, to }) => !from.startsWith("security/") && /^security\/|^xml-crypto/.test(to),
    );
    expect(entries).toEqual([]);
  });
});

describe("the generator", () => {
  it.each([
    ["support", /^(pipeline|diff|commands|cli)\//],
    ["pipeline", /^(diff|commands|cli)\/|^commander/],
    ["diff", /^(commands|cli)\/|^commander|^node:/],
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
