import { readFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { glob } from "tinyglobby";
import type { GenerateOptions } from "../../pipeline/options.js";
import { fillTemplate, packageUrl } from "../../support/package-files.js";

export const RUNTIME_FOLDER = "runtime";

const RELATIVE_IMPORT = /(\bfrom |\bimport[ (])"(\.\.?\/[^"]+)\.js"/g;

/** The runtime's sources as files of the output, by relative name. */
export async function copyRuntime(
  importExtension: GenerateOptions["importExtension"] = "js",
): Promise<Map<string, string>> {
  const folder = fileURLToPath(packageUrl("src/runtime"));
  const extension = importExtension === "none" ? "" : `.${importExtension}`;
  const notice = fillTemplate("inline-runtime.txt");
  const files = new Map<string, string>();
  for (const name of await glob("**/*.ts", { cwd: folder })) {
    const source = await readFile(path.join(folder, name), "utf8");
    const text = source.replace(RELATIVE_IMPORT, `$1"$2${extension}"`);
    files.set(`${RUNTIME_FOLDER}/${name}`, `${notice}\n${text}`);
  }
  return files;
}

/** Tells a file of the copied runtime from one generated for a schema. */
export function isRuntimeCopy(text: string): boolean {
  return /^\/\/ A copy of xsdgen's runtime\b/m.test(text);
}
