import { toXsd } from "../../runtime/xsd/index.js";
import type { Schema } from "../schema/components.js";
import { tabulate } from "./index.js";

/** A schema as XSD files by name, documentation included. The first file reaches the others. */
export function printSchema(schema: Schema): Record<string, string> {
  return toXsd(tabulate(schema, { docs: true }).definitions, { mainNamespaces: schema.inputNamespaces });
}
