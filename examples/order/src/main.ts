import { readFileSync } from "node:fs";
import { XmlError } from "xsdgen/runtime";
import { Line, readOrder, Status, writeOrder } from "./generated/index.js";

const order = readOrder(readFileSync(process.argv[2] ?? "order.xml"));
console.log(`Order ${order.id} from ${order.customer} is ${order.status}:`);
for (const line of order.line) console.log(`  ${line.quantity} x ${line.sku} at ${line.price}`);

order.line.push(new Line({ sku: "MUG-07", quantity: 1, price: "8.50" }));
order.status = Status.Shipped;
order.shipped = "2025-03-14";
console.log(`\n${writeOrder(order, { indent: 2 })}`);

// The writer checks what the types cannot say, such as a pattern.
try {
  writeOrder({ ...order, line: [{ sku: "mug", quantity: 1, price: "8.50" }] });
} catch (error) {
  if (!(error instanceof XmlError)) throw error;
  console.log(`\nRefused: ${error.message}`);
}
