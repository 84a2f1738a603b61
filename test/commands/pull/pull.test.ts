import { existsSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import { expandInputs } from "../../../src/support/inputs.js";
import { complex, element, names, XS_PREFIX, xsdIn } from "../../pipeline/load/support.js";
import { xsdgen } from "../../support/command-line.js";
import { enterProject, readFiles, xsd } from "../../support/project.js";

type Route = string | ((response: ServerResponse) => void);

/** Serves these paths on loopback until the test ends, and gives the server's origin. */
async function serve(routes: Record<string, Route>): Promise<string> {
  const server = createServer((request, response) => {
    const route = routes[request.url ?? ""];
    if (typeof route === "function") route(response);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const redirect =
  (location: string): Route =>
  (response) =>
    response.writeHead(302, { location }).end();
const include = (location: string): string => `<xs:include schemaLocation="${location}"/>`;
const importOf = (namespace: string, location: string): string =>
  `<xs:import namespace="${namespace}" schemaLocation="${location}"/>`;

async function typesIn(...inputs: string[]): Promise<string[]> {
  return names((await loadSchema(await expandInputs(inputs, [".xsd", ".wsdl"]))).schema.types);
}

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
