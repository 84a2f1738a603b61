/** The recipes of the guide, as they stand in it. */
import { readFileSync } from "node:fs";
import path from "node:path";
import Fastify from "fastify";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createClient, createHandler, nodeListener, SoapFault } from "xsdgen/soap";
import { folderWith } from "../support/generated.js";
import { generatedFor, listening, ORDER, rejectionOf } from "./support.js";

const guide = readFileSync(new URL("../../docs/guides/soap-recipes.md", import.meta.url), "utf8");
const folder = folderWith(
  Object.fromEntries([...guide.matchAll(/^```ts file=(\S+)\n(.*?)^```$/gms)].map((match) => match.slice(1))),
);
const recipe = (name) => import(path.join(folder, `${name}.ts`));

const { services } = (await generatedFor("shop")).code;
const FILES = { data: [Uint8Array.of(0x89, 0xff, 13, 10)] };
const methods = {
  getOrder: ({ id }) => (id > 0 ? ORDER : Promise.reject(new SoapFault("No order"))),
  store: (files) => files,
  notify() {},
};
const handler = createHandler(services.ShopSoap, methods, { wsdl: "<definitions/>" });

describe("NTLM", async () => {
  const { withNtlm } = await recipe("ntlm");
  /** The signature, the type 2, an empty target, the flags for NTLMv2, the challenge, and an empty list of facts. */
  const CHALLENGE = Buffer.from(
    `4e544c4d5353500002000000${"00".repeat(8)}01008800${"5a".repeat(8)}${"00".repeat(8)}040004003000000000000000`,
    "hex",
  );

  /** Lets in the user "ann" on the connection that got the challenge. It does not check her password. */
  async function clientFor(username) {
    const challenged = new WeakSet();
    const url = await listening((request, response) => {
      const message = Buffer.from(request.headers.authorization?.slice("NTLM ".length) ?? "", "base64");
      if (message[8] === 3 && challenged.has(request.socket) && message.includes("ann", "utf16le"))
        return nodeListener(handler)(request, response);
      if (message[8] === 1) challenged.add(request.socket);
      const challenge = message[8] === 1 ? `NTLM ${CHALLENGE.toString("base64")}` : ["Negotiate", "NTLM"];
      request.resume();
      response.writeHead(401, { "www-authenticate": challenge }).end();
    });
    return createClient(services.ShopSoap, {
      url,
      fetch: withNtlm({ username, password: "secret", domain: "SHOP" }),
    });
  }

  it("logs in each of several calls at once, and passes on bytes and faults", async () => {
    const client = await clientFor("ann");
    const calls = [
      client.store(FILES, { mtom: true }),
      client.notify("n"),
      rejectionOf(client.getOrder({ id: 0 })),
    ];
    expect(await Promise.all(calls)).toEqual([FILES, undefined, expect.any(SoapFault)]);
  });

  it("ends with the server's refusal", async () => {
    await expect((await clientFor("bo")).notify("n")).rejects.toThrow("authentication by Negotiate or NTLM");
  });
});

describe("retries", async () => {
  const { retrying } = await recipe("retries");
  const dropped = () => Promise.reject(new TypeError("fetch failed"));
  const busy = () => new Response("Try later", { status: 503 });
  function clientMeeting(...failures) {
    const fetch = vi.fn((request) => (failures.shift() ?? handler)(request));
    const interceptors = [retrying(["getOrder"], { minTimeout: 1 })];
    return { client: createClient(services.ShopSoap, { fetch, interceptors }), fetch };
  }

  it("get past a dropped connection and a busy server, three times at most", async () => {
    expect(await clientMeeting(dropped, busy, busy).client.getOrder({ id: 1 })).toEqual(ORDER);
    const error = await rejectionOf(clientMeeting(busy, busy, busy, busy).client.getOrder({ id: 1 }));
    expect(error).toMatchObject({ status: 503, body: "Try later" });
  });

  it("leave out a fault, and an operation that is not named", async () => {
    const { client, fetch } = clientMeeting(busy);
    await expect(client.notify("n")).rejects.toMatchObject({ status: 503 });
    await expect(client.getOrder({ id: 0 })).rejects.toThrow("No order");
    expect(fetch).toHaveBeenCalledTimes(2);
  });
});

it("Fastify serves attachments and the WSDL, and its other routes keep their parsers", async () => {
  const { soapPlugin } = await recipe("fastify");
  const app = Fastify({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  app.register(soapPlugin(handler), { prefix: "/soap" }).post("/json", ({ body }) => body);
  const url = `${await app.listen({ host: "127.0.0.1", port: 0 })}/soap`;
  expect(await createClient(services.ShopSoap, { url, mtom: true }).store(FILES)).toEqual(FILES);
  expect(await (await fetch(`${url}?wsdl`)).text()).toBe("<definitions/>");
  expect((await app.inject({ method: "POST", url: "/json", body: { a: 1 } })).json()).toEqual({ a: 1 });
});
