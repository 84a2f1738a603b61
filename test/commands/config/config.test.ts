import path from "node:path";
import { describe, expect, it } from "vitest";
import { checkOptions } from "../../../src/commands/config/check-options.js";
import { findConfig, loadConfig } from "../../../src/commands/config/load.js";
import { resolveTargets } from "../../../src/commands/config/targets.js";
import { enterProject, writeFiles } from "../../support/project.js";

const load = (file: string): ReturnType<typeof loadConfig> => loadConfig(path.resolve(file));
const config = (body: string): string =>
  `import { defineConfig } from "xsdgen";\nexport default defineConfig(${body});\n`;

describe("a config file", () => {
  it.each([
    ["xsdgen.config.ts", config('{ inputs: ["NAME"] as string[] }')],
    ["xsdgen.config.mts", config('[{ inputs: ["NAME"] }]')],
    ["xsdgen.config.js", config('{ inputs: ["NAME"] }')],
    ["xsdgen.config.js", 'module.exports = require("xsdgen").defineConfig({ inputs: ["NAME"] });'],
    ["xsdgen.config.mjs", config('{ inputs: [await Promise.resolve("NAME")] }')],
    ["xsdgen.config.json", '\uFEFF{ "inputs": ["NAME"] }'],
  ])("is found as %s, and read afresh after an edit", async (name, text) => {
    const folder = enterProject();
    for (const input of ["a.xsd", "b.xsd"]) {
      writeFiles({ [name]: text.replace("NAME", input) });
      expect(await findConfig()).toBe(path.join(folder, name));
      expect(await load(name)).toEqual([{ inputs: [`${folder}/${input}`], outDir: `${folder}/generated` }]);
    }
  });

  it("has paths relative to itself", async () => {
    const map = { Money: "./money.js#money", Day: "days#day", "xs:decimal": "number" };
    const target = { inputs: ["../s/*.xsd"], outDir: "out", catalog: "c.xml", map };
    const folder = enterProject({ "sub/c.json": JSON.stringify(target) });
    expect(await load("sub/c.json")).toEqual([
      {
        inputs: [`${folder}/s/*.xsd`],
        outDir: `${folder}/sub/out`,
        catalog: [`${folder}/sub/c.xml`],
        map: { ...map, Money: `${folder}/sub/money.js#money` },
      },
    ]);
  });

  it("tells of the modules that it imports", async () => {
    const folder = enterProject({
      "c.ts": 'import { inputs } from "./shared.js";\nexport default { inputs };',
      "shared.ts": 'export const inputs = ["a.xsd"];',
    });
    const seen = new Set<string>();
    await loadConfig(`${folder}/c.ts`, (file) => seen.add(file));
    expect([...seen]).toEqual([`${folder}/c.ts`, `${folder}/shared.ts`]);
  });

  it.each([
    [
      "c.ts",
      config('{\n  inputs: ["a"],\n  outdir: "x" }'),
      'c.ts:4:3: unknown option "outdir"; did you mean "outDir"?',
    ],
    ["c.ts", config('[{ inputs: ["a"] }, {}]'), 'c.ts:1:1: target 2: the option "inputs" is missing'],
    ["c.ts", "export const config = {};", "c.ts:1:1: the config has no target"],
    [
      "c.ts",
      "export default {\n  inputs: [,;",
      "c.ts:2:13: cannot load the config: ParseError: Unexpected token",
    ],
    ["c.ts", 'throw new Error("no token");', "cannot load c.ts: no token"],
    ["c.json", '{\n  "inputs": ["a"],\n}', "c.json:3:1: cannot load the config: "],
  ])("is faulted with its place: %s %j", async (name, text, message) => {
    enterProject({ [name]: text });
    await expect(load(name)).rejects.toThrow(message);
  });

  it("gives way to flags, and shares its map with them", async () => {
    const folder = enterProject({
      "c.json":
        '{ "inputs": ["a.xsd"], "names": "camel", "specified": true, "map": { "A": "Date", "B": "Date" } }',
    });
    expect(
      await resolveTargets(`${folder}/c.json`, { names: "preserve", map: { B: "string" } }),
    ).toMatchObject([{ names: "preserve", specified: true, map: { A: "Date", B: "string" } }]);
  });

  it("cannot send two targets to one folder", async () => {
    const folder = enterProject({ "c.json": '[{ "inputs": ["a.xsd"] }, { "inputs": ["b.xsd"] }]' });
    await expect(resolveTargets(`${folder}/c.json`, {})).rejects.toThrow("two targets write to generated");
  });
});

describe("options", () => {
  it.each([
    [{ out: "x" }, 'unknown option "out"; did you mean "outDir"?'],
    [{ toString: 1 }, 'unknown option "toString"; the options are inputs, outDir, '],
    [
      { runtime: "inlne" },
      'the option "runtime" must be "package" or "inline", not "inlne"; did you mean "inline"?',
    ],
    [{ check: "yes" }, 'the option "check" must be true or false, not "yes"'],
    [
      { inputs: "a.xsd" },
      'the option "inputs" must be an array of one or more files, folders or globs, not "a.xsd"',
    ],
    [
      { map: ["a=b"] },
      'the option "map" must be an object such as { "xs:decimal": "number" }, not [ \'a=b\' ]',
    ],
  ])("are refused with the way out: %j", (options, message) => {
    expect(() => checkOptions({ inputs: ["a.xsd"], ...options })).toThrow(message);
  });
});
