/** The door to XPath: its stored form, its trees and its evaluator. The parser is the generator's. */
export { isPositional } from "./compile/analysis.js";
export { type Block, Engine } from "./engine.js";
export { XPathError } from "./error.js";
export * from "./expression.js";
export type { Builtin } from "./functions/builtin.js";
export { builtinNamed } from "./functions/index.js";
export type { Frame, Run } from "./run.js";
export { parseTree, TreeBuilder } from "./tree/builder.js";
export { TreeNode } from "./tree/node.js";
