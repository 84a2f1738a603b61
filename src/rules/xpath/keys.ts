import { memo, quote } from "../../runtime/base/index.js";
import { compile } from "./compile/compile.js";
import { Scope } from "./compile/scope.js";
import type { Engine } from "./engine.js";
import { raise } from "./error.js";
import { type Evaluate, Frame, Lazy, type Run } from "./run.js";
import type { TreeNode } from "./tree/node.js";
import { hashOf, orderOf } from "./values/compare.js";
import { type Atomic, atomize, itemsOf } from "./values/items.js";
import { inDocumentOrder, nodesOf } from "./values/nodes.js";

type Index = Map<string | number, { readonly value: Atomic; readonly node: TreeNode }[]>;

/** The `xsl:key`s of a library. Each is indexed when it is first asked about a tree. */
export class Keys {
  readonly #engine: Engine;
  readonly #compiled = new Map<string, { readonly match: Evaluate; readonly use: Evaluate }[]>();
  readonly #indexes = new WeakMap<Run, Map<string, Lazy<Index>>>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The nodes at or below `top` that have one of the values. */
  find(run: Run, name: string, values: readonly Atomic[], top: TreeNode): readonly TreeNode[] {
    const indexes = memo(this.#indexes, run, () => new Map<string, Lazy<Index>>());
    const index = memo(
      indexes,
      `${top.tree.serial} ${name}`,
      () => new Lazy(() => this.#index(run, name, top.root)),
    ).get();
    const found: TreeNode[] = [];
    for (const wanted of values) {
      for (const { value, node } of index.get(hashOf(wanted)) ?? []) {
        if (node.index >= top.index && node.index < top.end && orderOf(value, wanted, false) === 0)
          found.push(node);
      }
    }
    return inDocumentOrder(found);
  }

  #index(run: Run, name: string, root: TreeNode): Index {
    const index: Index = new Map();
    for (const { match, use } of memo(this.#compiled, name, () => this.#compile(name))) {
      for (const node of nodesOf(match(root, new Frame(run, root)), "what a key matches")) {
        for (const value of itemsOf(atomize(use(node, new Frame(run, node))))) {
          memo(index, hashOf(value), () => []).push({ value, node });
        }
      }
    }
    return index;
  }

  #compile(name: string): { match: Evaluate; use: Evaluate }[] {
    const defs = (this.#engine.library.keys ?? []).filter((def) => def.name === name);
    if (defs.length === 0) raise("XTDE1260", `there is no key ${quote(name)}`);
    const scope = new Scope(this.#engine);
    return defs.map(({ match, use }) => ({ match: compile(match, scope), use: compile(use, scope) }));
  }
}
