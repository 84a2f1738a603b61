import { createServer, type IncomingHttpHeaders } from "node:http";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { complex, xsdIn } from "../../pipeline/load/support.js";
import { xsdgen } from "../../support/command-line.js";
import { enterProject, readFiles, xsd } from "../../support/project.js";
import { importOf, include, listen, redirect, type Route, serve, typesIn } from "./support.js";

const basic = (pair: string): string => `Basic ${Buffer.from(pair).toString("base64")}`;
const refuse: Route = (response) => response.writeHead(401).end();

/** A route that notes the headers of each request. */
function heard(body: string, log: IncomingHttpHeaders[]): Route {
  return (response, { headers }) => {
    log.push(headers);
    response.end(body);
  };
}

beforeEach(() => void enterProject());

describe("credentials", () => {
  it("go to the first origin alone, and into no file or message", async () => {
    const [own, foreign]: [IncomingHttpHeaders[], IncomingHttpHeaders[]] = [[], []];
    const other = await serve({
      "/b.xsd": heard(xsdIn("urn:b", complex("B")), foreign),
      "/moved.xsd": heard(xsd(), foreign),
    });
    const main = xsd(include("part.xsd"), include("away"), importOf("urn:b", `${other}/b.xsd`));
    const origin = await serve({
      "/a.xsd": heard(main, own),
      "/part.xsd": heard(xsd(), own),
      "/away": redirect(`${other}/moved.xsd`),
    });
    const url = `${origin.replace("//", "//me:s%40secret@")}/a.xsd`;
    const outcome = await xsdgen("pull", url, "--header", "X-Key: secret", "--header", "X-Tenant:7");
    const sent = { authorization: basic("me:s@secret"), "x-key": "secret", "x-tenant": "7" };
    expect(own).toMatchObject([sent, sent]);
    expect(foreign.map((headers) => Object.keys(sent).filter((name) => name in headers))).toEqual([[], []]);
    expect(JSON.stringify([outcome, readFiles(".")])).not.toContain("secret");
    expect(await typesIn("schemas/a.xsd")).toEqual(["{urn:b}B"]);
  });

  it.each([
    ["the server answered 401", "//me:secret@", []],
    ["write # as %23", "//me:se#secret@", []],
    ['--header number 1 is not "Name: value"', "//", ["--header", "Bearer secret"]],
    ['--header number 2 is not "Name: value"', "//", ["--header", "A: b", "--header", "X: secret\r\nY: z"]],
  ])("are not in the error: %s", async (message, authority, flags) => {
    const origin = await serve({ "/a.xsd": refuse });
    const { status, stderr } = await xsdgen("pull", `${origin.replace("//", authority)}/a.xsd`, ...flags);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toContain("secret");
  });

  it("are asked for where they would be sent, and explained where they were not", async () => {
    const other = await serve({ "/a.xsd": refuse });
    expect((await xsdgen("pull", `${other}/a.xsd`)).stderr).toContain("give credentials in the URL");
    const origin = await serve({ "/a.xsd": redirect(`${other}/a.xsd`) });
    expect((await xsdgen("pull", `${origin}/a.xsd`, "--header", "X-Key: 1")).stderr).toContain(
      `it redirects to ${other}/a.xsd, and the server answered 401 Unauthorized; credentials are sent to ${origin} alone`,
    );
  });
});

describe("a proxy", () => {
  it("that is unusable is not in the way of a protocol that does not need it", async () => {
    enterProject();
    const origin = await serve({ "/a.xsd": xsd(complex("Direct")) });
    vi.stubEnv("HTTPS_PROXY", "gopher://127.0.0.1:1");
    expect(await xsdgen("pull", `${origin}/a.xsd`)).toMatchObject({ status: 0, stderr: "" });
  });

  it("in HTTP_PROXY gets the request and its own password, unless NO_PROXY lists the host", async () => {
    const origin = await serve({ "/a.xsd": xsd(complex("Direct")) });
    const log: IncomingHttpHeaders[] = [];
    const proxy = await serve({ [`${origin}/a.xsd`]: heard(xsd(complex("Proxied")), log) });
    vi.stubEnv("HTTP_PROXY", proxy.replace("http://", "me:word@"));
    await xsdgen("pull", `${origin}/a.xsd`);
    expect(await typesIn("schemas")).toEqual(["Proxied"]);
    expect(log).toMatchObject([{ "proxy-authorization": basic("me:word") }]);

    vi.stubEnv("NO_PROXY", "example.com, 127.0.0.1");
    await xsdgen("pull", `${origin}/a.xsd`);
    expect(await typesIn("schemas")).toEqual(["Direct"]);
  });

  it("in HTTPS_PROXY is asked for a tunnel, and its refusal is told", async () => {
    const { host } = new URL(await serve({}));
    const tunnels: unknown[] = [];
    const proxy = createServer().on("connect", ({ url }, socket) => {
      tunnels.push(url);
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    });
    vi.stubEnv("HTTPS_PROXY", (await listen(proxy)).replace("//", "//me:secret@"));
    const { stderr } = await xsdgen("pull", `https://${host}/a.xsd`);
    expect(tunnels).toEqual([host]);
    expect(stderr).toMatch(/403.*HTTPS_PROXY/);
    expect(stderr).not.toContain("secret");
  });

  it("that is no URL is named, not shown", async () => {
    const origin = await serve({});
    vi.stubEnv("HTTP_PROXY", "http://me:secret@");
    expect((await xsdgen("pull", `${origin}/a.xsd`)).stderr).toBe(
      "error: HTTP_PROXY is not a URL such as http://proxy:3128\n",
    );
  });
});
