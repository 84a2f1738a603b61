// Builds the package into dist/:
//   dist/**/*.js   tsc's modules, for the generator and for bundlers, which drop what is unused
//   dist/node/     the other entry points in a few files, which Node imports much faster than hundreds
//   dist/cjs/      the same as CommonJS, for loaders such as Jest's that cannot require an ES module;
//                  and all declarations, so that `import` and `require` see the same types
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "rolldown";

const ENTRIES = ["runtime", "annotations", "soap", "sample", "rules", "security"];

function compile() {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = path.resolve(manifest, "..", JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  execFileSync(process.execPath, [tsc, "--declarationDir", "dist/cjs"], { stdio: "inherit" });
}

/**
 * The entry points share chunks, so that a SOAP client and generated code work with one runtime.
 * Rolldown leaves constants `const`, where esbuild makes each a `var` that V8 cannot fold.
 */
async function bundle(format, dir) {
  await build({
    input: Object.fromEntries(ENTRIES.map((name) => [`${name}/index`, `dist/${name}/index.js`])),
    external: /^node:/,
    output: { format, dir, chunkFileNames: "shared-[hash].js", comments: false },
  });
}

function completeCommonJs() {
  write("dist/cjs/package.json", '{ "type": "commonjs" }');
  // The generator stays an ES module, which Node itself can require.
  write("dist/cjs/index.js", 'module.exports = require("../index.js");');
}

function declareForImport() {
  write("dist/index.d.ts", 'export * from "./cjs/index.js";');
  for (const name of ENTRIES) write(`dist/${name}/index.d.ts`, `export * from "../cjs/${name}/index.js";`);
}

function write(file, text) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${text}\n`);
}

process.chdir(path.resolve(import.meta.dirname, ".."));
rmSync("dist", { recursive: true, force: true });
compile();
await bundle("esm", "dist/node");
await bundle("cjs", "dist/cjs");
completeCommonJs();
declareForImport();
