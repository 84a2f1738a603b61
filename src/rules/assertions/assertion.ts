import { type Finding, memo, quote, type XmlErrorCode } from "../../runtime/base/index.js";
import { collapse } from "../../runtime/datatypes/index.js";
import type { AssertionDef } from "../../runtime/table/index.js";
import { Engine } from "../xpath/engine.js";
import { LIMIT, XPathError } from "../xpath/error.js";
import type { Expression } from "../xpath/expression.js";
import { TreeBuilder } from "../xpath/tree/builder.js";
import type { TreeNode } from "../xpath/tree/node.js";
import type { Value } from "../xpath/values/items.js";
import { childrenSeenBy, type Seen } from "./reach.js";

export interface Failure {
  readonly code: XmlErrorCode;
  readonly finding: Finding;
}

const compiled = new WeakMap<AssertionDef, Assertion>();

export function assertionOf(def: AssertionDef): Assertion {
  return memo(compiled, def, () => new Assertion(def));
}

/** One `xs:assert` or `xs:assertion`, ready to judge. */
export class Assertion {
  /** It sees only `$value`, and has no context item. */
  readonly isFacet: boolean;
  /** The children of its element that have to be kept for it. */
  readonly sees: Seen = new Set();
  readonly #def: AssertionDef;
  readonly #holds: (value: Value, element: TreeNode | undefined) => boolean;

  constructor(def: AssertionDef) {
    const { parsed, facet = false } = def;
    this.isFacet = facet;
    this.#def = def;
    if ("fault" in parsed) {
      this.#holds = () => false;
      return;
    }
    const expression = parsed.expression as Expression;
    const engine = new Engine({ namespaces: parsed.namespaces });
    const block = engine.block([], ["value"]);
    const test = block.test(expression);
    const nothing = new TreeBuilder().finish();
    if (!facet) this.sees = childrenSeenBy(expression, parsed.namespaces);
    this.#holds = (value, element) => test(block.enter(engine.run(element ?? nothing), element, [value]));
  }

  /**
   * An error in the test breaks the assertion (cvc-assertion). Only one that says nothing of the document is a `rule-error`.
   * @param found is the text of a simple value.
   */
  judge(value: Value, element: TreeNode | undefined, found?: string): Failure | undefined {
    const { parsed } = this.#def;
    const broken = (): string =>
      found === undefined ? "does not hold" : `does not hold for ${quote(found)}`;
    if ("fault" in parsed) return this.#failure("rule-error", `cannot be checked: ${parsed.fault}`, found);
    try {
      return this.#holds(value, this.isFacet ? undefined : element)
        ? undefined
        : this.#failure("rule", broken(), found);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      return error.code === LIMIT
        ? this.#failure("rule-error", `cannot be checked: ${error.message}`, found)
        : this.#failure("rule", `${broken()}: ${error.message}`, found);
    }
  }

  #failure(code: XmlErrorCode, verdict: string, found: string | undefined): Failure {
    const { test, message } = this.#def;
    const said = `the assertion ${JSON.stringify(collapse(test))} ${verdict}`;
    const text = message !== undefined && code === "rule" ? `${message} (${said})` : said;
    return {
      code,
      finding: { text, constraint: this.isFacet ? "assertion" : "assert", found, test, severity: "error" },
    };
  }
}
