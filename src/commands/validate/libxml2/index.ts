import type { SchemaSources } from "../../../pipeline/load/index.js";
import { InputError } from "../../../support/diagnostics.js";
import type { Fault } from "../fault.js";
import { prepareDocument, type PreparedDocument } from "./documents.js";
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

/** libxml2's verdict: the second opinion. */
export async function* faultsByLibxml2(
  sources: SchemaSources,
  documents: readonly string[],
): AsyncGenerator<Fault[]> {
  if (sources.schema.xsdVersion === "1.1")
    throw new InputError("libxml2 does not know XSD 1.1: leave out --engine libxml2");
  const schema = stageSchema(sources);
  let batch: PreparedDocument[] = [];
  let batchBytes = 0;
  let malformed: Fault[] = [];
  const order = new Map(documents.map((file, index) => [file, index]));
  const inOrder = (faults: Fault[]): Fault[] =>
    faults.sort((a, b) => order.get(a.file)! - order.get(b.file)! || a.line - b.line);
  const flush = async (): Promise<Fault[]> => {
    const faults = [...malformed, ...(batch.length > 0 ? await lint(schema, batch, "tree") : [])];
    [batch, batchBytes, malformed] = [[], 0, []];
    return inOrder(faults);
  };

  for (const file of documents) {
    const document = await prepareDocument(file);
    if ("message" in document) {
      malformed.push(document);
    } else if (document.bytes.length > STREAM_BYTES) {
      yield await flush();
      yield inOrder(await lint(schema, [document], "stream"));
    } else {
      batch.push(document);
      batchBytes += document.bytes.length;
      if (batch.length >= BATCH_DOCUMENTS || batchBytes >= BATCH_BYTES) yield await flush();
    }
  }
  yield await flush();
}
