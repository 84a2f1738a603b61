import { readOrder, Status, writeOrder } from "./generated/index.js";

const XML = `<order xmlns="urn:example:order" id="1">
  <customer>Café</customer><status>open</status><shipped>2025-03-14</shipped>
  <line sku="TEA-01"><quantity>2</quantity><price>19.90</price></line>
</order>`;

/** Reads, writes and is refused, and says how each went. */
export function main(): string {
  const order = readOrder(new TextEncoder().encode(XML));
  order.status = Status.OnHold;
  return [
    `${order.customer}: ${order.line.map((line) => `${line.quantity} x ${line.price}`).join()}`,
    writeOrder(order, { declaration: false }),
    refusal(XML.replace("TEA-01", "tea")),
  ].join("\n");
}

function refusal(xml: string): string {
  try {
    return `accepted ${readOrder(xml).id}`;
  } catch (error) {
    const { name, code, path } = error as Record<string, string>;
    return `${name} ${code} ${path}`;
  }
}
