import { lstat, readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { type Diagnostic, displayPath, InputError } from "../../support/diagnostics.js";
import { kindOf, splitPattern } from "../../support/inputs.js";
import { compareText } from "../../support/order.js";
import { hasHeader } from "./header.js";
import { INLINE_FOLDERS, isRuntimeCopy } from "./inline-runtime.js";

/** One difference between a folder and what it should hold. `name` is relative, with `/`. */
export type Change =
  | { readonly kind: "missing"; readonly name: string; readonly after: string }
  | { readonly kind: "changed"; readonly name: string; readonly before: string; readonly after: string }
  | { readonly kind: "stale"; readonly name: string; readonly before: string };

/** What must happen for `outDir` to hold `files` and no other generated file. Touches nothing. */
export async function planChanges(outDir: string, files: ReadonlyMap<string, string>): Promise<Change[]> {
  const existing = await readGenerated(outDir);
  const added = [...files.keys()].filter((name) => !existing.has(name));
  await checkRoom(outDir, added);

  const changes: Change[] = [];
  for (const [name, after] of files) {
    const before = existing.get(name);
    if (before === undefined) changes.push({ kind: "missing", name, after });
    else if (normalise(before) !== normalise(after)) changes.push({ kind: "changed", name, before, after });
  }
  for (const [name, before] of existing) {
    if (!files.has(name)) changes.push({ kind: "stale", name, before });
  }
  return changes.sort((a, b) => compareText(a.name, b.name));
}

/** Undoes what a checkout or an editor on Windows does to a file. */
export function normalise(text: string): string {
  return text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
}

/**
 * The files that an earlier run wrote to `outDir`. Links are not followed. The only subfolders of ours are the
 * inline runtime's: generated files in any other belong to another target.
 */
async function readGenerated(outDir: string): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  const visit = async (prefix: string): Promise<void> => {
    for (const entry of await readdir(path.join(outDir, prefix), { withFileTypes: true })) {
      const name = prefix + entry.name;
      const file = path.join(outDir, name);
      const isRuntime = entry.isDirectory() && INLINE_FOLDERS.includes(name.split("/")[0] ?? "");
      if (isRuntime && !(await isTarget(file))) await visit(`${name}/`);
      // What tsc emits beside the sources keeps the header too, and is not ours.
      if (!entry.isFile() || !name.endsWith(".ts") || name.endsWith(".d.ts")) continue;
      const text = await readFile(file, "utf8");
      if (hasHeader(text)) found.set(name, text);
    }
  };
  if ((await kindOf(outDir)) === "folder") await visit("");
  return found;
}

async function isTarget(folder: string): Promise<boolean> {
  const index = await readFile(path.join(folder, "index.ts"), "utf8").catch(() => "");
  return hasHeader(index) && !isRuntimeCopy(index);
}

async function checkRoom(outDir: string, names: readonly string[]): Promise<void> {
  const { base, rest } = await splitPattern(outDir);
  const next = path.join(base, rest.split("/")[0] ?? "");
  if (rest !== "" && (await kindOf(next))) {
    throw new InputError(`cannot write to ${displayPath(outDir)}: ${displayPath(next)} is not a folder`);
  }
  const obstacles = new Set(await Promise.all(names.map((name) => obstacleTo(outDir, name))));
  const problems: Diagnostic[] = [...obstacles]
    .filter((obstacle) => obstacle !== undefined)
    .map((obstacle) => ({ message: `${obstacle}: move it, or choose another output folder` }));
  if (problems.length > 0) throw new InputError(problems);
}

/** Why a new file cannot be put at `name`, if there is a reason. */
async function obstacleTo(outDir: string, name: string): Promise<string | undefined> {
  const steps = name.split("/");
  if (steps.some((step) => /^\.{0,2}$|[\\:]/.test(step))) throw new Error(`unsafe output name: ${name}`);
  let file = outDir;
  for (const [index, step] of steps.entries()) {
    file = path.join(file, step);
    const stats = await lstat(file).catch(() => undefined);
    if (!stats) return undefined;
    if (stats.isSymbolicLink()) return `${displayPath(file)} is a link, which xsdgen does not write through`;
    const isLast = index === steps.length - 1;
    // A generated file can stand here under another case, where the file system ignores case.
    const fits = isLast ? stats.isFile() && hasHeader(await readFile(file, "utf8")) : stats.isDirectory();
    if (!fits) return `${displayPath(file)} is in the way, and xsdgen did not write it`;
    if (!isLast && (await isTarget(file))) return `${displayPath(file)} is the output of another target`;
  }
  return undefined;
}
