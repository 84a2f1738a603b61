// Builds the package into dist/:
//   dist/**/*.js   tsc's modules, for the generator and for bundlers, which drop what is unused
//   dist/node/     the portable entry points in a few files, which Node imports much faster than hundreds
//   dist/cjs/      the same as CommonJS, for loaders such as Jest's that cannot require an ES module;
//                  and all declarations, so that `import` and `require` see the same types
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";

const PORTABLE = ["runtime", "annotations", "soap", "sample"].filter((name) =>
  existsSync(`src/${name}/index.ts`),
);

function compile() {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = path.resolve(manifest, "..", JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  execFileSync(process.execPath, [tsc, "--declarationDir", "dist/cjs"], { stdio: "inherit" });
}

/** The entry points share chunks, so that a SOAP client and generated code work with one runtime. */
async function bundleForNode() {
  await build({
    entryPoints: Object.fromEntries(PORTABLE.map((name) => [`${name}/index`, `dist/${name}/index.js`])),
    outdir: "dist/node",
    bundle: true,
    splitting: true,
    format: "esm",
    packages: "external",
  });
}

/** esbuild shares chunks only between ES modules, so those are converted one by one. */
async function convertToCommonJs() {
  await build({ entryPoints: ["dist/node/**/*.js"], outdir: "dist/cjs", format: "cjs", platform: "node" });
  write("dist/cjs/package.json", '{ "type": "commonjs" }');
  // The generator stays an ES module, which Node itself can require.
  write("dist/cjs/index.js", 'module.exports = require("../index.js");');
}

function declareForImport() {
  write("dist/index.d.ts", 'export * from "./cjs/index.js";');
  for (const name of PORTABLE) write(`dist/${name}/index.d.ts`, `export * from "../cjs/${name}/index.js";`);
}

function write(file, text) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${text}\n`);
}

process.chdir(path.resolve(import.meta.dirname, ".."));
rmSync("dist", { recursive: true, force: true });
compile();
await bundleForNode();
await convertToCommonJs();
declareForImport();
