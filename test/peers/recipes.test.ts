/** The recipes of the guide, as they stand in it, with keys from OpenSSL. */
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:https";
import { connect } from "node:net";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { createClient, createHandler, nodeListener } from "xsdgen/soap";
import { generatedFor, listening, ORDER, started } from "../soap/support.js";
import { folderWith } from "../support/generated.js";
import { run } from "./support.js";

const guide = readFileSync(new URL("../../docs/guides/soap-security.md", import.meta.url), "utf8");
const folder = folderWith(
  Object.fromEntries([...guide.matchAll(/^```ts file=(\S+)\n(.*?)^```$/gms)].map((match) => match.slice(1))),
);
const { throughProxy, withCertificate } = await import(path.join(folder, "connections.ts"));

const request =
  "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
await run("openssl", request.split(" "), folder);
const [cert, key] = ["cert.pem", "key.pem"].map((name) => readFileSync(path.join(folder, name), "utf8"));

const { services } = (await generatedFor("shop")).code;
const handler = createHandler(services.ShopSoap, { getOrder: () => ORDER });
const getOrder = (options) => createClient(services.ShopSoap, options).getOrder({ id: 7 });

it("a client certificate opens a server that demands one", async () => {
  const url = await started(
    createServer({ cert, key, ca: cert, requestCert: true }, nodeListener(handler)),
    "https",
  );
  expect(await getOrder({ url, fetch: withCertificate({ cert, key, ca: cert }) })).toEqual(ORDER);
  await expect(getOrder({ url, fetch: withCertificate({ ca: cert }) })).rejects.toMatchObject({
    name: "SoapTransportError",
  });
});

it("a call goes through a proxy", async () => {
  const url = await listening(nodeListener(handler));
  const { host, port } = new URL(url);
  const tunnels = [];
  const proxy = createHttpServer().on("connect", (tunnel, socket) => {
    tunnels.push(tunnel.url);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(Number(port), "127.0.0.1").on("error", () => {})).pipe(socket);
    onTestFinished(() => void socket.destroy());
  });
  expect(await getOrder({ url, fetch: throughProxy(await started(proxy)) })).toEqual(ORDER);
  expect(tunnels).toEqual([host]);
});
