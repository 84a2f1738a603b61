import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { attribute, element, extension, MANY, OPTIONAL, sequence } from "../runtime/write/support.js";
import { xsdgen } from "../support/command-line.js";
import { folderWith, generateFrom, xsd } from "../support/generated.js";
import { typeErrors } from "../support/tsc.js";

const SHOP = xsd(
  element(
    "order",
    sequence(
      [
        '<xs:element ref="total"/>',
        element("id", "xs:long", OPTIONAL),
        element("at", "xs:dateTime", OPTIONAL),
        element("scan", "xs:base64Binary", OPTIONAL),
        element("kind", "xs:QName", OPTIONAL),
        element("extra", "xs:anyType", OPTIONAL),
        element("note", "xs:string", `${OPTIONAL} fixed="&quot;*/\${x}&#10;"`),
        element("payment", "Payment", MANY),
        `<xs:choice ${MANY}>${element("a", "Payment")}${element("b", "xs:double")}</xs:choice>`,
      ],
      attribute("rush", "xs:boolean"),
    ),
  ) +
    element("total", "xs:decimal", 'fixed="1.50"') +
    sequence([], "", 'name="Payment" abstract="true"') +
    extension("Card", "Payment", [element("number")]),
);
const folder = folderWith({
  "shop.xsd": SHOP,
  "several.xsd": xsd(element("a") + element("b", "xs:ENTITY") + element("c", "xs:int", 'abstract="true"')),
});
const sample = (file, ...flags) => xsdgen("sample", path.join(folder, file), ...flags);

describe("xsdgen sample", () => {
  it("prints the one root that no other contains, indented", async () => {
    expect(await sample("shop.xsd")).toEqual({
      status: 0,
      stdout: '<?xml version="1.0" encoding="UTF-8"?>\n<order>\n  <total>1.50</total>\n</order>\n',
      stderr: "",
    });
  });

  it("takes a root by its name in XML or in the code, and a seed", async () => {
    const runs = [["a"], ["A"], ["a", "--seed", "2"]];
    const printed = [];
    for (const flags of runs) printed.push((await sample("several.xsd", "--root", ...flags)).stdout);
    expect(printed[0]).toMatch(/<a>.+<\/a>/);
    expect(printed.map((text) => text === printed[0])).toEqual([true, true, false]);
  });

  it("prints a literal that compiles, and is written as the same document", async () => {
    const flags = ["--all", "--map", "xs:dateTime=Date"];
    const { outDir, folder: project } = await generateFrom(
      { "shop.xsd": SHOP },
      { map: { "xs:dateTime": "Date" } },
    );
    const { stdout } = await sample("shop.xsd", ...flags, "--format", "ts");
    expect(stdout.match(/new \w+/g)).toEqual(["new Date", "new Card", "new Card"]);
    const program = path.join(project, "program.ts");
    const imports = 'import { Card, writeOrder } from "./generated/index.js";';
    writeFileSync(program, `${imports}\nexport const xml = writeOrder(${stdout}, { indent: true });`);
    expect(typeErrors([program, outDir])).toBe("");
    expect(`${(await import(program)).xml}\n`).toBe((await sample("shop.xsd", ...flags)).stdout);
  });

  it("spells a converted value as a call of its converter", async () => {
    const { stdout } = await sample("shop.xsd", "--format", "ts", "--map", "xs:decimal=money#decimal");
    expect(stdout).toBe('{ total: decimal.parse("1.50") }\n');
  });

  it.each([
    [[], 1, "name the root with --root: A or B"],
    [["--root", "d"], 1, 'the schema has no global element "d"'],
    [["--root", "c"], 1, '"c" is abstract'],
    [["--root", "b"], 1, "/b: no valid sample was found: an xs:ENTITY"],
    [["--seed", "x"], 2, "Give a whole number."],
  ])("says what is wrong with %j", async (flags, status, message) => {
    const outcome = await sample("several.xsd", ...flags);
    expect(outcome).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  });
});
