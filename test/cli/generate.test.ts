import { existsSync, readFileSync, rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { xsdgen } from "../support/command-line.js";
import { enterProject, readFiles, writeFiles, xsd } from "../support/project.js";

const order = (member: string): string =>
  xsd(
    '<xs:element name="order"><xs:complexType><xs:sequence>',
    `<xs:element name="${member}" type="xs:decimal"/>`,
    "</xs:sequence></xs:complexType></xs:element>",
    '<xs:element name="receipt" type="xs:string"/>',
  );
const TWO_TARGETS = '[{ "inputs": ["a.xsd"], "outDir": "out" }, { "inputs": ["b.xsd"], "outDir": "out/b" }]';
const allCode = (folder: string): string => Object.values(readFiles(folder)).join("\n");

describe("xsdgen generate", () => {
  it("ends with one line", async () => {
    enterProject({ "a.xsd": order("total") });
    const first = await xsdgen("generate", "a.xsd", "-o", "out");
    const n = Object.keys(readFiles("out")).length;
    expect(first).toEqual({ status: 0, stdout: `Generated ${n} files in out: ${n} written\n`, stderr: "" });
    expect((await xsdgen("generate", "a.xsd", "-o", "out")).stdout).toBe(`out is up to date: ${n} files\n`);
  });

  it("passes its flags on", async () => {
    enterProject({ "a.xsd": order("Grand_Total") });
    const flags =
      "--root order --map xs:decimal=number --names preserve --import-extension ts --runtime inline";
    await xsdgen("generate", "a.xsd", ...flags.split(" "));
    const code = allCode("generated");
    expect(code).toContain("declare Grand_Total: number;");
    expect(code).toContain('from "./runtime/core.ts"');
    expect(code).not.toContain("readReceipt");
  });

  it("shows every fault of a schema with its line, and no stack", async () => {
    enterProject({ "a.xsd": xsd('<xs:element name="a" type="A"/>', '<xs:element name="b" type="B"/>') });
    const { status, stderr } = await xsdgen("generate", "a.xsd");
    expect(status).toBe(1);
    expect(stderr.split("\n")).toEqual([
      expect.stringMatching(/^a\.xsd:2:\d+: /),
      '  2 | <xs:element name="a" type="A"/>',
      expect.stringMatching(/^ {4}\| +\^$/),
      expect.stringMatching(/^a\.xsd:3:\d+: /),
      '  3 | <xs:element name="b" type="B"/>',
      expect.stringMatching(/^ {4}\| +\^$/),
      "2 errors",
      "",
    ]);
  });

  it("writes no target if one of them fails", async () => {
    enterProject({ "xsdgen.config.json": TWO_TARGETS, "a.xsd": order("a"), "b.xsd": "<" });
    expect((await xsdgen("generate")).status).toBe(1);
    expect(existsSync("out")).toBe(false);
  });

  it("finds a config's converter from the config's folder", async () => {
    enterProject({
      "sub/c.json": '{ "inputs": ["a.xsd"], "map": { "xs:decimal": "./money.js#money" } }',
      "sub/a.xsd": order("total"),
      "sub/money.ts": "export const money = { parse: Number, format: String };",
    });
    expect(await xsdgen("generate", "--config", "sub/c.json")).toMatchObject({ status: 0, stderr: "" });
    expect(allCode("sub/generated")).toContain('from "../money.js"');
  });
});

describe("xsdgen generate --check", () => {
  it("shows what a changed schema would change, and writes nothing", async () => {
    enterProject({ "a.xsd": order("total") });
    await xsdgen("generate", "a.xsd");
    const before = readFiles("generated");
    writeFiles({ "a.xsd": order("sum") });
    const { status, stdout, stderr } = await xsdgen("generate", "a.xsd", "--check");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^ {2}- {2}declare total: xs\.Decimal;\n {2}\+ {2}declare sum: xs\.Decimal;$/m);
    expect(stdout).toContain("generated is out of date");
    expect(readFiles("generated")).toEqual(before);
  });

  it("lists changed, missing and stale files of every target", async () => {
    enterProject({ "xsdgen.config.json": TWO_TARGETS, "a.xsd": order("a"), "b.xsd": order("b") });
    await xsdgen("generate");
    expect((await xsdgen("generate", "--check")).status).toBe(0);
    const index = readFileSync("out/index.ts", "utf8");
    writeFiles({ "out/index.ts": `${index}// mine\n`, "out/old.ts": index, "out/mine.ts": "" });
    rmSync("out/b/index.ts");
    const { status, stderr } = await xsdgen("generate", "--check");
    expect(status).toBe(1);
    expect(stderr.match(/^\S.*/gm)).toEqual([
      "out/index.ts: changed",
      "out/old.ts: stale",
      "out/b/index.ts: missing",
    ]);
  });
});
