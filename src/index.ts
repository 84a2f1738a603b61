export { type Config, defineConfig } from "./config/define-config.js";
export { type ExportResult, exportSchema } from "./export/index.js";
export type { ExportOptions } from "./export/options.js";
export { generate, type GenerateResult } from "./generate.js";
export { type InferOptions, type InferResult, inferSchema } from "./infer/index.js";
export type { GenerateOptions } from "./options.js";
