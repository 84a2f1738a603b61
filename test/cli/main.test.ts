import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { source, startNode, xsdgen } from "../support/command-line.js";
import { enterProject } from "../support/project.js";

/** Makes the import of any module whose URL matches fail. */
function forbid(pattern: RegExp): string {
  const hooks = `export async function load(url, context, next) {
    if (${String(pattern)}.test(url)) throw new Error("loaded " + url);
    return next(url, context);
  }`;
  const url = JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`);
  return `(await import("node:module")).register(${url});`;
}

const HEAVY = /node_modules\/(ts-morph|xmllint-wasm|jiti|chokidar)\/|src\/(compile\.ts|model\/|emit\/)/;

describe("xsdgen", () => {
  it.each(["generate", "export", "infer", "validate", "sample", "pull", "init"])(
    "%s --help has an example",
    async (name) => {
      const { status, stdout } = await xsdgen(name, "--help");
      expect(status).toBe(0);
      expect(stdout).toMatch(new RegExp(`Examples?:\\n\\s+(\\$ )?xsdgen ${name}`));
    },
  );

  it.each([
    [[], "Usage: xsdgen"],
    [["generat"], "Did you mean generate?"],
    [["generate"], 'no inputs and no config file: name a schema, or run "xsdgen init"'],
    [["generate", "a.xsd", "--chek"], "Did you mean --check?"],
    [["generate", "a.xsd", "--names", "snake"], "Allowed choices are camel, preserve."],
    [["generate", "a.xsd", "--map", "Money"], "Write TYPE=KIND"],
    [["generate", "a.xsd", "--check", "--watch"], "'--watch' cannot be used with option '--check'"],
    [["validate"], "missing required argument"],
  ])("exits with 2 on wrong usage: %j", async (args, message) => {
    enterProject();
    expect(await xsdgen(...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  it.each([
    ["--help", `await (await import(${source("cli/main.ts")})).main(["--help"]);`, "Usage: xsdgen"],
    [
      "importing the package",
      `console.log(Object.keys(await import(${source("index.ts")})));`,
      "defineConfig",
    ],
  ])("loads nothing heavy for %s", async (_, code, expected) => {
    const child = startNode(forbid(HEAVY) + code);
    expect(await Promise.all([text(child.stdout), text(child.stderr)])).toEqual([
      expect.stringContaining(expected),
      "",
    ]);
  });
});
