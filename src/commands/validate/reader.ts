import { createReadStream } from "node:fs";
import type { SchemaSources } from "../../pipeline/load/index.js";
import { bindModel } from "../../pipeline/model/index.js";
import type { RuleSet } from "../../rules/index.js";
import { faultsIn } from "../../runtime/read/faults.js";
import { standInFor } from "../stand-in.js";
import { type Fault, inFile, LIMITS, unreadable } from "./fault.js";

/** The verdict of the reader that generated code uses. */
export async function* faultsByReader(
  { schema }: SchemaSources,
  documents: readonly string[],
  rules: readonly RuleSet[],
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
      for await (const issues of faultsIn(linked, createReadStream(file), { limits: LIMITS, rules }))
        yield issues.map((issue) => inFile(file, issue));
    } catch (error) {
      yield [unreadable(file, error)];
    }
  }
}
