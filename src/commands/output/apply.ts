import { mkdir, rename, rm, rmdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { displayPath, InputError } from "../../support/diagnostics.js";
import type { Change } from "./plan.js";
import { uninterrupted } from "./signals.js";

export interface OutputChanges {
  readonly outDir: string;
  readonly changes: readonly Change[];
}

type Undo = () => Promise<void>;

/** Makes every change or none: all new text is on disk before the first old file is moved. */
export function applyChanges(outputs: readonly OutputChanges[]): Promise<void> {
  return uninterrupted(() => apply(outputs));
}

async function apply(outputs: readonly OutputChanges[]): Promise<void> {
  const changes = outputs.flatMap(({ outDir, changes }) =>
    changes.map((change) => ({ ...change, outDir, file: path.join(outDir, change.name) })),
  );
  const incoming = changes.filter((change) => change.kind !== "stale");
  const outgoing = changes.filter((change) => change.kind !== "missing");
  const undo: Undo[] = [];
  try {
    for (const { file, after } of incoming) await create(aside(file, "new"), after, undo);
    for (const { file } of outgoing) await move(file, aside(file, "old"), undo);
    for (const { file } of incoming) await move(aside(file, "new"), file, undo);
  } catch (error) {
    for (const step of undo.reverse()) await step().catch(() => undefined);
    const folders = outputs.map(({ outDir }) => displayPath(outDir)).join(", ");
    throw new InputError(`cannot write to ${folders}: ${(error as Error).message}`);
  }
  for (const { file } of outgoing) await rm(aside(file, "old"));
  for (const { file, outDir } of outgoing) await removeEmptyFolders(path.dirname(file), outDir);
}

/** A name beside `file`, so that renaming never crosses file systems. */
function aside(file: string, role: "new" | "old"): string {
  return path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.${role}`);
}

async function create(file: string, text: string, undo: Undo[]): Promise<void> {
  const firstCreated = await mkdir(path.dirname(file), { recursive: true });
  if (firstCreated) undo.push(() => removeEmptyFolders(path.dirname(file), path.dirname(firstCreated)));
  undo.push(() => rm(file, { force: true }));
  await writeFile(file, text, { flag: "wx" });
}

async function move(from: string, to: string, undo: Undo[]): Promise<void> {
  await rename(from, to);
  undo.push(() => rename(to, from));
}

/** Removes `folder` and its parents below `limit`, as far as they are empty. */
async function removeEmptyFolders(folder: string, limit: string): Promise<void> {
  try {
    for (let current = folder; current.length > limit.length; current = path.dirname(current)) {
      await rmdir(current);
    }
  } catch {
    // It still holds something, and so do its parents.
  }
}
