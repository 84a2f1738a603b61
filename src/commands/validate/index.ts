import { loadSources } from "../../pipeline/load/index.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { type Fault, prepareDocument, type PreparedDocument } from "./documents.js";
import { lint } from "./lint.js";
import { stageSchema } from "./stage-schema.js";

/**
 * Each call to xmllint starts a worker and compiles the schema anew, so one call takes many documents.
 * Their names go on a stack of 64 KB, which validation needs too.
 */
const BATCH_DOCUMENTS = 500;
const BATCH_BYTES = 64 * 2 ** 20;
/** libxml2's tree takes some ten times a document's size. Larger documents are streamed. */
const STREAM_BYTES = 16 * 2 ** 20;

export interface ValidateOptions {
  readonly schemas: readonly string[];
  readonly documents: readonly string[];
  readonly catalogs?: readonly string[] | undefined;
}

export interface ValidateResult {
  /** In the order of the documents. */
  readonly faults: Fault[];
  readonly warnings: Diagnostic[];
}

/**
 * libxml2's verdict on documents. Paths are absolute.
 * @throws InputError if the schema is at fault.
 */
export async function validateDocuments(options: ValidateOptions): Promise<ValidateResult> {
  const sources = loadSources(options.schemas, { catalogs: options.catalogs });
  const schema = stageSchema(sources);
  const results: Fault[][] = [];
  let batch: PreparedDocument[] = [];
  let batchBytes = 0;
  const flush = async (): Promise<void> => {
    if (batch.length > 0) results.push(await lint(schema, batch, "tree"));
    batch = [];
    batchBytes = 0;
  };

  for (const file of options.documents) {
    const document = await prepareDocument(file);
    if ("message" in document) results.push([document]);
    else if (document.bytes.length > STREAM_BYTES) results.push(await lint(schema, [document], "stream"));
    else {
      batch.push(document);
      batchBytes += document.bytes.length;
      if (batch.length >= BATCH_DOCUMENTS || batchBytes >= BATCH_BYTES) await flush();
    }
  }
  await flush();

  const order = new Map(options.documents.map((file, index) => [file, index]));
  const faults = results.flat().toSorted((a, b) => order.get(a.file)! - order.get(b.file)!);
  return { faults, warnings: sources.warnings };
}
