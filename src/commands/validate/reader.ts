import { createReadStream } from "node:fs";
import type { SchemaSources } from "../../pipeline/load/index.js";
import { bindModel } from "../../pipeline/model/index.js";
import { findFaults } from "../../runtime/read/faults.js";
import { standInFor } from "../stand-in.js";
import { type Fault, unreadable } from "./fault.js";

/** A limit's message ends with the read option that raises it, which the command line does not have. */
const LIMIT_HINT = /: raise it with \{ limits.*/;

/** The verdict of the reader that generated code uses. */
export async function faultsByReader(
  { schema }: SchemaSources,
  documents: readonly string[],
): Promise<Fault[]> {
  const { model } = bindModel(schema, {
    names: "camel",
    specified: false,
    roots: [],
    map: new Map(),
    rename: new Map(),
  });
  const linked = standInFor(model);
  const faultsOf = async (file: string): Promise<Fault[]> =>
    (await findFaults(linked, createReadStream(file))).map(({ line = 1, column, path, code, reason }) => ({
      file,
      line,
      column,
      path,
      code,
      message: code === "limit" ? reason.replace(LIMIT_HINT, "") : reason,
    }));

  const results: Fault[][] = [];
  for (const file of documents)
    results.push(await faultsOf(file).catch((error: unknown) => [unreadable(file, error)]));
  return results.flat();
}
