import { readFile } from "node:fs/promises";
import path from "node:path";
import { displayPath, InputError } from "../../support/diagnostics.js";
import { selectInputs, withExtension } from "../../support/inputs.js";
import { hasHeader } from "../output/header.js";

const CLASSES = [".ts", ".mts", ".cts", ".tsx"];
const NOT_A_MODEL = /\.(d|test|spec|config)\.[mc]?tsx?$/;

/** The user's own source files, or else the table of the one generated folder that the inputs stand for. */
export async function findExportSources(
  inputs: readonly string[],
): Promise<{ readonly classes: string[] } | { readonly table: string }> {
  const files = await selectInputs(inputs, [".ts"], async (found) => {
    const { own, generated } = await sortOut(
      withExtension(found, CLASSES).filter((file) => !NOT_A_MODEL.test(file)),
    );
    // A model's folder may well hold the readers that were generated for it.
    return own.length > 0 ? own : generated.filter((file) => path.basename(file) === "table.ts");
  });

  const other = files.find((file) => withExtension([file], CLASSES).length === 0);
  if (other) {
    throw new InputError(
      `${displayPath(other)} is not TypeScript: export takes annotated classes or a generated folder, and a schema only with -o name.json`,
    );
  }
  const { own, generated } = await sortOut(files);
  const [table, ...more] = new Set(generated.map((file) => path.join(path.dirname(file), "table.ts")));
  if (!table) return { classes: own };
  const second = own[0] ?? more[0];
  if (second) {
    const folder = displayPath(path.dirname(table));
    throw new InputError(
      `${folder} is generated and has a schema of its own: export it apart from ${displayPath(second)}`,
    );
  }
  return { table };
}

async function sortOut(files: readonly string[]): Promise<{ own: string[]; generated: string[] }> {
  const own: string[] = [];
  const generated: string[] = [];
  for (const file of files) (hasHeader(await readFile(file, "utf8")) ? generated : own).push(file);
  return { own, generated };
}
