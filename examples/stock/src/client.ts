import { createClient, SoapFault } from "xsdgen/soap";
import { elements, services } from "./generated/index.js";

/** Reserves tea until there is too little. */
export async function reserveTea(url: string): Promise<void> {
  const stock = createClient(services.StockSoap, { url, headers: { account: "shop-1" } });
  try {
    for (;;) {
      const { left } = await stock.reserve({ sku: "TEA", count: 4 });
      console.log(`Reserved 4, ${left} left`);
    }
  } catch (error) {
    const shortage = error instanceof SoapFault && error.detail(elements.Shortage);
    if (!shortage) throw error;
    console.log(`Only ${shortage.available} to be had`);
  }
}
