// Generates code where it can import the built package, and compiles it to JavaScript.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { generate } from "xsdgen";

export const WORK = path.resolve(import.meta.dirname, "../.tmp/bench");

export function save(name, text) {
  mkdirSync(WORK, { recursive: true });
  writeFileSync(path.join(WORK, name), text);
  return path.join(WORK, name);
}

/** Gives the URL of the generated index, and the size of the generated source in bytes. */
export async function build(schema, name) {
  const outDir = path.join(WORK, name);
  const { files } = await generate({ inputs: [schema], outDir });
  let bytes = 0;
  for (const file of files.map((each) => path.join(outDir, each))) {
    const source = readFileSync(file);
    bytes += source.length;
    writeFileSync(
      file.replace(/\.ts$/, ".js"),
      transformSync(source, { loader: "ts", target: "node20" }).code,
    );
  }
  return { url: pathToFileURL(path.join(outDir, "index.js")).href, bytes };
}
