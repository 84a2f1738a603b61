export * from "./core.js";
export { readEach, type XmlChunks } from "./read/each.js";
