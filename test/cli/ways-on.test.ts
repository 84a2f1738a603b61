import { describe, expect, it } from "vitest";
import { complex, element, xsdIn, xsdWith } from "../pipeline/load/support.js";
import { xsdgen } from "../support/command-line.js";
import { enterProject } from "../support/project.js";

const CATALOG = 'xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"';
const XLINK = "http://www.w3.org/1999/xlink";
const needsB = xsdWith(
  'xmlns:b="urn:b"',
  '<xs:import namespace="urn:b" schemaLocation="b.xsd"/>',
  element("r", "b:T"),
);
const b = xsdIn("urn:b", complex("T"));
const entry = (file: string): string => `<uri name="b.xsd" uri="${file}"/>`;
const generate = (...words: string[]) => xsdgen("generate", "-o", "out", "a.xsd", ...words);

describe("a file that is not found", () => {
  it("names ways on that all work", async () => {
    enterProject({
      "a.xsd": needsB,
      "lib/c.xsd": b,
      "map.xml": `<catalog ${CATALOG}>${entry("lib/c.xsd")}</catalog>`,
    });
    expect((await generate()).stderr).toMatch(/to the inputs, .* --catalog, or .* --unresolved any\n/);
    for (const way of [["lib/c.xsd"], ["--catalog", "map.xml"], ["--unresolved", "any"]])
      expect(await generate(...way)).toMatchObject({ status: 0 });
  });

  it("does so too where a catalog's entry is stale", async () => {
    enterProject({
      "a.xsd": needsB,
      "lib/c.xsd": b,
      "catalog.xml": `<catalog ${CATALOG}>${entry("gone.xsd")}</catalog>`,
    });
    expect((await generate()).stderr).toMatch(
      /to the inputs, correct or remove that entry, or .* --unresolved any\n/,
    );
    for (const way of [["lib/c.xsd"], ["--unresolved", "any"]])
      expect(await generate(...way)).toMatchObject({ status: 0 });
  });
});

describe("a catalog.xml", () => {
  it.each([
    [
      `<catalog><group>${entry("c.xsd")}</group></catalog>`,
      "skipped this catalog, which lacks its namespace",
    ],
    [
      `<c:catalog ${CATALOG.replace("=", ":c=")}>${entry("c.xsd")}</c:catalog>`,
      "skipped <uri>, which is in no namespace",
    ],
  ])("is told that it lacks its namespace: %s", async (catalog, warning) => {
    enterProject({ "a.xsd": needsB, "b.xsd": b, "catalog.xml": catalog });
    expect(await generate()).toMatchObject({ status: 0, stderr: expect.stringContaining(warning) });
  });

  it("is told so also when the file that it maps is then missing", async () => {
    enterProject({ "a.xsd": needsB, "c.xsd": b, "catalog.xml": `<catalog>${entry("c.xsd")}</catalog>` });
    expect(await generate()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("lacks its namespace"),
    });
  });

  it("that lists books is passed over in silence", async () => {
    enterProject({ "a.xsd": needsB, "b.xsd": b, "catalog.xml": "<catalog><book/><uri>x</uri></catalog>" });
    expect(await generate()).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("the built-in XLink", () => {
  const linking = xsdWith(
    `xmlns:xlink="${XLINK}"`,
    `<xs:import namespace="${XLINK}" schemaLocation="http://library.invalid/xlink.xsd"/>`,
    complex("Link", '<xs:attribute ref="xlink:to"/><xs:attribute ref="xlink:href"/>'),
    element("link", "Link"),
  );
  const own = xsdIn(XLINK, '<xs:attribute name="to" type="xs:string"/>');
  const document = `<link xmlns:xlink="${XLINK}" xlink:to="1"/>`;

  it("says that it stands in for someone else's file, and how to give that", async () => {
    enterProject({ "a.xsd": linking });
    expect((await generate()).stderr).toMatch(
      /^a\.xsd:2:1: warning: took the built-in schema .* may differ.* --catalog/,
    );
  });

  it("serves libxml2", async () => {
    enterProject({ "a.xsd": linking, "1.xml": "<link/>", "2.xml": document });
    const { stdout } = await xsdgen("validate", "a.xsd", "*.xml", "--engine", "libxml2");
    expect(stdout).toBe("1 of 2 documents invalid: 1 fault\n");
  });

  it.each(["xsdgen", "libxml2"])(
    "gives way to a copy, and supplies what that lacks, for %s",
    async (engine) => {
      enterProject({ "a.xsd": linking, "xlink.xsd": own, "1.xml": document });
      expect(await xsdgen("validate", "a.xsd", "1.xml", "--engine", engine)).toMatchObject({
        status: 0,
        stderr: "",
      });
    },
  );
});
