import type { Observed, Observer, ObserverHost, Site } from "../runtime/observe/index.js";
import type { StartTag } from "../runtime/xml/index.js";
import type { Breach } from "./checker.js";
import { elementOf } from "./places.js";
import { TreeBuilder, type TreeNode } from "./xpath/index.js";

/** Builds the tree of what is read or written, and has it checked when the root closes. */
export class RuleObserver implements Observer {
  readonly #check: (document: TreeNode) => readonly Breach[];
  readonly #host: ObserverHost;
  readonly #builder = new TreeBuilder();
  readonly #sites = new Map<TreeNode | undefined, Site>();
  #rootDeclarations: StartTag["declared"];

  constructor(check: (document: TreeNode) => readonly Breach[], host: ObserverHost) {
    this.#check = check;
    this.#host = host;
  }

  open({ site, depth }: Observed, tag: StartTag): void {
    this.#builder.open(tag);
    this.#sites.set(this.#builder.current, site);
    if (depth === 0) this.#rootDeclarations = tag.declared;
  }

  text(text: string): void {
    this.#builder.text(text);
  }

  comment(text: string): void {
    this.#builder.comment(text);
  }

  instruction(target: string, text: string): void {
    this.#builder.instruction(target, text);
  }

  close({ depth }: Observed): void {
    const element = this.#builder.current;
    this.#builder.close();
    if (depth > 0) return;
    // A writer knows only now which prefixes its root declares.
    if (this.#rootDeclarations) element.tree.declarations.set(element, this.#rootDeclarations);
    for (const { code, finding, node } of this.#check(this.#builder.finish())) {
      const attribute = node.kind === "attribute" ? node.name : undefined;
      this.#host.report(code, finding, this.#sites.get(elementOf(node)), attribute);
    }
  }
}
