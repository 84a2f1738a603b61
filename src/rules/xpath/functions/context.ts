/** The functions that ask about the circumstances of an evaluation. */
import { own } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import type { Frame } from "../run.js";
import type { TreeNode } from "../tree/node.js";
import { type Atomic, type Item, type QualifiedName, stringOf } from "../values/items.js";
import { contextItem, inDocumentOrder } from "../values/nodes.js";
import type { Definitions } from "./builtin.js";
import { CODE_POINTS } from "./collation.js";

export const CONTEXT_FUNCTIONS: Definitions = {
  true: ["-> boolean", () => true],
  false: ["-> boolean", () => false],
  position: [
    "frame -> item",
    ({ position, size }: Frame) => contextItem(size > 0 ? BigInt(position) : undefined),
  ],
  last: ["frame -> item", ({ size }: Frame) => contextItem(size > 0 ? BigInt(size) : undefined)],
  current: ["frame -> item", ({ current }: Frame) => contextItem(current)],
  key: [
    "frame string atomic* node -> items",
    ({ run }: Frame, name: string, values: Atomic[], top: TreeNode) =>
      run.engine.keys.find(run, name, values, top),
  ],
  doc: [
    "frame string? -> item",
    ({ run }: Frame, href?: string) => (href === undefined ? href : run.engine.document(href)),
  ],
  document: [
    "frame atomic* [node] -> items",
    ({ run }: Frame, hrefs: Atomic[]) =>
      inDocumentOrder(hrefs.map((href) => run.engine.document(stringOf(href)))),
  ],
  "doc-available": [
    "frame string? -> boolean",
    ({ run }: Frame, href?: string) =>
      href !== undefined && own(run.engine.library.documents, href) !== undefined,
  ],
  "default-collation": ["-> string", () => CODE_POINTS],
  // A document comes as text or as a value, and so from no address.
  "static-base-uri": ["-> item", () => undefined],
  "document-uri": ["[node?] -> item", () => undefined],
  trace: ["item* [string] -> items", (items: Item[]) => items],
  error: [
    "[QName?] [string] [item*] -> item",
    (code?: QualifiedName, message: string = "error() was called") =>
      raise(code?.local ?? "FOER0000", message),
  ],
};
