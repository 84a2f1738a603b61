import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { diffSchemas } from "xsdgen";
import { xsdgen } from "../support/command-line.js";
import { enterProject, writeFiles, xsd } from "../support/project.js";
import { diffTexts } from "./support.js";

const order = (attributes) =>
  `<xs:element name="order"><xs:complexType>${attributes}</xs:complexType></xs:element>`;
const FILES = {
  "v1.xsd": xsd(
    order('<xs:attribute name="id"/><xs:attribute name="fax"/>'),
    '<xs:element name="ping" type="xs:int"/>',
  ),
  "v2.xsd": xsd(
    order('<xs:attribute name="id"/><xs:attribute name="note" type="xs:int"/>'),
    '<xs:element name="ping" type="xs:int"/>',
  ),
  "wider.xsd": xsd(
    order('<xs:attribute name="id"/><xs:attribute name="fax"/><xs:attribute name="note"/>'),
    '<xs:element name="ping" type="xs:int"/>',
  ),
};

describe("xsdgen diff", () => {
  it("does not warn of generated names", async () => {
    const clash =
      '<xs:sequence><xs:element name="Id" type="xs:int"/><xs:element name="id" type="xs:int"/></xs:sequence>';
    enterProject({ "v1.xsd": xsd(order(clash)) });
    expect((await xsdgen("generate", "v1.xsd", "-o", "out")).stderr).toContain("--rename");
    expect((await xsdgen("diff", "v1.xsd", "v1.xsd")).stderr).toBe("");
  });

  it("prints the breaks first, each with its example", async () => {
    enterProject(FILES);
    const { status, stdout } = await xsdgen("diff", "v1.xsd", "v2.xsd");
    expect(status).toBe(0);
    expect(stdout.replace(/fax \d+/, "…")).toBe(`Old documents are no longer valid (1)

  /order
    - @fax is gone [also breaks code]
        <order fax="…"/>

Old readers refuse some new documents (1)

  /order
    - @note is new and optional

2 changes. Breaks of documents: 1, of code: 1, of readers: 1.
--format json has each example as a whole document.
`);
  });

  it("prints what the guide shows, and fails the guide's step in CI", async () => {
    const guide = readFileSync(new URL("../../docs/guides/new-version.md", import.meta.url), "utf8");
    const block = (info) => guide.split(`\`\`\`${info}\n`)[1].split("```")[0];
    const [old, now] = ["03", "09"].map((version) => block(`xml file=pain.${version}.xsd`));
    enterProject({ "released/pain.xsd": old, "schemas/pain.xsd": now });
    const step = () => xsdgen(...block("yaml").trim().split("xsdgen ")[1].split(" "));
    expect(await step()).toMatchObject({ status: 1, stdout: block("text") });
    writeFiles({
      "schemas/pain.xsd": old.replace("</xs:sequence>", '<xs:element name="Note" minOccurs="0"/>$&'),
    });
    expect((await step()).status).toBe(0);
  });

  it("prints as JSON what the Node API gives", async () => {
    enterProject(FILES);
    const { stdout } = await xsdgen("diff", "v1.xsd", "v2.xsd", "--format", "json");
    expect(JSON.parse(stdout)).toEqual(await diffSchemas({ old: "v1.xsd", new: ["v2.xsd"] }));
  });

  it.each([
    ["v2.xsd", ["--fail-on", "documents"], 1],
    ["v2.xsd", ["--fail-on", "code"], 1],
    ["v2.xsd", ["--fail-on", "documents", "--root", "ping"], 0],
    ["wider.xsd", ["--fail-on", "documents", "--fail-on", "code"], 0],
    ["wider.xsd", ["--fail-on", "readers"], 1],
    ["v2.xsd", ["--fail-on", "anything"], 2],
    ["missing.xsd", [], 1],
  ])("exits for %s %j with %i", async (file, flags, status) => {
    enterProject(FILES);
    expect((await xsdgen("diff", "v1.xsd", file, ...flags)).status).toBe(status);
  });

  it("keeps a schema's text from steering the terminal", async () => {
    const fixed = (value) => xsd(`<xs:element name="a" type="xs:string" fixed="${value}"/>`);
    enterProject({ "v1.xsd": fixed("&#x9B;2J"), "v2.xsd": fixed("b") });
    for (const format of ["text", "json"]) {
      const { stdout } = await xsdgen("diff", "v1.xsd", "v2.xsd", "--format", format);
      expect(stdout).toContain("2J");
      expect(stdout).not.toContain("\x9B");
    }
  });

  it("names the options that are wrong", async () => {
    await expect(diffSchemas({ old: "v1.xsd", roots: "a" })).rejects.toThrow(
      /"new" must be a file[^]*did you mean "root"/,
    );
  });
});

describe("services", () => {
  const wsdl = readFileSync(new URL("../soap/wsdl/shop.wsdl", import.meta.url), "utf8");
  const [, name] = /operation name="(\w+)"/.exec(wsdl);
  const without = wsdl.replace(new RegExp(`<((?:\\w+:)?operation) name="${name}"[^]*?</\\1>`, "g"), "");

  it("tells once of an operation that goes or comes, whatever the number of ports", async () => {
    const about = (changes) => changes.filter(({ message }) => message.includes("operation"));
    expect(about(await diffTexts(wsdl, without, {}, "wsdl"))).toMatchObject([
      { message: `the operation ${name} is gone`, breaks: ["documents", "code"] },
    ]);
    expect(about(await diffTexts(without, wsdl, {}, "wsdl"))).toMatchObject([
      { message: `the operation ${name} is new`, breaks: [] },
    ]);
  });

  it("tells of another action", async () => {
    const [first] = await diffTexts(wsdl, wsdl.replace(/soapAction="/, "$&v2/"), {}, "wsdl");
    expect(first).toMatchObject({
      message: expect.stringMatching(/^the action is now "v2\//),
      unproven: true,
    });
  });
});
