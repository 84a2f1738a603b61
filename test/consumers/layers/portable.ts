import { checkRules } from "xsdgen/rules";
import { rewrite, toJsonSchema, validateXml } from "xsdgen/runtime";
import { sample } from "xsdgen/sample";
import { createClient, createHandler } from "xsdgen/soap";
import { elements, rules, services } from "./generated/index";

/** Uses each layer that runs anywhere, and says what came of it. */
export async function useLayers(): Promise<string> {
  const xml = "<basket><count>11</count><!-- kept --></basket>";
  const handler = createHandler(services.StockSoap, { reserve: ({ count }) => ({ left: 10 - count }) });
  const stock = createClient(services.StockSoap, { url: "http://127.0.0.1/stock", fetch: handler });
  return JSON.stringify({
    rule: checkRules(rules.Basket, xml).map(({ id }) => id),
    assertion: validateXml(elements.Basket, xml, { assertions: true }).map(({ code }) => code),
    rewritten: rewrite(elements.Basket, xml, { count: 2 }),
    jsonSchema: JSON.stringify(toJsonSchema(elements.Basket)).includes('"count"'),
    sample: trySample(),
    left: (await stock.reserve({ sku: "TEA", count: 4 })).left,
  });
}

function trySample(): string {
  try {
    // The compiler refuses a handle of the inline runtime here. This shows what JavaScript gets.
    return sample<{ count: number }>(elements.Basket as never).count % 2 === 0 ? "even" : "odd";
  } catch (error) {
    return (error as Error).message.includes("--runtime inline") ? "refused" : String(error);
  }
}
