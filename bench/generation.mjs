// The command line, and the first use of what it generates, each in a process of its own.
import path from "node:path";
import { WORK } from "./build.mjs";
import { inProcesses, printTable, times } from "./measure.mjs";

const LAUNCHER = import.meta.resolve("../bin/xsdgen.js");

function command(...args) {
  return `
    import { rmSync } from "node:fs";
    rmSync(${JSON.stringify(path.join(WORK, "timed"))}, { recursive: true, force: true });
    process.argv = ["node", "xsdgen", ...${JSON.stringify(args)}];
    process.execArgv = [];
    await import(${JSON.stringify(LAUNCHER)});`;
}

const generating = (schema) => command("generate", schema, "-o", path.join(WORK, "timed"));
const row = (name, { ms, mb }, ratio) => [name, ms.toFixed(0), mb.toFixed(0), ratio];

export function compareStartUp(small) {
  const runs = inProcesses(
    { node: "", "ts-morph": 'import "ts-morph";', help: command("--help"), small: generating(small) },
    5,
  );
  const against = (run) => times(run.ms / runs["ts-morph"].ms);
  printTable(
    "Starting up",
    ["", "median ms", "peak MB", "of ts-morph"],
    [
      row("node alone", runs.node, against(runs.node)),
      row("loading ts-morph", runs["ts-morph"], against(runs["ts-morph"])),
      row("xsdgen --help", runs.help, against(runs.help)),
      row("generate, a small schema", runs.small, against(runs.small)),
    ],
  );
}

export function compareSchemaSizes(small, large) {
  const { empty, ...runs } = inProcesses({
    empty: 'import "ts-morph";',
    small: generating(small),
    large: generating(large),
  });
  const beyondStartUp = (figure) =>
    times((runs.large[figure] - empty[figure]) / (runs.small[figure] - empty[figure]));
  printTable(
    "Ten times the schema",
    ["", "time", "peak memory"],
    [
      ["generate", times(runs.large.ms / runs.small.ms), times(runs.large.mb / runs.small.mb)],
      ["the same, less loading ts-morph", beyondStartUp("ms"), beyondStartUp("mb")],
    ],
  );
}

export function compareGenerating({ schema }, bytes) {
  const { generate } = inProcesses({ generate: generating(schema) });
  printTable(
    `Generating (${(bytes / 1e6).toFixed(2)} MB of source)`,
    ["", "median ms", "peak MB"],
    [["generate", generate.ms.toFixed(0), generate.mb.toFixed(0)]],
  );
}

/** Importing the generated code, and one read. It takes the subject's small document, if it has one. */
export function compareFirstRead({ url, releaseUrl, file, small = file }) {
  const firstRead = (code) => `
    import { readFileSync } from "node:fs";
    const start = performance.now();
    (await import(${JSON.stringify(code)})).read(readFileSync(${JSON.stringify(small)}));
    console.log(performance.now() - start);`;
  const runs = inProcesses(
    { xsdgen: firstRead(url), ...(releaseUrl && { release: firstRead(releaseUrl) }) },
    9,
  );
  printTable(
    `Importing, and reading ${path.basename(small)} once`,
    ["", "median ms", "peak MB", "xsdgen is"],
    Object.entries(runs).map(([name, { printed, mb }]) =>
      row(name, { ms: printed, mb }, times(printed / runs.xsdgen.printed)),
    ),
  );
}
