/** The state of evaluation: for a document, for one context node, and for a value that is worked out at most once. */
import { memo } from "../../runtime/base/index.js";
import type { Engine } from "./engine.js";
import { LIMIT, raise, XPathError } from "./error.js";
import type { Tree, TreeNode } from "./tree/node.js";
import type { Item, Value } from "./values/items.js";

/** A compiled expression. The context item is missing inside a function. */
export type Evaluate<Result = Value> = (item: Item | undefined, frame: Frame) => Result;

/**
 * How many steps one expression may take, counting only those that the size of the document does not bound:
 * calls of a library's functions, and rounds over atomic values.
 */
const STEPS = 3_000_000;
const STEPS_PER_NODE = 1000;
const STEPS_PER_CALL = 20;
const MAX_CALL_DEPTH = 1000;

/** What all expressions share while they look at one document. */
export class Run {
  readonly engine: Engine;
  readonly document: TreeNode;
  /** Fixed when an expression first asks. */
  now: Date | undefined;
  readonly #remembered: (Lazy | undefined)[] = [];
  readonly #rememberedElsewhere = new Map<Tree, (Lazy | undefined)[]>();
  #allowance: number;
  #steps = 0;
  #depth = 0;

  constructor(engine: Engine, document: TreeNode) {
    this.engine = engine;
    this.document = document;
    this.#allowance = STEPS + STEPS_PER_NODE * document.tree.nodes.length;
  }

  /** The values that hold throughout a tree, by the numbers that the engine has given them. */
  rememberedFor(tree: Tree): (Lazy | undefined)[] {
    return tree === this.document.tree ? this.#remembered : memo(this.#rememberedElsewhere, tree, () => []);
  }

  /** Starts the counts afresh, for the next expression. */
  begin(): void {
    this.#steps = 0;
    this.#depth = 0;
  }

  spend(steps: number): void {
    if ((this.#steps += steps) <= this.#allowance) return;
    // A runaway rule runs away at each of its nodes, and must not take this long every time.
    this.#allowance = Math.max(this.#allowance / 10, STEPS / 100);
    raise(LIMIT, "the expression takes too many steps");
  }

  /** Evaluates the body of a function. */
  call(body: Evaluate, frame: Frame): Value {
    this.spend(STEPS_PER_CALL);
    if (this.#depth >= MAX_CALL_DEPTH)
      raise(LIMIT, `functions call one another more than ${MAX_CALL_DEPTH} deep`);
    this.#depth++;
    try {
      return body(undefined, frame);
    } finally {
      this.#depth--;
    }
  }
}

/** All that an expression sees besides its context item. */
export class Frame {
  readonly run: Run;
  /** What `current()` gives. */
  readonly current: Item | undefined;
  /** The local variables, each at the index that compiling gave it. */
  readonly variables: (Value | Lazy)[];
  position = 1;
  /** 0 where there is no context item. */
  size: number;

  constructor(run: Run, current: Item | undefined, variables: (Value | Lazy)[] = []) {
    this.run = run;
    this.current = current;
    this.variables = variables;
    this.size = current === undefined ? 0 : 1;
  }

  /** A frame with the same variables, in which a loop may set the position. */
  over(size: number): Frame {
    const frame = new Frame(this.run, this.current, this.variables);
    frame.size = size;
    return frame;
  }
}

/** A value that is worked out when it is first needed. If that raises an error, each use raises it. */
export class Lazy<Result = Value> {
  #work: (() => Result) | undefined;
  #value: Result | undefined;
  #error: XPathError | undefined;
  #isBusy = false;

  constructor(work: () => Result) {
    this.#work = work;
  }

  get(): Result {
    if (this.#work) this.#settle(this.#work);
    if (this.#error) throw this.#error;
    return this.#value as Result;
  }

  #settle(work: () => Result): void {
    if (this.#isBusy) raise("XTDE0640", "a variable or a key is defined by itself");
    this.#isBusy = true;
    try {
      this.#value = work();
    } catch (error) {
      // Whether a limit is reached depends on who asks, so the next may try again.
      if (!(error instanceof XPathError) || error.code === LIMIT) throw error;
      this.#error = error;
    } finally {
      this.#isBusy = false;
    }
    this.#work = undefined;
  }
}
