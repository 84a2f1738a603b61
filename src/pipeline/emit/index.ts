import { fillTemplate } from "../../support/package-files.js";
import type { Model } from "../model/model.js";
import { printTable } from "./data.js";
import { emitEntry } from "./entry.js";
import { type EmitOptions, Origins } from "./imports.js";
import { emitModule } from "./module.js";
import { stringLiteral } from "./syntax.js";

/** The text of each generated file, by its name. */
export function emitModules(model: Model, options: EmitOptions): Map<string, string> {
  const origins = new Origins(model, options);
  return new Map([
    ["index.ts", emitEntry(model, origins)],
    [
      "table.ts",
      fillTemplate("generated/table.txt", {
        runtime: stringLiteral(origins.runtime),
        table: printTable(model.table),
      }),
    ],
    ...model.modules.map((module) => [`${module.name}.ts`, emitModule(module, origins)] as const),
  ]);
}
