/** Turns the content of a message, a variable or an `xsl:function` into one expression. */
import type { Expression } from "../../rules/xpath/index.js";
import { XML } from "../../runtime/xml/index.js";
import { expandedName, type Tag, token } from "../load/tree.js";
import { computedName, literalElement, templateOf, textOf } from "./constructors.js";
import { type Expressions, NOTHING } from "./expressions.js";
import { analyzeString, forEach, sorted } from "./loops.js";
import { type Scope, withVariable } from "./scope.js";
import { childrenOfKind, FOREIGN, isVariable, isXslt, kindOf, label } from "./vocabulary.js";

type Part = string | Tag;

/** Markup in a message, of which only the text is kept. */
const MARKUP = ["emph", "dir", "span", "p", "xsl:element", FOREIGN];

/** What their parents read, and are no content. */
const HEADINGS = ["xsl:param", "xsl:sort", "xsl:fallback"];

export class Content {
  readonly #expressions: Expressions;
  readonly #isMessage: boolean;

  constructor(expressions: Expressions, purpose: "message" | "value") {
    this.#expressions = expressions;
    this.#isMessage = purpose === "message";
  }

  /** The items that an element's content gives: XSLT's sequence constructor. */
  itemsOf(tag: Tag, scope: Scope): Expression {
    const keepsSpace =
      kindOf(tag) === "xsl:text" ||
      token(tag, expandedName(XML, "space")) === "preserve" ||
      (this.#isMessage && !isXslt(tag));
    const parts = partsOf(tag).filter((part) =>
      typeof part === "string" ? keepsSpace || /[^ \t\r\n]/.test(part) : !HEADINGS.includes(kindOf(part)),
    );
    const defaultNamespace = token(tag, "xpath-default-namespace") ?? scope.defaultNamespace;
    return this.#sequence(parts, { ...scope, defaultNamespace });
  }

  /** The value of a `let`, an `xsl:variable` or a `param`. */
  valueOf(tag: Tag, scope: Scope): Expression {
    const attribute = isXslt(tag) ? "select" : "value";
    const type = this.#expressions.type(tag);
    const isGiven = tag.attributes.has(attribute);
    const items = isGiven
      ? this.#expressions.expression(tag, attribute, scope)
      : new Content(this.#expressions, "value").itemsOf(tag, scope);
    if (type) return ["as", items, type];
    return isGiven ? items : items === NOTHING ? "" : ["fragment", items];
  }

  #sequence(parts: readonly Part[], scope: Scope): Expression {
    const items: Expression[] = [];
    for (const [index, part] of parts.entries()) {
      if (typeof part === "string") {
        items.push(["text", this.#isMessage ? part.replace(/[ \t\r\n]+/g, " ") : part, ""]);
      } else if (isVariable(part)) {
        const [name, value] = [this.#expressions.name(part), this.valueOf(part, scope)];
        const inner = withVariable(scope, name, { stored: name, value: () => value });
        items.push(["let", name, value, this.#sequence(parts.slice(index + 1), inner)]);
        break;
      } else {
        items.push(this.#instruction(part, scope));
      }
    }
    return items.length === 0 ? NOTHING : items.length === 1 ? items[0]! : [",", ...items];
  }

  #instruction(tag: Tag, scope: Scope): Expression {
    const expressions = this.#expressions;
    const itemsOf = this.itemsOf.bind(this);
    const parse = (attribute: string): Expression => expressions.expression(tag, attribute, scope);
    const kind = kindOf(tag);
    if (this.#isMessage && MARKUP.includes(kind)) return this.itemsOf(tag, scope);
    switch (kind) {
      case "name":
        return tag.attributes.has("path")
          ? textOf(parse("path"), scope)
          : ["text", ["fn", "name", ["."]], ""];
      case "value-of":
        return textOf(parse("select"), scope);
      case "xsl:value-of":
        return this.#textOf(tag, scope);
      case "xsl:text":
        return this.itemsOf(tag, scope);
      case "xsl:sequence":
        return tag.attributes.has("select") ? parse("select") : itemsOf(tag, scope);
      case "xsl:copy-of":
        return this.#isMessage ? parse("select") : ["fn", "xsl:copy-of", parse("select")];
      case "xsl:if":
        return ["if", parse("test"), this.itemsOf(tag, scope), NOTHING];
      case "xsl:choose":
        return this.#choice(tag, scope);
      case "xsl:for-each":
        return forEach(tag, scope, expressions, itemsOf);
      case "xsl:perform-sort":
        return sorted(tag, scope, expressions);
      case "xsl:analyze-string":
        return analyzeString(tag, scope, expressions, itemsOf);
      case "xsl:element":
        return ["fn", "xsl:element", computedName(tag, scope, expressions), itemsOf(tag, scope)];
      case "xsl:attribute":
        if (this.#isMessage) return NOTHING;
        return ["fn", "xsl:attribute", computedName(tag, scope, expressions), this.#textOf(tag, scope)];
      case "xsl:message": {
        const terminate = templateOf(tag, "terminate", scope, expressions) ?? "no";
        if (terminate === "no") return NOTHING;
        const stops: Expression = ["=", ["fn", "normalize-space", terminate], [",", "yes", "true", "1"]];
        return ["if", stops, failure(this.#textOf(tag, scope)), NOTHING];
      }
      default:
        if (!this.#isMessage && !isXslt(tag))
          return literalElement(tag, itemsOf(tag, scope), scope, expressions);
        return expressions.problems.error(tag, `${label(tag)} is not supported here`) ?? NOTHING;
    }
  }

  /** The text that `xsl:value-of` and its like make, of their `select` or else of their content. */
  #textOf(tag: Tag, scope: Scope): Expression {
    const separator = templateOf(tag, "separator", scope, this.#expressions);
    if (!tag.attributes.has("select")) return ["text", this.itemsOf(tag, scope), separator ?? ""];
    const items = this.#expressions.expression(tag, "select", scope);
    return separator === undefined ? textOf(items, scope) : ["text", items, separator];
  }

  #choice(tag: Tag, scope: Scope): Expression {
    const [otherwise] = childrenOfKind(tag, "xsl:otherwise");
    return childrenOfKind(tag, "xsl:when").reduceRight(
      (rest: Expression, when): Expression => [
        "if",
        this.#expressions.expression(when, "test", scope),
        this.itemsOf(when, scope),
        rest,
      ],
      otherwise ? this.itemsOf(otherwise, scope) : NOTHING,
    );
  }
}

/** An expression that raises an error. */
export function failure(message: Expression): Expression {
  return ["fn", "error", NOTHING, message];
}

/** The content, with each run of text in one piece. */
function partsOf({ content = [] }: Tag): Part[] {
  const parts: Part[] = [];
  for (const part of content) {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return parts;
}
