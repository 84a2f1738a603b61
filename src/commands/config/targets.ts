import path from "node:path";
import type { GenerateOptions } from "../../pipeline/options.js";
import { displayPath, InputError } from "../../support/diagnostics.js";
import { checkOptions, DEFAULT_OUT_DIR } from "./check-options.js";
import { loadConfig } from "./load.js";

/** The targets of a run: those of the config file with `overrides` laid over each, or `overrides` alone. */
export async function resolveTargets(
  configFile: string | undefined,
  overrides: Partial<GenerateOptions>,
  onFile?: (file: string) => void,
): Promise<GenerateOptions[]> {
  const bases: Partial<GenerateOptions>[] = configFile ? await loadConfig(configFile, onFile) : [{}];
  const outDirs = new Set<string>();
  return bases.map((base) => {
    const merged = (option: "map" | "rename"): GenerateOptions["map"] =>
      (base[option] ?? overrides[option]) && { ...base[option], ...overrides[option] };
    const target: unknown = { ...base, ...overrides, map: merged("map"), rename: merged("rename") };
    checkOptions(target);
    const outDir = path.resolve(target.outDir ?? DEFAULT_OUT_DIR);
    if (outDirs.has(outDir)) {
      const remedy = overrides.outDir === undefined ? "give each its own outDir" : "leave out --out";
      throw new InputError(
        `two targets write to ${displayPath(outDir)} and would remove each other's files: ${remedy}`,
      );
    }
    outDirs.add(outDir);
    return target;
  });
}
