/** Parses the XPath in the attributes of a rule set, and ties its names to what the rule set declares. */
import {
  type Expression,
  type FunctionDef,
  mapOperands,
  type Name,
  type SequenceType,
} from "../../rules/xpath/index.js";
import { quote } from "../../runtime/base/index.js";
import type { Problems } from "../load/problems.js";
import { type Tag, token } from "../load/tree.js";
import {
  FN,
  parseName,
  parsePattern,
  parseSequenceType,
  parseXPath,
  type StaticContext,
  storeName,
  XPathSyntaxError,
} from "../xpath/index.js";
import { type CodeLists, DOCUMENT_FUNCTIONS } from "./code-lists.js";
import type { Outline } from "./outline.js";
import { CURRENT, PIECE, type Scope, withVariable } from "./scope.js";
import { isXslt, label } from "./vocabulary.js";

/** The empty sequence. It also stands for an expression whose fault has been reported. */
export const NOTHING: Expression = [","];

const REFERENCE = /\$([\p{L}\p{N}_.-]+)/gu;

export class Expressions {
  readonly problems: Problems;
  readonly namespaces: string[] = [];
  /** What expressions may call. It is filled before any is parsed. */
  readonly functions: Pick<FunctionDef, "name" | "parameters">[] = [];
  readonly keys: string[] = [];
  /** The names of the functions that have been called so far. */
  readonly called = new Set<Name>();
  readonly #outline: Outline;
  readonly #codeLists: CodeLists;

  constructor(outline: Outline, codeLists: CodeLists, problems: Problems) {
    this.#outline = outline;
    this.#codeLists = codeLists;
    this.problems = problems;
  }

  /** An attribute's text, with the parameters of an abstract pattern put in. */
  textOf(tag: Tag, attribute: string, { parameters }: Partial<Scope>): string | undefined {
    const text = tag.attributes.get(attribute);
    if (!parameters) return text;
    return text?.replace(
      REFERENCE,
      (all, name: string) => parameters.get(name)?.attributes.get("value") ?? all,
    );
  }

  /** The expression in an attribute. `part` is the piece of it to take, if not all. */
  expression(tag: Tag, attribute: string, scope: Scope, part?: string): Expression {
    return this.#bind(this.#parse(parseXPath, tag, attribute, scope, part) ?? NOTHING, tag, scope);
  }

  /** An expression that gives all the nodes that the pattern in an attribute matches. */
  pattern(tag: Tag, attribute: string, scope: Scope): Expression {
    return this.#bind(this.#parse(parsePattern, tag, attribute, scope) ?? NOTHING, tag, scope);
  }

  name(tag: Tag): Name {
    return this.#parse((text, context) => parseName(text.trim(), context), tag, "name", {}) ?? "#";
  }

  /** The type that `as` declares. */
  type(tag: Tag): SequenceType | undefined {
    return tag.attributes.has("as") ? this.#parse(parseSequenceType, tag, "as", {}) : undefined;
  }

  /** Schematron declares prefixes with `ns`, and XSLT with `xmlns`. Validators let each use the other's. */
  resolve(tag: Tag, prefix: string): string | undefined {
    const { prefixes, schema } = this.#outline;
    const [declared, inScope] = [prefixes.get(prefix), tag.scope.resolve(prefix)];
    return (isXslt(tag) ? (inScope ?? declared) : (declared ?? inScope)) ?? schema.scope.resolve(prefix);
  }

  #parse<T>(
    parse: (text: string, context: StaticContext) => T,
    tag: Tag,
    attribute: string,
    scope: Partial<Scope>,
    text = this.textOf(tag, attribute, scope),
  ): T | undefined {
    if (text === undefined)
      return this.problems.error(tag, `${label(tag)} needs the attribute "${attribute}"`);
    try {
      return parse(text, {
        namespaces: this.namespaces,
        resolve: (prefix) => this.resolve(tag, prefix),
        defaultNamespace: token(tag, "xpath-default-namespace") ?? scope.defaultNamespace,
        compatible: scope.compatible,
        variables: [...(scope.variables?.keys() ?? [])],
        functions: scope.hasGroups
          ? [...this.functions, { name: this.#regexGroup(), parameters: [1] }]
          : this.functions,
        keys: this.keys,
      });
    } catch (error) {
      if (!(error instanceof XPathSyntaxError)) throw error;
      // Where the attribute is only a parameter, the fault was written in that.
      const parameter = scope.parameters?.get(tag.attributes.get(attribute)!.trim().slice(1));
      const rest = text.slice(error.offset).trim().replace(/\s+/g, " ");
      const place = `in "${parameter ? "value" : attribute}", at ${rest === "" ? "its end" : quote(rest)}`;
      return this.problems.error(parameter ?? tag, `${place}: ${error.message}`);
    }
  }

  /** Puts in the stored names of variables and of documents. */
  #bind(expression: Expression, tag: Tag, scope: Scope): Expression {
    if (typeof expression !== "object") return expression;
    const bind = (part: Expression): Expression => this.#bind(part, tag, scope);
    switch (expression[0]) {
      case "$":
        return ["$", scope.variables.get(expression[1])?.stored ?? expression[1]];
      case "for":
      case "some":
      case "every":
      case "let": {
        const [operator, name, value, body] = expression;
        return [operator, name, bind(value), this.#bind(body, tag, withVariable(scope, name))];
      }
      case "fn":
        return this.#bindCall(expression[1], expression.slice(2).map(bind), tag, scope);
      case "call":
        if (scope.hasGroups && expression[1] === this.#regexGroup()) return groupOf(bind(expression[2]!));
        this.called.add(expression[1]);
        return mapOperands(expression, bind);
      default:
        return mapOperands(expression, bind);
    }
  }

  /** The name of `regex-group()`, which the parser takes for a function of the rule set's. */
  #regexGroup(): Name {
    return storeName({ namespace: FN, local: "regex-group" }, this.namespaces);
  }

  #bindCall(callee: string, operands: readonly Expression[], tag: Tag, scope: Scope): Expression {
    if (callee === "current" && scope.isInLoop) return ["$", CURRENT];
    if (!DOCUMENT_FUNCTIONS.includes(callee)) return ["fn", callee, ...operands];
    if (operands.length > 1) this.problems.error(tag, `${callee}() is not supported with a second argument`);
    return ["fn", callee, this.#codeLists.resolve(callee, operands[0]!, tag, scope)];
  }
}

function groupOf(number: Expression): Expression {
  const groups: Expression = ["/", ["$", PIECE], ["attribute", "*"]];
  return ["fn", "string", ["fn", "subsequence", groups, ["+", number, 1], 1]];
}
