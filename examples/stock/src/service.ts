import { toNode } from "xsdgen/runtime";
import { createHandler, SoapFault } from "xsdgen/soap";
import { elements, services } from "./generated/index.js";

const shelves = new Map([["TEA", 10]]);

export const handler = createHandler(services.StockSoap, {
  reserve({ sku, count }, { headers, responseHeaders }) {
    if (!headers.account) throw new SoapFault("An account is needed", { code: "Client" });
    const available = shelves.get(sku) ?? 0;
    if (count > available) {
      throw new SoapFault(`Too little ${sku}`, { details: [toNode(elements.Shortage, { available })] });
    }
    shelves.set(sku, available - count);
    responseHeaders.receipt = `${headers.account}/${sku}/${count}`;
    return { left: available - count };
  },
});
