/** Runs the patterns of one phase over the tree of a document. */
import { type Finding, memo } from "../runtime/base/index.js";
import { collapse } from "../runtime/datatypes/index.js";
import type { CheckDef, PhaseDef, RuleDef, RuleTable } from "./table.js";
import {
  type Block,
  Engine,
  type Expression,
  type Frame,
  type Run,
  type TreeNode,
  XPathError,
} from "./xpath/index.js";

/** A check that fired, or that could not be made. */
export interface Breach {
  readonly code: "rule" | "rule-error";
  readonly node: TreeNode;
  readonly finding: Finding;
}

export class Checker {
  readonly #engine: Engine;
  readonly #patterns: readonly { readonly isExclusive: boolean; readonly rules: readonly Rule[] }[];

  constructor({ library, patterns }: RuleTable, phase: PhaseDef | undefined) {
    const variables = [...new Map([...(library.variables ?? []), ...(phase?.variables ?? [])])];
    const engine = (this.#engine = new Engine({ ...library, variables }));
    const active = phase ? phase.patterns.map((index) => patterns[index]!) : patterns;
    this.#patterns = active.map(({ isGroup, rules }) => ({
      isExclusive: !isGroup && rules.length > 1,
      rules: rules.map((rule) => new Rule(rule, engine)),
    }));
  }

  /** In document order, and at one node in the order of the rules. */
  check(document: TreeNode): Breach[] {
    const run = this.#engine.run(document);
    const breaches: Breach[] = [];
    /** For each node, the last pattern of which a rule has taken it, counted from 1. */
    const takenBy = new Uint32Array(document.end);
    this.#patterns.forEach(({ isExclusive, rules }, index) => {
      for (const rule of rules) {
        for (const node of rule.match(run, document, breaches)) {
          if (node.tree !== document.tree || (isExclusive && takenBy[node.index] === index + 1)) continue;
          takenBy[node.index] = index + 1;
          rule.check(run, node, breaches);
        }
      }
    });
    return breaches.sort((a, b) => a.node.index - b.node.index);
  }
}

class Rule {
  readonly #def: RuleDef;
  readonly #block: Block;
  readonly #context: (frame: Frame) => readonly TreeNode[];
  /** Most rules of a large set match nothing in a given document, so these are made at the first match. */
  #checks: readonly Check[] | undefined;

  constructor(def: RuleDef, engine: Engine) {
    this.#def = def;
    this.#block = engine.block(def.lets);
    this.#context = this.#block.nodes(def.context);
  }

  match(run: Run, document: TreeNode, breaches: Breach[]): readonly TreeNode[] {
    try {
      return this.#context(this.#block.enter(run, document));
    } catch (error) {
      // An error in a predicate only means that one node does not match. This one has lost them all.
      const text = `the context of a rule cannot be worked out: ${describe(error)}`;
      breaches.push({ code: "rule-error", node: document, finding: { text, severity: "error" } });
      return [];
    }
  }

  check(run: Run, node: TreeNode, breaches: Breach[]): void {
    const frame = this.#block.enter(run, node);
    this.#checks ??= this.#def.checks.map((def) => new Check(def, this.#block));
    for (const check of this.#checks) {
      try {
        if (check.holds(frame) === check.isReport)
          breaches.push({ code: "rule", node, finding: check.word(frame) });
      } catch (error) {
        breaches.push({ code: "rule-error", node, finding: check.explain(error, frame) });
      }
    }
  }
}

class Check {
  readonly isReport: boolean;
  readonly holds: (frame: Frame) => boolean;
  readonly #def: CheckDef;
  readonly #block: Block;
  readonly #wordings = new Map<Expression, (frame: Frame) => string>();

  constructor(def: CheckDef, block: Block) {
    this.isReport = def.isReport === true;
    this.holds = block.test(def.condition);
    this.#def = def;
    this.#block = block;
  }

  word(frame: Frame): Finding {
    const { text, diagnostics } = this.#def;
    return {
      ...this.#labels(),
      text: this.#say(text, frame),
      diagnostics: diagnostics?.map(([id, words]) => ({ id, text: this.#tryToSay(words, frame) })),
    };
  }

  explain(error: unknown, frame: Frame): Finding {
    const words = this.#tryToSay(this.#def.text, frame);
    return {
      ...this.#labels(),
      text: `the rule cannot be checked (${describe(error)})${words && `: ${words}`}`,
    };
  }

  #say(words: Expression, frame: Frame): string {
    return collapse(memo(this.#wordings, words, () => this.#block.text(words))(frame));
  }

  /** For words that only add to an issue, whose own error would hide it. */
  #tryToSay(words: Expression, frame: Frame): string {
    try {
      return this.#say(words, frame);
    } catch (error) {
      if (error instanceof XPathError) return "";
      throw error;
    }
  }

  #labels(): Omit<Finding, "text"> {
    const { id, flag, role, test, severity = "error" } = this.#def;
    return { id, flag, role, test, severity };
  }
}

/** Any other error is a bug, and is thrown on. */
function describe(error: unknown): string {
  if (error instanceof XPathError) return error.message;
  throw error;
}
