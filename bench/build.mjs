// Generates code where it can import a built package, and compiles it to JavaScript.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";

export const PROJECT = path.resolve(import.meta.dirname, "..");
export const WORK = path.join(PROJECT, ".tmp/bench");

export function save(name, text) {
  const file = path.join(WORK, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

/**
 * Generates with the package in a folder, for that package's runtime. Gives the URL of a module that exports the
 * generated code and the runtime, and the size of the generated source in bytes.
 */
export async function build(schema, name, packageFolder = PROJECT) {
  const project = path.dirname(save(`${name}/package.json`, '{ "type": "module" }'));
  mkdirSync(path.join(project, "node_modules"));
  symlinkSync(packageFolder, path.join(project, "node_modules/xsdgen"), "junction");
  const { generate } = await import(pathToFileURL(save(`${name}/generator.js`, 'export * from "xsdgen";')));

  const outDir = path.join(project, "generated");
  const { files } = await generate({ inputs: [schema], outDir });
  let bytes = 0;
  for (const file of files.map((each) => path.join(outDir, each))) {
    const source = readFileSync(file);
    bytes += source.length;
    const { code } = transformSync(source, { loader: "ts", target: "node20" });
    writeFileSync(file.replace(/\.ts$/, ".js"), code);
  }
  if (schema.endsWith(".ts")) {
    const { code } = transformSync(readFileSync(schema), { loader: "ts", target: "node20" });
    writeFileSync(schema.replace(/\.ts$/, ".js"), code);
  }
  const entry = 'export * from "./generated/index.js"; export * from "xsdgen/runtime";';
  return { url: pathToFileURL(save(`${name}/index.js`, entry)).href, bytes };
}
