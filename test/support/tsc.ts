import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { folderWith } from "./generated.js";

const ROOT = path.resolve(import.meta.dirname, "../..");

/** What tsc at its strictest has to say about some files or globs; `""` if it accepts them. */
export function typeErrors(include, compilerOptions = {}) {
  const config = path.join(folderWith(), "tsconfig.json");
  const paths = {
    xsdgen: [`${ROOT}/src/index.ts`],
    "xsdgen/*": [`${ROOT}/src/*/index.ts`],
  };
  const options = { noEmit: true, declaration: false, rootDir: ROOT, paths, ...compilerOptions };
  writeFileSync(
    config,
    JSON.stringify({ extends: `${ROOT}/tsconfig.json`, compilerOptions: options, include }),
  );
  const tsc = path.join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", config, "--pretty", "false"], {
    encoding: "utf8",
  });
  return stdout + stderr;
}
