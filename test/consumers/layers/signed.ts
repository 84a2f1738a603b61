import { readFileSync } from "node:fs";
import { wsSecurity } from "xsdgen/security";
import { createClient, createHandler } from "xsdgen/soap";
import { services } from "./generated/index";

/** What a call leaves in stock, when each side signs its message and checks the other's. */
export async function signedCall(): Promise<number> {
  const [key, cert] = [readFileSync("key.pem", "utf8"), readFileSync("cert.pem", "utf8")];
  const secured = () => ({ interceptors: [wsSecurity({ sign: { key, cert }, trust: cert })] });
  const handler = createHandler(
    services.StockSoap,
    { reserve: ({ count }) => ({ left: 10 - count }) },
    secured(),
  );
  const stock = createClient(services.StockSoap, {
    url: "http://127.0.0.1/stock",
    fetch: handler,
    ...secured(),
  });
  return (await stock.reserve({ sku: "TEA", count: 6 })).left;
}
