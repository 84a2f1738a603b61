import type { Diagnostic } from "../../diagnostics.js";
import type { Schema } from "../components.js";
import { buildSchema } from "./build/schema.js";
import { collectDocuments, type LoadOptions } from "./files/documents.js";
import { Problems } from "./problems.js";
import { Symbols } from "./symbols.js";

/**
 * Reads .xsd and .wsdl files, and all that they include and import, without using the network.
 * @throws InputError with every fault that the files have.
 */
export async function loadSchema(
  files: readonly string[],
  options: LoadOptions = {},
): Promise<{ schema: Schema; warnings: Diagnostic[] }> {
  const problems = new Problems();
  const documents = await collectDocuments(files, options, problems);
  const schema = buildSchema(documents, new Symbols(documents, problems), problems);
  return { schema, warnings: problems.conclude() };
}
