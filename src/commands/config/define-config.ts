import type { GenerateOptions } from "../../pipeline/options.js";

/** One target or several. Paths are relative to the config file. */
export type Config = GenerateOptions | readonly GenerateOptions[];

/** Gives a config file its types. It returns its argument. */
export function defineConfig(config: GenerateOptions): GenerateOptions;
export function defineConfig(config: readonly GenerateOptions[]): readonly GenerateOptions[];
export function defineConfig(config: Config): Config {
  return config;
}
