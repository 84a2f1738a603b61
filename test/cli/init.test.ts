import path from "node:path";
import { describe, expect, it } from "vitest";
import { findConfig, loadConfig } from "../../src/commands/config/load.js";
import { xsdgen } from "../support/command-line.js";
import { enterProject, readFiles, xsd } from "../support/project.js";

const SCHEMA = xsd('<xs:element name="a" type="xs:int"/>');

describe("xsdgen init", () => {
  it("sets a project up so that generating and checking work", async () => {
    enterProject({
      "package.json": '{\n\t"name": "shop",\n\t"scripts": {\n\t\t"test": "x"\n\t}\n}\n',
      "src/main.ts": "",
      "xsd/a.xsd": SCHEMA,
      "xsd/common/b.xsd": xsd(),
      "dist/a.xsd": SCHEMA,
    });
    const { status, stdout } = await xsdgen("init");
    expect(status).toBe(0);
    expect(stdout).toContain("- run: npm run generate:check");
    const files = readFiles(".");
    expect(files["xsdgen.config.ts"]).toContain('  inputs: ["xsd"],\n  outDir: "src/generated",\n');
    const scripts = { test: "x", generate: "xsdgen generate", "generate:check": "xsdgen generate --check" };
    expect(files["package.json"]).toBe(`${JSON.stringify({ name: "shop", scripts }, undefined, "\t")}\n`);

    expect((await xsdgen("generate", "--check")).status).toBe(1);
    expect((await xsdgen("generate")).status).toBe(0);
    expect((await xsdgen("generate", "--check")).status).toBe(0);
  });

  it("starts from an empty folder", async () => {
    enterProject();
    expect((await xsdgen("init")).stdout).toContain("Put your schemas in schemas/");
    expect(Object.keys(readFiles("."))).toEqual(["package.json", "xsdgen.config.ts"]);
  });

  it("overwrites neither a config nor a script", async () => {
    const files = {
      "package.json": '{"scripts":{"generate":"protoc","generate:check":"true"}}',
      "xsdgen.config.json": "{}",
    };
    enterProject(files);
    expect((await xsdgen("init")).stdout).toContain("- run: npx xsdgen generate --check");
    expect(readFiles(".")).toEqual(files);
  });

  it("writes nothing if package.json is broken", async () => {
    enterProject({ "package.json": "{" });
    expect(await xsdgen("init")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("error: cannot add scripts to package.json: "),
    });
    expect(readFiles(".")).toEqual({ "package.json": "{" });
  });
});

describe("xsdgen init, by the project's settings,", () => {
  async function init(type, compilerOptions, rest = {}, files = {}) {
    enterProject({
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": JSON.stringify({ compilerOptions, ...rest }),
      "a.xsd": SCHEMA,
      ...files,
    });
    const { stdout } = await xsdgen("init");
    const file = await findConfig();
    const [config] = await loadConfig(file);
    const manifest = JSON.parse(readFiles(".")["package.json"]);
    return { stdout, config, file: path.basename(file), type: manifest.type };
  }

  it.each([
    ["none", undefined, { module: "commonjs" }],
    ["none", "commonjs", { module: "node16" }],
    ["js", "module", { module: "nodenext" }],
    ["ts", "module", { module: "nodenext", rewriteRelativeImportExtensions: true }],
    ["none", undefined, { module: "esnext", moduleResolution: "bundler", noEmit: true }],
    ["js", "module", { module: "esnext", moduleResolution: "bundler" }],
  ])("chooses the extension %s for the type %s and %j", async (extension, type, options) => {
    const { config, stdout } = await init(type, options);
    expect(config.importExtension).toBe(extension);
    expect(stdout).not.toContain("Before you compile");
  });

  it("follows extends, comments and references", async () => {
    const { config } = await init(
      undefined,
      undefined,
      { files: [], references: [{ path: "./tsconfig.app.json" }] },
      {
        "tsconfig.app.json": '{ "extends": "./base.json", "include": ["app"], }',
        "base.json": '{ /* shared */ "compilerOptions": { "module": "commonjs" } }',
      },
    );
    expect(config).toMatchObject({
      choices: "strict",
      importExtension: "none",
      outDir: path.resolve("app/generated"),
    });
  });

  it("puts the output under rootDir", async () => {
    expect((await init("module", { rootDir: "lib" })).config.outDir).toBe(path.resolve("lib/generated"));
  });

  it.each([
    ["xsdgen.config.json", { outDir: "dist" }, {}],
    ["xsdgen.config.ts", { outDir: "dist" }, { include: ["src"] }],
    ["xsdgen.config.ts", { noEmit: true }, {}],
  ])("writes %s, which the build does not emit, for %j %j", async (name, options, rest) => {
    expect((await init(undefined, options, rest)).file).toBe(name);
  });

  const VERBATIM = { module: "nodenext", verbatimModuleSyntax: true };

  it("makes a new project a module where nothing else would compile", async () => {
    const { stdout, type, config } = await init("commonjs", VERBATIM);
    expect([type, config.importExtension]).toEqual(["module", "js"]);
    expect(stdout).toContain('Set "type": "module" in package.json');
  });

  it("only names the setting where the project has CommonJS files", async () => {
    const { stdout, type } = await init(
      "commonjs",
      VERBATIM,
      {},
      { "jest.config.js": "module.exports = {};" },
    );
    expect(type).toBe("commonjs");
    expect(stdout).toContain('set "verbatimModuleSyntax": false in tsconfig.json, or "type": "module"');
  });

  it.each([
    ['"target": "ES2021"', { module: "commonjs" }],
    ['"module": "nodenext"', { target: "es2022" }],
  ])("asks for %s where TypeScript 5 has a default that will not do", async (setting, options) => {
    const files = { "node_modules/typescript/package.json": '{ "version": "5.9.3" }' };
    expect((await init(undefined, options, {}, files)).stdout).toContain(
      `Before you compile, set ${setting}`,
    );
  });

  it("takes no input from the build's output", async () => {
    const { config } = await init(undefined, { outDir: "out" }, {}, { "out/a.xsd": SCHEMA });
    expect(config.inputs).toEqual([path.resolve("a.xsd")]);
  });

  it("names a target that has no bigint", async () => {
    expect((await init(undefined, { target: "es2016" })).stdout).toContain('set "target": "ES2021" or later');
  });
});
