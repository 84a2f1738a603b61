import { createReadStream } from "node:fs";
import type { SchemaSources } from "../../pipeline/load/index.js";
import { bindModel } from "../../pipeline/model/index.js";
import { type Fault as Issue, reasonFor } from "../../runtime/base/index.js";
import { faultsIn } from "../../runtime/read/faults.js";
import { standInFor } from "../stand-in.js";
import { type Fault, unreadable } from "./fault.js";

/** The depth is beyond any real document. The paths of faults grow with it. */
const LIMITS = { depth: 10_000, digits: Infinity };

/** The verdict of the reader that generated code uses. */
export async function* faultsByReader(
  { schema }: SchemaSources,
  documents: readonly string[],
): AsyncGenerator<Fault[]> {
  const { model } = bindModel(schema, {
    names: "camel",
    specified: false,
    roots: [],
    map: new Map(),
    rename: new Map(),
  });
  const linked = standInFor(model);
  for (const file of documents) {
    try {
      for await (const issues of faultsIn(linked, createReadStream(file), { limits: LIMITS }))
        yield issues.map((issue) => inFile(file, issue));
    } catch (error) {
      yield [unreadable(file, error)];
    }
  }
}

/** A hint names a read option, which the command line does not have. Only a rule's text differs from its message. */
function inFile(file: string, { line = 1, column, path, hint: _, text, ...parts }: Issue): Fault {
  const message = reasonFor({ id: parts.id, text });
  return { file, line, column, path, ...parts, message, ...(parts.severity && { text }) };
}
