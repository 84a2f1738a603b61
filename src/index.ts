export { type Config, defineConfig } from "./config/define-config.js";
export { exportSchema } from "./export/index.js";
export { generate, type GenerateResult } from "./generate.js";
export { inferSchema } from "./infer/index.js";
export type { GenerateOptions } from "./options.js";
