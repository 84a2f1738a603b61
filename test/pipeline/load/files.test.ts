import { symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import { enterProject, xsd } from "../../support/project.js";
import {
  complex,
  contentOf,
  derived,
  element,
  faults,
  load,
  names,
  sequence,
  simple,
  typeNamed,
  xsdIn,
  xsdWith,
} from "./support.js";

const include = (location: string): string => `<xs:include schemaLocation="${location}"/>`;
const importB = (location: string): string => `<xs:import namespace="urn:b" schemaLocation="${location}"/>`;
const usingB = (location: string): string =>
  xsdWith('xmlns:b="urn:b"', importB(location), element("e", "b:B"));
const b = xsdIn("urn:b", complex("B"));

describe("includes and imports", () => {
  it.each([
    "my types/b.xsd",
    "my%20types/b.xsd",
    "my types\\b.xsd",
    "My Types/B.XSD",
    " ./x/../my types/b.xsd ",
  ])("find %j", async (location) => {
    const schema = await load({ "a.xsd": usingB(location), "my types/b.xsd": b });
    expect(names(schema.types)).toEqual(["{urn:b}B"]);
    expect(schema.inputNamespaces).toEqual([""]);
  });

  it("put a chameleon into each includer's namespace, even when it is an input", async () => {
    const files = {
      "0.xsd": xsd(complex("Inner"), complex("Outer", sequence(element("i", "Inner")))),
      "a.xsd": xsdIn("urn:a", include("0.xsd")),
      "b.xsd": xsdIn("urn:b", include("0.xsd")),
    };
    const schema = await load(files, Object.keys(files));
    expect(names(schema.types)).toEqual(["{urn:a}Inner", "{urn:a}Outer", "{urn:b}Inner", "{urn:b}Outer"]);
  });

  it("may be circular, repeated, or left out", async () => {
    const schema = await load({
      "a.xsd": xsdIn("urn:a", importB("b.xsd"), importB("./b.xsd"), include("a.xsd"), complex("A")),
      "b.xsd": xsdWith('targetNamespace="urn:b" xmlns:a="urn:a"', derived("B", "extension", "a:A")),
    });
    expect(typeNamed(schema, "B").base).toBe(typeNamed(schema, "A"));
    expect(schema.warnings).toEqual([]);
  });

  it("may reach one file by a link, or as a copy with other prefixes", async () => {
    enterProject({
      "a.xsd": xsd(importB("b.xsd"), importB("link.xsd"), importB("copy.xsd")),
      "b.xsd": xsdIn("urn:b", complex("B"), element("e", "B")),
      "copy.xsd": xsdWith('targetNamespace="urn:b" xmlns:t="urn:b"', complex("B"), element("e", "t:B")),
    });
    symlinkSync("b.xsd", "link.xsd");
    const { schema } = await loadSchema([path.resolve("a.xsd")]);
    expect(names([...schema.types, ...schema.elements])).toEqual(["{urn:b}B", "{urn:b}e"]);
  });

  it("warn of a missing import that nothing uses", async () => {
    expect((await load(xsd(importB("gone.xsd"), element("e")))).warnings).toEqual([
      expect.stringContaining(
        'a.xsd:2:1: skipped an import that nothing refers to: cannot find "gone.xsd": there is no file gone.xsd',
      ),
    ]);
  });

  it("do not suggest that a file meant itself", async () => {
    expect(await faults({ "order1.xsd": xsd(include("order2.xsd")) })).toEqual([
      'order1.xsd:2:1: cannot find "order2.xsd": there is no file order2.xsd; put the file there, map the location with --catalog, or leave what it defines untyped with --unresolved any',
    ]);
  });

  it("say what to do about two versions of a schema", async () => {
    enterProject({ "v1.xsd": xsd(element("e", "xs:int")), "v2.xsd": xsd(element("e", "xs:long")) });
    await expect(loadSchema([path.resolve("v1.xsd"), path.resolve("v2.xsd")])).rejects.toThrow(
      'v2.xsd:2:1: element "e" is already defined, differently, at v1.xsd:2:1; if these are two versions, generate each by itself',
    );
  });

  it("report a missing file once, not each name that it held", async () => {
    const uses = [element("e", "b:B"), element("f", "b:C"), element("g", "Local")];
    const a = xsdWith('xmlns:b="urn:b"', importB("Types.xsd"), include("missing/part.xsd"), ...uses);
    expect(await faults({ "a.xsd": a, "typos.xsd": b })).toEqual([
      expect.stringContaining(
        'a.xsd:2:1: cannot find "Types.xsd": there is no file Types.xsd; did you mean "typos.xsd"?',
      ),
      expect.stringContaining('a.xsd:3:1: cannot find "missing/part.xsd": there is no file missing/part.xsd'),
    ]);
  });

  it("refuse a file of another namespace", async () => {
    expect(
      await faults({ "a.xsd": xsdIn("urn:a", include("b.xsd"), element("e", "B")), "b.xsd": b }),
    ).toEqual([
      'a.xsd:2:1: b.xsd defines namespace "urn:b", but this xs:include is for namespace "urn:a"; use xs:import for another namespace; --unresolved any takes the file for what it is',
    ]);
  });

  it("tell a watcher of every file, found or not", async () => {
    enterProject({ "a.xsd": xsd(include("gone.xsd")) });
    const seen: string[] = [];
    const onFile = (file: string): void => void seen.push(path.basename(file));
    await expect(loadSchema([path.resolve("a.xsd")], { onFile })).rejects.toThrow("gone.xsd");
    expect(seen).toEqual(["catalog.xml", "a.xsd", "gone.xsd"]);
  });

  it("give one schema for any order of inputs, line ends and encoding", async () => {
    const documented = "<xs:annotation><xs:documentation>Größe\n  in cm</xs:documentation></xs:annotation>";
    const a = xsdIn("urn:x:types", complex("Z", documented), complex("A"));
    enterProject({ "a.xsd": a, "b.xsd": xsdIn("urn:y:types", element("e")) });
    const inputs = [path.resolve("a.xsd"), path.resolve("b.xsd")];
    const first = await loadSchema(inputs);
    writeFileSync("a.xsd", `\uFEFF${a.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(await loadSchema(inputs.toReversed())).toEqual(first);
    expect(first.schema.types.map(({ name }) => name)).toEqual(["A", "Z"]);
  });
});

describe("redefine", () => {
  const redefine = (location: string, body: string): string =>
    xsd(`<xs:redefine schemaLocation="${location}">${body}</xs:redefine>`);

  it("stacks definitions, and every reference means the newest", async () => {
    const files = {
      "a.xsd": redefine("b.xsd", derived("T", "extension", "T", sequence(element("third", "T")))),
      "b.xsd": redefine("c.xsd", derived("T", "extension", "T", sequence(element("second")))),
      "c.xsd": xsd(complex("T", sequence(element("first"))), element("e", "T")),
    };
    const schema = await load(files, Object.keys(files));
    expect(schema.types.map(({ superseded }) => superseded)).toEqual([1, 2, undefined]);
    expect(contentOf(schema.elements[0]!.type)).toBe("(first) (second) (third)");
  });

  it("extends groups and narrows simple types", async () => {
    const group = (body: string): string => `<xs:group name="g">${sequence(body)}</xs:group>`;
    const schema = await load({
      "a.xsd": redefine("b.xsd", group(`<xs:group ref="g"/>${element("new")}`) + simple("S", "S")),
      "b.xsd": xsd(group(element("old")), simple("S", "xs:int"), complex("T", '<xs:group ref="g"/>')),
    });
    expect(contentOf(typeNamed(schema, "T"))).toBe("((old), new)");
    expect(typeNamed(schema, "S").base).toMatchObject({ name: "S", superseded: 1 });
  });

  it("needs something to redefine", async () => {
    expect(await faults({ "a.xsd": redefine("b.xsd", simple("S", "S")), "b.xsd": xsd() })).toEqual([
      'a.xsd:2:37: there is no type "S" to redefine',
    ]);
  });
});
