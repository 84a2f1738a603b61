import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { complex, element, XS_PREFIX, xsdIn, xsdWith } from "../../pipeline/load/support.js";
import { xsdgen } from "../../support/command-line.js";
import { enterProject, readFiles, xsd } from "../../support/project.js";
import { importOf, include, redirect, type Route, serve, typesIn } from "./support.js";

describe("xsdgen pull", () => {
  it("saves a schema and all that it refers to, for use offline", async () => {
    enterProject();
    const main = xsdIn("urn:a", include("../one/types.xsd"), importOf("urn:b", "/moved"), complex("A"));
    const origin = await serve({
      "/latest": redirect("/v2/main.xsd"),
      "/v2/main.xsd": main,
      "/one/types.xsd": xsd(complex("Chameleon")),
      "/moved": redirect("/two/Types.xsd"),
      "/two/Types.xsd": xsdIn("urn:b", include("sub dir\\more.xsd"), importOf("urn:a", "../v2/main.xsd")),
      "/two/sub%20dir/more.xsd": xsdIn("urn:b", complex("B")),
    });
    expect(await xsdgen("pull", `${origin}/latest`, "-o", "out")).toEqual({
      status: 0,
      stdout: "Saved 4 files and catalog.xml in out; the main one is main.xsd\n",
      stderr: "",
    });
    const files = readFiles("out");
    expect(Object.keys(files)).toEqual(["Types-2.xsd", "catalog.xml", "main.xsd", "more.xsd", "types.xsd"]);
    expect(files["main.xsd"]).toBe(main);
    for (const input of ["out", "out/main.xsd"]) {
      expect(await typesIn(input)).toEqual(["{urn:a}A", "{urn:a}Chameleon", "{urn:b}B"]);
    }
  });

  it("follows a service's ?wsdl and ?xsd locations", async () => {
    enterProject();
    const wsdl = (body: string): string =>
      `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS_PREFIX}>${body}</definitions>`;
    const routes: Record<string, Route> = {
      "/S.svc?wsdl": wsdl('<import namespace="urn:s" location="S.svc?wsdl=wsdl0"/>'),
      "/S.svc?xsd=xsd0&v=1": xsdIn("urn:a", complex("A")),
    };
    const origin = await serve(routes);
    routes["/S.svc?wsdl=wsdl0"] = wsdl(
      `<types>${xsd(importOf("urn:a", `${origin}/S.svc?xsd=xsd0&amp;v=1`))}</types>`,
    );
    await xsdgen("pull", `${origin}/S.svc?wsdl`);
    expect(Object.keys(readFiles("schemas"))).toEqual([
      "S-wsdl0.wsdl",
      "S-xsd0-1.xsd",
      "S.wsdl",
      "catalog.xml",
    ]);
    expect(await typesIn("schemas/S.wsdl")).toEqual(["{urn:a}A"]);
  });

  it("saves a service so that generate finds its operations, from the folder or from the main file", async () => {
    enterProject();
    const routes: Record<string, Route> = { "/ws/Echo?xsd=1": xsdIn("urn:api", element("echo")) };
    const address = `${await serve(routes)}/ws/Echo`;
    const wsdl = (namespace: string, body: string): string =>
      `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
        xmlns:api="urn:api" xmlns:impl="urn:impl" targetNamespace="${namespace}">${body}</definitions>`;
    routes["/ws/Echo?wsdl=1"] = wsdl(
      "urn:api",
      `<types>${xsd(importOf("urn:api", `${address}?xsd=1`), importOf("urn:unused", `${address}?xsd=2`))}</types>
      <message name="in"><part name="body" element="api:echo"/></message>
      <portType name="Echo"><operation name="Shout"><input message="api:in"/></operation></portType>`,
    );
    routes["/ws/Echo?wsdl"] = wsdl(
      "urn:impl",
      `<import namespace="urn:api" location="${address}?wsdl=1"/>
      <binding name="B" type="api:Echo"><soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>
        <operation name="Shout"><input><soap:body use="literal"/></input></operation></binding>
      <service name="S"><port name="EchoPort" binding="impl:B"><soap:address location="${address}"/></port></service>`,
    );
    expect((await xsdgen("pull", `${address}?wsdl`)).stdout).toContain("Saved 3 files");
    for (const input of ["schemas", "schemas/Echo.wsdl"]) {
      const { stderr } = await xsdgen("generate", input);
      expect(stderr.match(/warning: [^:]*/g)).toEqual(["warning: skipped an import that nothing refers to"]);
      expect(readFiles("generated")["index.ts"]).toMatch(/EchoPort[^]*shout/);
    }
  });

  it("writes only inside its folder, whatever the URLs hold", async () => {
    enterProject();
    const origin = await serve({
      "/a.xsd": xsd(include("..%2F..%2Fescape.xsd"), include("x?f=../../up"), include("nul.xsd")),
      "/..%2F..%2Fescape.xsd": xsd(),
      "/x?f=../../up": xsd(),
      "/nul.xsd": xsd(),
    });
    await xsdgen("pull", `${origin}/a.xsd`, "-o", "deep/out");
    expect(Object.keys(readFiles("."))).toEqual(
      ["_nul.xsd", "a.xsd", "catalog.xml", "escape.xsd", "x-..-..-up.xsd"].map((name) => `deep/out/${name}`),
    );
  });

  it("refreshes its own files, and keeps the user's and those of other pulls", async () => {
    enterProject({ "out/a.xsd": xsd(complex("Mine")) });
    const routes: Record<string, Route> = { "/a.xsd": xsd(complex("Old")), "/b.xsd": xsd(complex("Other")) };
    const origin = await serve(routes);
    await xsdgen("pull", `${origin}/a.xsd`, "-o", "out");
    await xsdgen("pull", `${origin}/b.xsd`, "-o", "out");
    routes["/a.xsd"] = xsd(complex("New"));
    await xsdgen("pull", `${origin}/a.xsd`, "-o", "out");
    expect(await typesIn("out")).toEqual(["Mine", "New", "Other"]);
    expect(readFiles("out")["catalog.xml"]).toContain(`<system systemId="${origin}/b.xsd" uri="b.xsd"/>`);
  });

  it("leaves a catalog alone that it did not write", async () => {
    enterProject({ "out/catalog.xml": "<catalog/>" });
    const { stderr } = await xsdgen("pull", `${await serve({ "/a.xsd": xsd() })}/a.xsd`, "-o", "out");
    expect(stderr).toContain("was not written by xsdgen pull");
    expect(readFiles("out")).toEqual({ "catalog.xml": "<catalog/>" });
  });

  const zipped = gzipSync(xsd(" ".repeat(2_000_000)));
  it.each<[string, Route | undefined, string[]]>([
    ["the server answered 404", undefined, []],
    ["HTML", "<html><body>Please log in</body></html>", []],
    ["more than 10 redirects", redirect("/part.xsd"), []],
    ["timed out after 0.5 s", (response) => response.write("<"), ["--timeout", "0.5"]],
    [
      "larger than 1 MB",
      (response) => response.setHeader("content-encoding", "gzip").end(zipped),
      ["--max-size", "1"],
    ],
    ["more than 1 files", xsd(), ["--max-files", "1"]],
  ])("writes nothing when a part fails: %s", async (message, part, flags) => {
    enterProject();
    const origin = await serve({ "/a.xsd": xsd(include("part.xsd")), ...(part && { "/part.xsd": part }) });
    const { status, stderr } = await xsdgen("pull", `${origin}/a.xsd`, "-o", "out", ...flags);
    expect(stderr).toContain(`cannot pull ${origin}/part.xsd (named at ${origin}/a.xsd:2): `);
    expect(stderr).toContain(message);
    expect([status, existsSync("out")]).toEqual([1, false]);
  });

  it("never follows a location or a redirect to a local file", async () => {
    enterProject({ "local.xsd": xsd(element("e")) });
    const local = pathToFileURL(path.resolve("local.xsd")).href;
    const origin = await serve({ "/a.xsd": xsd(include(local)), "/b.xsd": redirect(local) });
    for (const name of ["a.xsd", "b.xsd"]) {
      const { status, stderr } = await xsdgen("pull", `${origin}/${name}`, "-o", "out");
      expect(stderr).toContain("only http and https locations are followed");
      expect([status, existsSync("out")]).toEqual([1, false]);
    }
  });
});

describe("a dead import", () => {
  it.each([
    ["that nothing refers to", "urn:b", element("e")],
    ["whose namespace is built in", "http://www.w3.org/1999/xlink", element("e", "b:hrefType")],
  ])("%s is a warning, there and in generate", async (excuse, namespace, body) => {
    enterProject();
    const origin = await serve({
      "/a.xsd": xsdWith(`xmlns:b="${namespace}"`, importOf(namespace, "b.xsd"), body),
    });
    const pulled = await xsdgen("pull", `${origin}/a.xsd`);
    expect([pulled.status, pulled.stderr]).toEqual([
      0,
      `warning: skipped an import ${excuse}: cannot pull ${origin}/b.xsd (named at ${origin}/a.xsd:2): ` +
        "the server answered 404 Not Found\n",
    ]);
    expect(await xsdgen("generate", "schemas")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(excuse),
    });
  });

  it("that a later file needs is an error", async () => {
    enterProject();
    const origin = await serve({
      "/a.xsd": xsd(importOf("urn:b", "b.xsd"), include("part.xsd"), element("e")),
      "/part.xsd": xsdWith('xmlns:b="urn:b"', element("f", "b:B")),
    });
    const { status, stderr } = await xsdgen("pull", `${origin}/a.xsd`);
    expect(stderr).toContain(`cannot pull ${origin}/b.xsd`);
    expect([status, existsSync("schemas")]).toEqual([1, false]);
  });
});

describe("a response's charset", () => {
  const schema = (encoding: string): string =>
    (encoding && `<?xml version="1.0" encoding="${encoding}"?>`) + xsd(complex("Größe"));

  it.each<[string, string, Buffer, boolean, string]>([
    ["stands for a declaration", "ISO-8859-1", Buffer.from(schema(""), "latin1"), false, ""],
    ["goes before a declaration", '"latin1"', Buffer.from(schema("utf-8"), "latin1"), false, ""],
    ["is named where both fit", "utf-8", Buffer.from(schema("ISO-8859-1")), false, "took the server's"],
    ["changes nothing if it agrees", "latin1", Buffer.from(schema("ISO-8859-1"), "latin1"), true, ""],
    ["yields to a byte-order mark", "latin1", Buffer.from(`\uFEFF${schema("")}`), true, ""],
    ["yields if the bytes belie it", "utf-8", Buffer.from(schema("ISO-8859-1"), "latin1"), true, ""],
    ["yields if it is unknown", "none", Buffer.from(schema("")), true, ""],
  ])("%s", async (_, charset, bytes, isUnchanged, warning) => {
    enterProject();
    const origin = await serve({
      "/a.xsd": (response) => response.setHeader("content-type", `text/xml; charset=${charset}`).end(bytes),
    });
    const { stderr } = await xsdgen("pull", `${origin}/a.xsd`);
    expect(stderr).toMatch(warning || /^$/);
    expect(await typesIn("schemas")).toEqual(["Größe"]);
    expect(readFileSync("schemas/a.xsd").equals(bytes)).toBe(isUnchanged);
  });
});

it("points from a service's page to its WSDL", async () => {
  enterProject();
  const origin = await serve({
    "/S.svc": (response) => response.setHeader("content-type", "text/html").end("<p>Hi<br>"),
  });
  expect((await xsdgen("pull", `${origin}/S.svc`)).stderr).toContain(
    "an HTML page, not a schema; a service gives its WSDL with ?wsdl",
  );
});

it("resolves a location against each xml:base around it, and so does generate", async () => {
  enterProject();
  const origin = await serve({
    "/service/a.wsdl": `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xml:base="/files/"><types>
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xml:base="v2/">${include("b.xsd")}
        <xs:include schemaLocation="b.xsd" xml:base="../v3/"/></xs:schema></types></definitions>`,
    "/files/v2/b.xsd": xsd(complex("Two")),
    "/files/v3/b.xsd": xsd(complex("Three")),
  });
  expect(await xsdgen("pull", `${origin}/service/a.wsdl`)).toMatchObject({ status: 0, stderr: "" });
  expect(await typesIn("schemas/a.wsdl")).toEqual(["Three", "Two"]);
});
