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

describe("the layers", () => {
  it("let the runtime import only itself and saxes", () => {
    const outside = importsOf("runtime").filter(({ to }) => !to.startsWith("runtime/"));
    expect([...new Set(outside.map(({ to }) => to))].sort()).toEqual(["saxes"]);
  });

  it("leave saxes to one module", () => {
    expect(imports.filter(({ to }) => /^saxes\b/.test(to)).map(({ from }) => from)).toEqual([
      "runtime/xml/stream-parser.ts",
    ]);
  });

  it("keep TypeScript out of the schema", () => {
    expect(importsOf("schema").filter(({ to }) => /^(model|emit|reflect)\/|^ts-morph/.test(to))).toEqual([]);
  });

  it("keep syntax out of the model", () => {
    expect(importsOf("model").filter(({ to }) => /^emit\/|^ts-morph/.test(to))).toEqual([]);
  });

  it("keep the command line at the edge", () => {
    const reachIn = imports.filter(
      ({ from, to }) => !from.startsWith("cli/") && /^cli\/|^commander/.test(to),
    );
    expect(reachIn).toEqual([]);
  });
});
