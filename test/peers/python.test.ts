import { describe, expect, it } from "vitest";
import { createClient } from "xsdgen/soap";
import { rejectionOf } from "../soap/support.js";
import { shopAt } from "./handlers.js";
import { codeAt, program, PYTHON, run, startServer } from "./support.js";

const url = await startServer(PYTHON, [program("server.py")]);
const line = { due: "2024-05-01", price: "0.10", count: 3, sku: "TEA" };

describe.each([
  ["11", { name: "SoapFault", code: { local: "Client.SchemaValidationError" } }],
  ["12", { name: "SoapTransportError", status: 500, body: expect.stringContaining("server error") }],
])("spyne at /%s", async (version, refusal) => {
  const { services } = await codeAt(`${url}/${version}`);
  const till = createClient(services[`Till${version}`]);

  it("finds our request valid, whatever the order of its members", async () => {
    expect(await till.total({ lines: [line, line] })).toEqual({ totalResult: "0.60" });
  });

  it("gives a fault", async () => {
    expect(await rejectionOf(till.total({ lines: [] }))).toMatchObject({
      name: "SoapFault",
      reason: "No lines",
    });
  });

  it("refuses what our own check would have", async () => {
    const request = { lines: [{ ...line, sku: "tea" }] };
    expect(await rejectionOf(till.total(request))).toMatchObject({ name: "XmlError" });
    expect(await rejectionOf(till.total(request, { write: { validate: false } }))).toMatchObject(refusal);
  });
});

it.each(["ShopSoap", "ShopSoap12", "Modern"])("zeep calls our handler of %s", async (port) => {
  expect(JSON.parse(await run(PYTHON, [program("client.py"), port, await shopAt(port)]))).toEqual({
    order: { serial: 7, item: ["t"] },
    quota: 41,
    notify: null,
    store: "cba",
    fault: ["No order", "0"],
  });
});
