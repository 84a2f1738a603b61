/** The functions and keys that a rule set declares in XSLT. */
import type { FunctionDef, KeyDef } from "../../rules/xpath/index.js";
import { type Tag, token } from "../load/tree.js";
import { Content } from "./content.js";
import type { Expressions } from "./expressions.js";
import { scopeIn } from "./globals.js";
import type { Outline } from "./outline.js";
import { type Scope, withVariable } from "./scope.js";
import { childrenOfKind, isStylesheet, label } from "./vocabulary.js";

/** An element, and the schema or the included XSLT file that it belongs to. */
interface Declaration {
  readonly tag: Tag;
  readonly holder: Tag;
}

type Signature = Declaration & Omit<FunctionDef, "body">;

export class XsltLibrary {
  readonly #outline: Outline;
  readonly #expressions: Expressions;
  readonly #content: Content;
  readonly #signatures: Signature[] = [];

  /** Makes the names known, so that any expression can use them. */
  constructor(outline: Outline, expressions: Expressions) {
    this.#outline = outline;
    this.#expressions = expressions;
    this.#content = new Content(expressions, "value");
    for (const declaration of this.#declarations("xsl:function")) this.#declareFunction(declaration);
    for (const tag of [...this.#declarations("xsl:key").map((key) => key.tag), ...outline.all("key")]) {
      const name = token(tag, "name");
      if (name === undefined) expressions.problems.error(tag, `${label(tag)} needs the attribute "name"`);
      else expressions.keys.push(name);
    }
  }

  /**
   * The rule set's own functions, and those of included XSLT files that are called: a library for general use holds
   * much that rules have no need of. So this comes after every other expression is parsed.
   */
  functions(scope: Scope): FunctionDef[] {
    const defined = new Map<Signature, FunctionDef>();
    const isDue = (each: Signature): boolean =>
      !defined.has(each) && (!isStylesheet(each.holder) || this.#expressions.called.has(each.name));
    for (let next = this.#signatures.find(isDue); next; next = this.#signatures.find(isDue)) {
      defined.set(next, this.#define(next, scope));
    }
    return [...defined.values()];
  }

  keys(scope: Scope): KeyDef[] {
    const expressions = this.#expressions;
    const ofXslt = this.#declarations("xsl:key").map(({ tag, holder }): KeyDef => {
      const own = scopeIn(holder, scope);
      const hasUse = tag.attributes.has("use") || tag.content?.length === 0;
      return {
        name: token(tag, "name") ?? "",
        match: expressions.pattern(tag, "match", own),
        use: hasUse ? expressions.expression(tag, "use", own) : this.#content.itemsOf(tag, own),
      };
    });
    // In Schematron 1.5, a key stands in a rule and lists the nodes of its context.
    const ofRules = this.#outline.all("rule").flatMap((rule) =>
      childrenOfKind(rule, "key").map((tag) => ({
        name: token(tag, "name") ?? "",
        match: tag.attributes.has("match")
          ? expressions.pattern(tag, "match", scope)
          : expressions.pattern(rule, "context", scope),
        use: expressions.expression(tag, "path", scope),
      })),
    );
    return [...ofXslt, ...ofRules];
  }

  #declarations(kind: string): Declaration[] {
    const { schema, stylesheets, all } = this.#outline;
    return [
      ...[...new Set(all(kind))].map((tag) => ({ tag, holder: schema })),
      ...stylesheets.flatMap((holder) => childrenOfKind(holder, kind).map((tag) => ({ tag, holder }))),
    ];
  }

  #declareFunction({ tag, holder }: Declaration): void {
    const expressions = this.#expressions;
    const name = expressions.name(tag);
    const parameters = childrenOfKind(tag, "xsl:param").map((parameter) => {
      const type = expressions.type(parameter);
      return type ? ([expressions.name(parameter), type] as const) : ([expressions.name(parameter)] as const);
    });
    if (
      !this.#signatures.some((each) => each.name === name && each.parameters.length === parameters.length)
    ) {
      this.#signatures.push({ tag, holder, name, parameters });
      expressions.functions.push({ name, parameters });
    } else if (!isStylesheet(holder)) {
      expressions.problems.error(tag, `the function ${token(tag, "name")} is declared twice`);
    }
  }

  #define({ tag, holder, name, parameters }: Signature, scope: Scope): FunctionDef {
    const inner = parameters.reduce(
      (outer, [parameter]) => withVariable(outer, parameter),
      scopeIn(holder, scope),
    );
    const [items, type] = [this.#content.itemsOf(tag, inner), this.#expressions.type(tag)];
    return { name, parameters, body: type ? ["as", items, type] : items };
  }
}
