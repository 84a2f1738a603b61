import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { checkRules, defineRules } from "xsdgen/rules";
import { planTarget } from "../../../src/commands/generate.js";
import { FIXTURES } from "../../fixtures/fixtures.js";
import { xsdgen } from "../../support/command-line.js";
import { generateFrom } from "../../support/generated.js";
import { enterProject, readFiles, writeFiles, xsd } from "../../support/project.js";
import { rule, said, SCH, sch } from "./support.js";

const PROJECT = {
  "schemas/n.xsd": xsd('<xs:element name="n" type="xs:int"/>'),
  "schemas/main.sch": sch('<phase id="none"/><include href="part.sch"/>'),
  "schemas/part.sch": `<pattern ${SCH}><rule context="n">
    <assert id="listed" test=". = doc('list.xml')//n">not listed</assert>
    <report id="one" flag="warning" test=". = '1'">only one</report></rule></pattern>`,
  "schemas/list.xml": "<l>\n<n>1</n></l>",
  "1.xml": "<n>1</n>",
  "2.xml": "<n>2</n>",
};

describe("xsdgen generate", () => {
  it("takes a rule file only when it is named, and follows all that it reads", async () => {
    enterProject(PROJECT);
    await xsdgen("generate", "schemas");
    expect(readFiles("generated")["index.ts"]).not.toContain("as rules");
    expect((await xsdgen("generate", "schemas/*.sch")).stderr).toContain("name each rule file");

    const command = ["generate", "schemas", "schemas/main.sch"];
    await xsdgen(...command);
    writeFiles({ "schemas/list.xml": "<l>\r\n<n>1</n></l>" });
    expect(await xsdgen(...command, "--check")).toMatchObject({ status: 0 });
    writeFiles({ "schemas/list.xml": "<l/>" });
    expect(await xsdgen(...command, "--check")).toMatchObject({ status: 1 });

    const watched = [];
    await planTarget(
      { inputs: ["schemas/main.sch"] },
      { onFile: (file) => watched.push(path.basename(file)) },
    );
    expect(watched).toEqual(expect.arrayContaining(["main.sch", "part.sch", "list.xml"]));
  });

  it("copies the rules' code in with an inline runtime, and keeps any text as text", async () => {
    const text = "*/ ' \" \\ ${x} \u2028 </script>";
    const escaped = text.replace("<", "&lt;");
    const files = {
      "a/2-x.sch": sch(`<title>${escaped}</title>${rule("/", `<report test="1">${escaped}</report>`)}`),
      "b/2-x.sch": sch(""),
    };
    const { code, outDir } = await generateFrom(files, { inputs: Object.keys(files), runtime: "inline" });
    expect(Object.keys(code.rules)).toEqual(["_2X", "_2X2"]);
    const inline = await import(path.join(outDir, "rules/index.ts"));
    expect(inline.checkRules(code.rules._2X, "<a/>")).toMatchObject([{ text }]);
    expect(checkRules(code.rules._2X, "<a/>")).toMatchObject([{ text }]);
  });
});

describe.each([
  ["schemas/n.xsd --rules schemas/main.sch"],
  ["schemas/n.xsd --rules schemas/main.sch --engine libxml2"],
  ["schemas/main.sch"],
])("xsdgen validate %s", (words) => {
  const validate = (...rest) => xsdgen("validate", ...words.split(" "), ...rest);

  it("fails for an error, and not for a warning", async () => {
    enterProject(PROJECT);
    expect(await validate("1.xml")).toEqual({
      status: 0,
      stdout: "1 document valid, 1 warning\n",
      stderr: "1.xml:1: warning: /n: [one] only one\n",
    });
    const { status, stdout } = await validate("2.xml", "--format", "json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [{ file: "2.xml", id: "listed", text: "not listed" }],
    ]);
  });

  it("runs the phase that is asked for", async () => {
    enterProject(PROJECT);
    expect(await validate("2.xml", "--phase", "none")).toMatchObject({ status: 0 });
    expect(await validate("2.xml", "--phase", "nine")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the rules have no phase "nine"'),
    });
  });
});

describe("stored rules", () => {
  it("of format 1 still run", async () => {
    const file = (name) => path.join(FIXTURES, "stored/rules-format-1", name);
    const { rules } = await import(file("generated/index.ts"));
    const xml = readFileSync(file("order.xml"));
    expect(said(rules.Shop, xml)).toEqual([
      "/order The total must be 0.3.",
      "/order/line[2] The unit lb is not among kg, m.",
      "/order/line[2]/@sku A-1 is there 2 times.",
    ]);
    expect(said(rules.Shop, xml, { phase: "sums" })).toEqual(["/order The total must be 0.33."]);
  });

  it("of a later format ask for an upgrade", () => {
    expect(() => checkRules(defineRules('{"format":2}'), "<a/>")).toThrow("upgrade xsdgen");
  });
});
