import { describe, expect, it } from "vitest";
import { xsd } from "../../support/project.js";
import { complex, element, faults, load, names, XS_PREFIX, xsdIn, xsdWith } from "./support.js";

const remote = "https://example.com/v1/b.xsd";
const include = (location: string): string => `<xs:include schemaLocation="${location}"/>`;
const importB = (location: string): string => `<xs:import namespace="urn:b" schemaLocation="${location}"/>`;
const usingB = (location: string): string =>
  xsdWith('xmlns:b="urn:b"', importB(location), element("e", "b:B"));
const b = xsdIn("urn:b", complex("B"));
const otherB = xsdIn("urn:b", complex("B"), complex("Other"));

describe("a remote location", () => {
  it.each([
    ["among the inputs by namespace", "Service.svc?xsd=xsd0", "other/saved.xsd", true],
    ["beside the inputs by name", remote, "b.xsd", false],
    ["beside the inputs by its query", "http://example.com/S.svc?xsd=xsd0", "xsd0.xsd", false],
    ["on its author's drive", "C:\\work\\b.xsd", "b.xsd", false],
    ["at any depth below the inputs by name", remote, "vendor/base types/b.xsd", false],
  ])("is found %s", async (_, location, file, isInput) => {
    const inputs = isInput ? ["a.xsd", file] : ["a.xsd"];
    const schema = await load({ "a.xsd": usingB(location), [file]: b }, inputs);
    expect([names(schema.types), schema.warnings]).toEqual([["{urn:b}B"], []]);
  });

  it("is found below the inputs from a file that was itself found there", async () => {
    const schema = await load({
      "a.xsd": usingB(remote),
      "x/b.xsd": xsdIn("urn:b", include("https://example.com/parts/part.xsd")),
      "y/z/part.xsd": xsd(complex("B")),
    });
    expect(names(schema.types)).toEqual(["{urn:b}B"]);
  });

  it("is not taken for a namesake that is broken, foreign, hidden or installed", async () => {
    const namesakes = { "1/b.xsd": "<", "2/b.xsd": xsdIn("urn:c"), ".3/b.xsd": b, "node_modules/b.xsd": b };
    expect(await faults({ "a.xsd": usingB(remote), ...namesakes })).toEqual([
      expect.stringContaining(`cannot find "${remote}"`),
    ]);
  });

  it("is the namesake whose folders are most like its own, and a tie is named", async () => {
    const versions = await load({ "a.xsd": usingB(remote), "v0/b.xsd": otherB, "v1/b.xsd": b });
    expect([names(versions.types), versions.warnings]).toEqual([["{urn:b}B"], []]);
    const tie = await load({ "a.xsd": usingB(remote), "x/b.xsd": b, "y/b.xsd": otherB });
    expect(tie.warnings).toEqual([
      `a.xsd:2:1: took x/b.xsd for "${remote}", though y/b.xsd fits too: map the location with --catalog to choose`,
    ]);
  });

  it("is not looked for below the inputs when another location leads to its namespace", async () => {
    const a = xsd(importB(remote), importB("new/types.xsd"), element("e"));
    const schema = await load({ "a.xsd": a, "new/types.xsd": b, "old/b.xsd": otherB });
    expect(names(schema.types)).toEqual(["{urn:b}B"]);
  });

  it("of an include is taken for another input of the namespace, with a warning", async () => {
    const schema = await load({ "a.xsd": xsdIn("urn:b", include(remote)), "x.xsd": b }, ["a.xsd", "x.xsd"]);
    expect(schema.warnings).toEqual([`a.xsd:2:1: took x.xsd for "${remote}", as it has the same namespace`]);
  });

  it("is otherwise an error that says how to supply it", async () => {
    expect(await faults({ "in/a.xsd": usingB(remote), "in/b.xsd": xsdIn("urn:unrelated") })).toEqual([
      `in/a.xsd:2:1: cannot find "${remote}", and the network is not used: add the file for namespace "urn:b" ` +
        'to the inputs, map the location with --catalog, save a copy with "xsdgen pull URL -o in", ' +
        "or leave what it defines untyped with --unresolved any",
    ]);
  });

  it("is not said to be pulled from its author's drive", async () => {
    expect((await faults({ "a.xsd": usingB("C:\\work\\b.xsd") })).join()).not.toContain("pull");
  });

  it("in a WSDL is needed only if a message or a definition uses it", async () => {
    const wsdl = (part: string): Record<string, string> => ({
      "s.wsdl": `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS_PREFIX} xmlns:b="urn:b">
        <types>${xsd(importB(remote))}</types><message name="m"><part name="p" type="${part}"/></message>
      </definitions>`,
    });
    expect((await load(wsdl("xs:int"))).warnings).toEqual([
      expect.stringContaining("skipped an import that nothing refers to"),
    ]);
    expect(await faults(wsdl("b:B"))).toEqual([expect.stringContaining(`cannot find "${remote}"`)]);
  });
});
