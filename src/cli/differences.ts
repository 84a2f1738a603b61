import path from "node:path";
import { structuredPatch } from "diff";
import type { OutputChanges } from "../commands/output/apply.js";
import { normalise } from "../commands/output/plan.js";
import { displayPath } from "../support/diagnostics.js";
import { printable } from "./output.js";
import { coloursFor } from "./report.js";

const MAX_DIFFS = 5;
const MAX_LINES = 16;
const MAX_WIDTH = 160;
/** Diffing takes time in the square of the number of edits; past this many, the first is shown alone. */
const MAX_EDITS = 500;

/** What --check found: every file that differs, and the start of the first few diffs. */
export function printDifferences({ outDir, changes }: OutputChanges): void {
  const colours = coloursFor(process.stderr);
  const paints: Record<string, (text: string) => string> = { "-": colours.red, "+": colours.green };
  let diffs = 0;
  for (const change of changes) {
    process.stderr.write(
      `${colours.bold(printable(displayPath(path.join(outDir, change.name))))}: ${change.kind}\n`,
    );
    if (change.kind !== "changed" || ++diffs > MAX_DIFFS) continue;
    const lines = diffLines(normalise(change.before), normalise(change.after));
    for (const line of lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), "…"] : lines) {
      const paint = paints[line.charAt(0)] ?? colours.dim;
      const text = line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line;
      process.stderr.write(`  ${paint(printable(text))}\n`);
    }
  }
}

function diffLines(before: string, after: string): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { context: 1, maxEditLength: MAX_EDITS });
  if (patch) return patch.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart}`, ...hunk.lines]);
  const [oldLines, newLines] = [before.split("\n"), after.split("\n")];
  const differing = oldLines.findIndex((line, index) => line !== newLines[index]);
  const first = differing === -1 ? oldLines.length : differing;
  return [`@@ line ${first + 1}`, `-${oldLines[first] ?? ""}`, `+${newLines[first] ?? ""}`, "…"];
}
