// Timing, and the tables that show it. Only figures from one run are ever compared.
import { execFileSync } from "node:child_process";

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs the tasks in turn, round after round, so that all meet the same machine. Gives each one's medians in ms: by the
 * clock, and of this process's CPU time, which a busy machine disturbs less.
 */
export async function interleave(tasks, { warmUp = 3, rounds = 15 } = {}) {
  const samples = new Map(Object.keys(tasks).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      const [start, usage] = [performance.now(), process.cpuUsage()];
      await task();
      const { user, system } = process.cpuUsage(usage);
      if (round >= 0) samples.get(name).push({ ms: performance.now() - start, cpu: (user + system) / 1000 });
    }
  }
  const medians = (all) => ({ ms: median(all.map(({ ms }) => ms)), cpu: median(all.map(({ cpu }) => cpu)) });
  return Object.fromEntries([...samples].map(([name, all]) => [name, medians(all)]));
}

/** Runs a module's code in a new process. Gives its wall time in ms, its peak memory in MB and what it printed. */
export function inProcess(code, flags = []) {
  const report = `import ${JSON.stringify(import.meta.resolve("./report-memory.mjs"))};`;
  const start = performance.now();
  const output = execFileSync(
    process.execPath,
    [...flags, "--input-type=module", "--eval", `${report}\n${code}`],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const lines = output.trim().split("\n");
  return { ms: performance.now() - start, mb: Number(lines.at(-1)), printed: lines[0] };
}

/** The median of each figure over a few processes, with the jobs taking turns. */
export function inProcesses(jobs, rounds = 3) {
  const runs = Array.from({ length: rounds }, () => Object.values(jobs).map((code) => inProcess(code)));
  const of = (at, figure) => median(runs.map((run) => Number(run[at][figure])));
  return Object.fromEntries(
    Object.keys(jobs).map((name, at) => [
      name,
      { ms: of(at, "ms"), mb: of(at, "mb"), printed: of(at, "printed") },
    ]),
  );
}

export function printTable(title, header, rows) {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const line = (row) =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join("  ");
  console.log(`\n${title}\n${cells.map((row) => `  ${line(row)}`).join("\n")}`);
}

export const times = (ratio) => `${ratio.toFixed(2)}x`;
