import { readFile } from "node:fs/promises";
import path from "node:path";
import type { GenerateOptions } from "../../pipeline/options.js";
import { displayPath, InputError, type Position } from "../../support/diagnostics.js";
import { kindOf } from "../../support/inputs.js";
import { DEFAULT_OUT_DIR, optionProblems } from "./check-options.js";
import { evaluateConfig, positionAt } from "./evaluate.js";

const CONFIG_NAMES = ["ts", "mts", "js", "mjs", "json"].map((type) => `xsdgen.config.${type}`);

/** The config file in the working directory, if there is one. */
export async function findConfig(): Promise<string | undefined> {
  for (const name of CONFIG_NAMES) {
    if ((await kindOf(name)) === "file") return path.resolve(name);
  }
  return undefined;
}

/** A config file's targets, checked, with absolute paths. `onFile` hears of the file and of what it imports. */
export async function loadConfig(file: string, onFile?: (file: string) => void): Promise<GenerateOptions[]> {
  onFile?.(file);
  if ((await kindOf(file)) !== "file")
    throw new InputError(`there is no config file at ${displayPath(file)}`);
  const text = (await readFile(file, "utf8")).replace(/^\uFEFF/, "");
  const config = await evaluateConfig(file, text, onFile);
  const targets: unknown[] = Array.isArray(config) ? config : [config];
  if (config === undefined || targets.length === 0) {
    const message = 'the config has no target: export default defineConfig({ inputs: ["order.xsd"] })';
    throw new InputError([{ message, at: positionAt(file, text, 0) }]);
  }

  const problems = targets.flatMap((target, index) =>
    optionProblems(target).map(({ option, message }) => ({
      message: targets.length > 1 ? `target ${index + 1}: ${message}` : message,
      at: findKey(file, text, option),
    })),
  );
  if (problems.length > 0) throw new InputError(problems);
  return (targets as GenerateOptions[]).map((target) => resolvePaths(target, path.dirname(file)));
}

/** Where a key is written, if that is beyond doubt; else the top of the file. */
function findKey(file: string, text: string, key: string | undefined): Position {
  const matches = [...text.matchAll(/["']?([\w$-]+)["']?\s*:/g)].filter((match) => match[1] === key);
  return positionAt(file, text, matches.length === 1 ? (matches[0]?.index ?? 0) : 0);
}

function resolvePaths(target: GenerateOptions, folder: string): GenerateOptions {
  const resolve = (file: string): string => (/^https?:\/\//i.test(file) ? file : path.resolve(folder, file));
  // Of the things that a type can be mapped to, only a converter's module starts with a dot.
  const resolveKind = (kind: string): string => (kind.startsWith(".") ? resolve(kind) : kind);
  const { inputs, outDir = DEFAULT_OUT_DIR, catalog, map } = target;
  return {
    ...target,
    inputs: inputs.map(resolve),
    outDir: resolve(outDir),
    catalog: catalog && [catalog].flat().map(resolve),
    map: map && Object.fromEntries(Object.entries(map).map(([type, kind]) => [type, resolveKind(kind)])),
  };
}
