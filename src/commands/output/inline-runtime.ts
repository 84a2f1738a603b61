import { readFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { glob } from "tinyglobby";
import type { GenerateOptions } from "../../pipeline/options.js";
import { fillTemplate, packageUrl } from "../../support/package-files.js";

/** The folders of src/ that may be copied. They keep their names, and so their imports of each other. */
export const INLINE_FOLDERS = ["runtime", "soap", "rules"];

const RELATIVE_IMPORT = /(\bfrom |\bimport[ (])"(\.\.?\/[^"]+)\.js"/g;

/** The sources of the runtime and of some layers above it, as files of the output by relative name. */
export async function copyRuntime(
  importExtension: GenerateOptions["importExtension"] = "js",
  layers: readonly string[] = [],
): Promise<Map<string, string>> {
  const folder = fileURLToPath(packageUrl("src"));
  const extension = importExtension === "none" ? "" : `.${importExtension}`;
  const notice = fillTemplate("inline-runtime.txt");
  const files = new Map<string, string>();
  const patterns = ["runtime", ...layers].map((name) => `${name}/**/*.ts`);
  for (const name of await glob(patterns, { cwd: folder })) {
    const source = await readFile(path.join(folder, name), "utf8");
    const text = source.replace(RELATIVE_IMPORT, `$1"$2${extension}"`);
    files.set(name, `${notice}\n${text}`);
  }
  return files;
}

/** Tells a file of the copied runtime from one generated for a schema. */
export function isRuntimeCopy(text: string): boolean {
  return /^\/\/ A copy of xsdgen's runtime\b/m.test(text);
}
