/** Turns the rules of a pattern into data, with the abstract rules that they extend in place. */
import type { CheckDef, PatternDef, RuleDef, Severity } from "../../rules/table.js";
import type { Expression, VariableDef } from "../../rules/xpath/index.js";
import { flag, type Tag, token, tokens } from "../load/tree.js";
import { Content } from "./content.js";
import type { Expressions } from "./expressions.js";
import { describeUnknownId, findById, type Instance } from "./instances.js";
import type { Outline } from "./outline.js";
import { claimName, type Scope, withVariable } from "./scope.js";
import { childrenOfKind, isVariable, kindOf } from "./vocabulary.js";

/** Schematron leaves the words to each publisher. Some put them in brackets. */
const SEVERITY_WORDS: Readonly<Record<Severity, RegExp>> = {
  error: /^(?:error|fatal|critical)$/i,
  warning: /^(?:warn|warning|caution|non-?fatal)$/i,
  info: /^(?:info|information|informational|informative|notice|hint)$/i,
};

/** A child of a rule, and the rules that brought it there, its own first. */
interface Statement {
  readonly tag: Tag;
  readonly rules: readonly Tag[];
}

/** A few rules that each extend the next twice would otherwise fill the memory. */
const MOST_STATEMENTS = 20_000;

export class Rules {
  readonly #outline: Outline;
  readonly #expressions: Expressions;
  readonly #values: Content;
  readonly #messages: Content;

  constructor(outline: Outline, expressions: Expressions) {
    this.#outline = outline;
    this.#expressions = expressions;
    this.#values = new Content(expressions, "value");
    this.#messages = new Content(expressions, "message");
  }

  patternOf({ body }: Instance, scope: Scope): PatternDef {
    const rules = childrenOfKind(body, "rule")
      .filter((rule) => !flag(rule, "abstract"))
      .map((rule) => this.#ruleOf(rule, body, scope));
    return kindOf(body) === "group" ? { isGroup: true, rules } : { rules };
  }

  #ruleOf(rule: Tag, pattern: Tag, outer: Scope): RuleDef {
    const taken = new Set([...outer.variables].flatMap(([name, { stored }]) => [name, stored]));
    const lets: VariableDef[] = [];
    const checks: [Statement, Scope][] = [];
    let scope = outer;
    for (const statement of this.#statementsOf(rule, pattern)) {
      const { tag } = statement;
      if (isVariable(tag)) {
        const [name, value] = [this.#expressions.name(tag), this.#values.valueOf(tag, scope)];
        const stored = claimName(name, taken);
        lets.push([stored, value]);
        scope = withVariable(scope, name, { stored, value: () => value });
      } else if (kindOf(tag) === "assert" || kindOf(tag) === "report") {
        checks.push([statement, scope]);
      }
    }
    // Some validators let a check use a variable that is declared after it.
    const withLater = (own: Scope): Scope =>
      own === scope ? own : { ...own, variables: new Map([...scope.variables, ...own.variables]) };
    return {
      context: this.#expressions.pattern(rule, "context", outer),
      ...(lets.length > 0 && { lets }),
      checks: checks.map(([statement, own]) => this.#checkOf(statement, withLater(own))),
    };
  }

  #statementsOf(rule: Tag, pattern: Tag): Statement[] {
    const { problems } = this.#expressions;
    const statements: Statement[] = [];
    const add = (rules: readonly Tag[]): void => {
      for (const tag of rules[0]!.children) {
        if (statements.push({ tag, rules }) > MOST_STATEMENTS) return;
        const base = kindOf(tag) === "extends" ? this.#baseOf(tag, pattern) : undefined;
        if (base && rules.includes(base)) problems.error(tag, "this <extends> leads back to itself");
        else if (base) add([base, ...rules]);
      }
    };
    add([rule]);
    if (statements.length <= MOST_STATEMENTS) return statements;
    return problems.error(rule, `with what it extends, this holds over ${MOST_STATEMENTS} elements`) ?? [];
  }

  #baseOf(extension: Tag, pattern: Tag): Tag | undefined {
    const id = token(extension, "rule");
    if (id === undefined) return undefined;
    const rules = [...childrenOfKind(pattern, "rule"), ...this.#outline.all("rule")];
    return findById(rules, id, "rule", extension, this.#expressions.problems);
  }

  #checkOf({ tag, rules }: Statement, scope: Scope): CheckDef {
    const labels = ["id", "flag", "role"].flatMap((name) =>
      token(tag, name) ? [[name, token(tag, name)]] : [],
    );
    const severity = severityOf([tag, ...rules]);
    const diagnostics = (tokens(tag, "diagnostics") ?? []).flatMap((id) =>
      this.#diagnosticOf(id, tag, scope),
    );
    return {
      ...(Object.fromEntries(labels) as Pick<CheckDef, "id" | "flag" | "role">),
      ...(severity !== "error" && { severity }),
      ...(kindOf(tag) === "report" && { isReport: true }),
      test: this.#expressions.textOf(tag, "test", scope) ?? "",
      condition: this.#expressions.expression(tag, "test", scope),
      text: this.#wordsOf(tag, scope),
      ...(diagnostics.length > 0 && { diagnostics }),
    };
  }

  #diagnosticOf(id: string, check: Tag, scope: Scope): [id: string, text: Expression][] {
    const all = this.#outline.all("diagnostic");
    const diagnostic = all.find((each) => token(each, "id") === id);
    if (!diagnostic) this.#expressions.problems.warn(check, describeUnknownId(all, id, "diagnostic"));
    return diagnostic ? [[id, this.#wordsOf(diagnostic, scope)]] : [];
  }

  #wordsOf(tag: Tag, scope: Scope): Expression {
    if (tag.children.length > 0) return ["text", this.#messages.itemsOf(tag, scope), ""];
    return (tag.content as readonly string[])
      .join("")
      .replace(/[ \t\r\n]+/g, " ")
      .trim();
  }
}

/** What the first of some elements that has a word for it says: an assert, and then the rules that it stands in. */
function severityOf(tags: readonly Tag[]): Severity {
  const words = tags.flatMap((tag) =>
    ["severity", "flag", "role"].flatMap((name) => token(tag, name)?.replace(/^\[|]$/g, "") ?? []),
  );
  const severities = Object.keys(SEVERITY_WORDS) as Severity[];
  return words.flatMap((word) => severities.filter((each) => SEVERITY_WORDS[each].test(word)))[0] ?? "error";
}
