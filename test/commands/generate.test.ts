import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import { enterProject, readFiles, writeFiles, xsd } from "../support/project.js";

const A = xsd('<xs:element name="a" type="xs:int"/>');
const B = xsd('<xs:element name="b" type="xs:date"/>');

describe("the package", () => {
  it("exports five functions", () => {
    expect(Object.keys(api).sort()).toEqual([
      "defineConfig",
      "diffSchemas",
      "exportSchema",
      "generate",
      "inferSchema",
    ]);
  });
});

describe("generate()", () => {
  it("tells what it wrote, and writes nothing the second time", async () => {
    enterProject({ "a.xsd": A });
    const first = await api.generate({ inputs: ["a.xsd"] });
    const files = Object.keys(readFiles("generated"));
    expect(files).toContain("index.ts");
    expect(first).toEqual({ files, changed: files, warnings: [] });
    expect(await api.generate({ inputs: ["a.xsd"] })).toEqual({ files, changed: [], warnings: [] });
  });

  it("only tells with check", async () => {
    enterProject({ "a.xsd": A });
    const { files, changed } = await api.generate({ inputs: ["a.xsd"], check: true });
    expect(changed).toEqual(files);
    expect(existsSync("generated")).toBe(false);
  });

  it("gives the same bytes from another folder, with the inputs in another order", async () => {
    enterProject({ "one/a.xsd": A, "one/b.xsd": B, "two/deep/a.xsd": A, "two/deep/b.xsd": B });
    await api.generate({ inputs: ["one/a.xsd", "one/b.xsd"], outDir: "first" });
    process.chdir("two/deep");
    await api.generate({ inputs: ["b.xsd", "a.xsd"], outDir: "../second" });
    expect(readFiles("../second")).toEqual(readFiles("../../first"));
  });

  it("leaves the old output whole when the schema is broken", async () => {
    enterProject({ "a.xsd": A });
    await api.generate({ inputs: ["a.xsd"] });
    const before = readFiles("generated");
    writeFiles({ "a.xsd": xsd('<xs:element name="a" type="Missing"/>') });
    await expect(api.generate({ inputs: ["a.xsd"] })).rejects.toThrow(/^a\.xsd:2:\d+: .*Missing/);
    expect(readFiles("generated")).toEqual(before);
  });

  it("returns warnings with their place", async () => {
    enterProject({
      "a.xsd": xsd('<xs:complexType name="T">', '<xs:assert test="true("/>', "</xs:complexType>"),
    });
    const { warnings } = await api.generate({ inputs: ["a.xsd"] });
    expect(warnings).toContainEqual(expect.stringMatching(/^a\.xsd:3:1: .*cannot be used/));
  });

  it("refuses a mistyped option", async () => {
    const options = { inputs: ["a.xsd"], outdir: "x" };
    await expect(api.generate(options)).rejects.toThrow('unknown option "outdir"; did you mean "outDir"?');
  });
});
