/** Users commit `services`. The sample is never refreshed. */
import { expect, it } from "vitest";
import { toNode } from "xsdgen/runtime";
import { createClient, createHandler, SoapFault } from "xsdgen/soap";
import { elements, services } from "../../fixtures/stored/services/generated/index.js";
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
