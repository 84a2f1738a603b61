import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { nodeListener } from "xsdgen/soap";
import { reserveTea } from "./client.js";
import { handler } from "./service.js";

const server = createServer(nodeListener(handler)).listen(0, "127.0.0.1");
await once(server, "listening");
try {
  await reserveTea(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
} finally {
  server.close();
}
