import { describe, expect, it } from "vitest";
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
