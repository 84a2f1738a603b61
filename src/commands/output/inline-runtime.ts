import { readFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { glob } from "tinyglobby";
import type { GenerateOptions } from "../../pipeline/options.js";
import { fillTemplate, packageUrl, readManifest } from "../../support/package-files.js";

export const RUNTIME_FOLDER = "runtime";

const RELATIVE_IMPORT = /(\bfrom |\bimport[ (])"(\.\.?\/[^"]+)\.js"/g;

/** Installs what the runtime imports. The version is exact because it builds on private members of saxes. */
export function installCommand(): string {
  return `npm install --save-exact saxes@${readManifest().dependencies["saxes"]}`;
}

/** The runtime's sources as files of the output, by relative name. */
export async function copyRuntime(
  importExtension: GenerateOptions["importExtension"] = "js",
): Promise<Map<string, string>> {
  const folder = fileURLToPath(packageUrl("src/runtime"));
  const extension = importExtension === "none" ? "" : `.${importExtension}`;
  const notice = fillTemplate("inline-runtime.txt");
  const indexNotice = notice + fillTemplate("inline-index.txt", { install: installCommand() });
  const files = new Map<string, string>();
  for (const name of await glob("**/*.ts", { cwd: folder })) {
    const source = await readFile(path.join(folder, name), "utf8");
    const text = source.replace(RELATIVE_IMPORT, `$1"$2${extension}"`);
    files.set(`${RUNTIME_FOLDER}/${name}`, `${name === "index.ts" ? indexNotice : notice}\n${text}`);
  }
  return files;
}

/** Tells a file of the copied runtime from one generated for a schema. */
export function isRuntimeCopy(text: string): boolean {
  return /^\/\/ A copy of xsdgen's runtime\b/m.test(text);
}
