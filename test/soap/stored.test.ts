/** Users commit `services`. The samples are never refreshed. */
import { expect, it } from "vitest";
import { toNode } from "xsdgen/runtime";
import { createClient, createHandler, SoapFault } from "xsdgen/soap";
import { elements, services } from "../../fixtures/stored/services/generated/index.js";
import { services as depot } from "../../fixtures/stored/services-attachments/generated/index.js";
import { recording, rejectionOf } from "./support.js";

const fetch = recording(
  createHandler(services.StockSoap, {
    reserve({ count }, { headers }) {
      if (count > 10)
        throw new SoapFault("Too little", { details: [toNode(elements.Shortage, { available: 10 })] });
      return { left: headers.account === "shop" ? 10 - count : 0 };
    },
  }),
);
const stock = createClient(services.StockSoap, { fetch, headers: { account: "shop" } });

it("calls and serves a stored service, with its headers and faults", async () => {
  expect(await stock.reserve({ sku: "TEA", count: 4 })).toEqual({ left: 6 });
  expect(fetch.requests[0].text).toContain('<Reserve xmlns="urn:example:stock"><sku>TEA</sku>');
  const fault = await rejectionOf(stock.reserve({ sku: "TEA", count: 40 }));
  expect(fault.detail(elements.Shortage)).toEqual({ available: 10 });
});

it("knows a stored service's attachments, its optional MTOM and its literal header", async () => {
  const attachments = [{ id: "photo", contentType: "image/png", bytes: Uint8Array.of(1) }];
  const claims = recording(
    createHandler(depot.Depot, { claim: (_, context) => ({ form: context.attachments[0].id }) }),
  );
  const onResponse = ({ response }) => expect(response.headers.get("content-type")).toMatch(/^text\/xml/);
  const client = createClient(depot.Depot, { fetch: claims, mtom: false, onResponse });
  expect(await client.claim({}, { attachments })).toEqual({ form: "photo" });
  expect(claims.requests[0].text).toContain("Content-ID: <photo=");

  const moves = recording(createHandler(depot.Legacy, { move: ({ from }) => ({ return: null, from }) }));
  await createClient(depot.Legacy, { fetch: moves, headers: { ticket: "t" } }).move({ from: "A", to: "B" });
  expect(moves.requests[0].text).toContain('<d:Ticket xmlns:d="urn:depot">t<');
});

it("serves a stored service that started as TypeScript, under its names", async () => {
  const { Notes } = (await import("../../fixtures/stored/services-from-classes/generated/index.js")).services;
  const handler = createHandler(Notes, { add: ({ text }) => ({ length: text.length }) }, { wsdl: true });
  expect(await createClient(Notes, { fetch: handler }).add({ text: "tea" })).toEqual({ length: 3 });
  const wsdl = await (await handler(new Request("http://notes.invalid/?wsdl"))).text();
  expect(wsdl).toMatch(/portType name="Notes">\s*<wsdl:operation name="AddNote">/);
});
