import { memo, own, quote } from "../../runtime/base/index.js";
import { compile, compileTest } from "./compile/compile.js";
import { Scope } from "./compile/scope.js";
import { LIMIT, raise } from "./error.js";
import type { Expression, FunctionDef, Library, Name, VariableDef } from "./expression.js";
import { Keys } from "./keys.js";
import { type Evaluate, Frame, Lazy, Run } from "./run.js";
import { parseTree } from "./tree/builder.js";
import type { TreeNode } from "./tree/node.js";
import type { Value } from "./values/items.js";
import { inDocumentOrder, joinStrings, nodesOf } from "./values/nodes.js";

/** Evaluates the expressions of a library. It compiles each at its first use, so keep it for the next document. */
export class Engine {
  readonly library: Library;
  readonly keys = new Keys(this);
  /** The compiled expressions whose value is remembered, by their text. Rules that say the same share the work. */
  readonly shared = new Map<string, Evaluate>();
  readonly #variables = new Map<Name, Evaluate>();
  readonly #bodies = new Map<FunctionDef, Evaluate>();
  readonly #documents = new Map<string, TreeNode>();
  #rememberedCount = 0;

  constructor(library: Library) {
    this.library = library;
  }

  /** A group of expressions that share some variables, such as the checks of a rule. The caller gives the parameters. */
  block(variables: readonly VariableDef[] = [], parameters: readonly Name[] = []): Block {
    return new Block(new Scope(this).withParameters(parameters), variables);
  }

  run(document: TreeNode): Run {
    return new Run(this, document);
  }

  /** Evaluates an expression once a run for each tree, with the tree's root as its context. */
  remember(evaluate: Evaluate): (root: TreeNode, run: Run) => ReturnType<Evaluate> {
    const index = this.#rememberedCount++;
    const defer = (root: TreeNode, run: Run): Lazy => new Lazy(() => evaluate(root, new Frame(run, root)));
    return (root, run) => (run.rememberedFor(root.tree)[index] ??= defer(root, run)).get();
  }

  variable(name: Name): Evaluate {
    return memo(this.#variables, name, () => {
      const [, value] =
        this.library.variables?.find(([other]) => other === name) ?? missing(`variable $${name}`);
      const valueIn = this.remember(onFirstUse(() => compile(value, new Scope(this))));
      return (_, { run }) => valueIn(run.document, run);
    });
  }

  function(name: Name, arity: number): FunctionDef {
    const isIt = (def: FunctionDef): boolean => def.name === name && def.parameters.length === arity;
    return this.library.functions?.find(isIt) ?? missing(`function ${name}()`);
  }

  /** The arguments are the first variables of its frame. */
  bodyOf(def: FunctionDef): Evaluate {
    const names = def.parameters.map(([name]) => name);
    return memo(this.#bodies, def, () =>
      onFirstUse(() => compile(def.body, new Scope(this).withParameters(names))),
    );
  }

  document(href: string): TreeNode {
    const text =
      own(this.library.documents, href) ?? raise("FODC0002", `the document ${quote(href)} is not available`);
    return memo(this.#documents, href, () => parseTree(text));
  }
}

/** What it compiles takes the frame that `enter` gives, and throws `XPathError`. */
export class Block {
  readonly #scope: Scope;
  readonly #variables: Evaluate[] = [];

  constructor(outer: Scope, variables: readonly VariableDef[]) {
    this.#scope = variables.reduce((scope, [name, value]) => {
      this.#variables.push(onFirstUse(() => compile(value, scope)));
      return scope.with(name, true);
    }, outer);
  }

  /** Makes a node the context item and `current()`. The values are those of the parameters. */
  enter(run: Run, node: TreeNode | undefined, values: readonly Value[] = []): Frame {
    const frame = new Frame(run, node, [...values]);
    for (const evaluate of this.#variables) frame.variables.push(new Lazy(() => evaluate(node, frame)));
    return frame;
  }

  test(expression: Expression): (frame: Frame) => boolean {
    return entry(() => compileTest(expression, this.#scope));
  }

  /** In document order. */
  nodes(expression: Expression): (frame: Frame) => readonly TreeNode[] {
    const evaluate = entry(() => compile(expression, this.#scope));
    return (frame) => inDocumentOrder(nodesOf(evaluate(frame), "a context"));
  }

  /** As `xsl:value-of` gives it. */
  text(expression: Expression): (frame: Frame) => string {
    const evaluate = entry(() => compile(expression, this.#scope));
    return (frame) => joinStrings(evaluate(frame), " ");
  }
}

function entry<Result>(make: () => Evaluate<Result>): (frame: Frame) => Result {
  let evaluate: Evaluate<Result> | undefined;
  return (frame) => {
    frame.run.begin();
    try {
      return (evaluate ??= make())(frame.current, frame);
    } catch (error) {
      // The stack, or the length of a string, has run out. Firefox has a name of its own for the first.
      const isExhausted =
        error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
      if (isExhausted) raise(LIMIT, `the expression needs too much: ${error.message}`);
      throw error;
    }
  };
}

function onFirstUse(make: () => Evaluate): Evaluate {
  let evaluate: Evaluate | undefined;
  return (item, frame) => (evaluate ??= make())(item, frame);
}

function missing(what: string): never {
  return raise("XPST0008", `there is no ${what}`);
}
