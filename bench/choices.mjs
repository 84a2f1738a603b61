// What strict choices cost the compiler. usage: node bench/choices.mjs schema.xsd Root, after a build.
// It checks the generated code, and a program that writes the largest sample of the root.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { generate } from "../dist/index.js";
import { PROJECT, save, WORK } from "./build.mjs";
import { median, printTable, times } from "./measure.mjs";

const [schema, root] = process.argv.slice(2);
if (!root) throw new Error("give a schema, and the X of a root's writeX");

const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: [], skipLibCheck: true };
const sample = ["sample", schema, "--root", root, "--all", "--format", "ts"];
const literal = execFileSync(process.execPath, [path.join(PROJECT, "bin/xsdgen.js"), ...sample], {
  encoding: "utf8",
  stdio: ["ignore", "pipe", "ignore"],
});

async function projectWith(choices) {
  const name = `choices-${choices}`;
  rmSync(path.join(WORK, name), { recursive: true, force: true });
  await generate({ inputs: [schema], outDir: path.join(WORK, name, "generated"), choices });
  const value = literal.replaceAll(/\bnew (?=\w+\(\{)/g, "new code.");
  save(`${name}/program.ts`, `import * as code from "./generated/index.js";\ncode.write${root}(${value});`);
  return save(`${name}/tsconfig.json`, JSON.stringify({ compilerOptions, include: ["."] }));
}

/** The shell's `times` ends with the processor time of its children. */
function secondsToCheck(config) {
  const tsc = path.join(PROJECT, "node_modules/.bin/tsc");
  const output = execFileSync("sh", ["-c", '"$0" -p "$1" && times', tsc, config], { encoding: "utf8" });
  const [user, system] = [...output.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, m, s]) => 60 * m + Number(s));
  return user + system;
}

const configs = [await projectWith("optional"), await projectWith("strict")];
const rounds = Array.from({ length: 3 }, () => configs.map(secondsToCheck));
const [optional, strict] = configs.map((_, at) => median(rounds.map((round) => round[at])));
printTable(
  "Processor time of tsc, in seconds",
  ["", "optional", "strict", "ratio"],
  [[path.basename(schema), optional.toFixed(2), strict.toFixed(2), times(strict / optional)]],
);
