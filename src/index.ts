export { type Config, defineConfig } from "./commands/config/define-config.js";
export { type DiffOptions, diffSchemas } from "./commands/diff.js";
export { type ExportResult, exportSchema } from "./commands/export/index.js";
export type { ExportOptions } from "./commands/export/options.js";
export { generate, type GenerateResult } from "./commands/generate.js";
export { type InferOptions, type InferResult, inferSchema } from "./commands/infer.js";
export type { SchemaChange } from "./diff/change.js";
export type { GenerateOptions } from "./pipeline/options.js";
