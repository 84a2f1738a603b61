/** Elements and attributes that XSLT makes, and the templates in which `{...}` stands for a value. */
import type { Expression } from "../../rules/xpath/index.js";
import { parseExpandedName, qualify, splitName } from "../../runtime/xml/index.js";
import type { Tag } from "../load/tree.js";
import { type Expressions, NOTHING } from "./expressions.js";
import type { Scope } from "./scope.js";
import { label, XSLT } from "./vocabulary.js";

const TEMPLATE_PART = /\{\{|\}\}|\{(?:'[^']*'|"[^"]*"|[^'"}])*\}|[^{}]+|[{}]/g;

/** The text node that `xsl:value-of` makes. Of several items, XPath 1.0 takes the first. */
export function textOf(items: Expression, { compatible }: Scope): Expression {
  return ["text", compatible ? ["filter", items, 1] : items, " "];
}

/** The string that an attribute's template gives. */
export function templateOf(
  tag: Tag,
  attribute: string,
  scope: Scope,
  expressions: Expressions,
): Expression | undefined {
  const parts =
    tag.attributes.get(attribute)?.match(TEMPLATE_PART) ?? (tag.attributes.has(attribute) ? [] : undefined);
  const values = parts?.map((part): Expression => {
    if (part === "{{" || part === "}}") return part.slice(1);
    if (part === "{" || part === "}")
      expressions.problems.error(tag, `in "${attribute}", a lone ${part} must be doubled`);
    else if (part.startsWith("{"))
      return textOf(expressions.expression(tag, attribute, scope, part.slice(1, -1)), scope);
    return part;
  });
  if (!values) return undefined;
  return values.every((value) => typeof value === "string")
    ? values.join("")
    : ["fn", "concat", "", ...values];
}

/** An element that stands for itself, with some content. */
export function literalElement(
  tag: Tag,
  content: Expression,
  scope: Scope,
  expressions: Expressions,
): Expression {
  const nameOf = (namespace: string, local: string): Expression => {
    const [prefix = ""] = [...tag.scope.bindings()].findLast(([, uri]) => uri === namespace) ?? [];
    return ["qname", namespace, qualify(prefix, local)];
  };
  const attributes = [...tag.attributes.keys()]
    .filter((key) => key !== `{${XSLT}}exclude-result-prefixes`)
    .map((key): Expression => {
      const { namespace, local } = parseExpandedName(key);
      if (namespace === XSLT)
        return expressions.problems.error(tag, `the attribute "xsl:${local}" is not supported`) ?? NOTHING;
      return ["fn", "xsl:attribute", nameOf(namespace, local), templateOf(tag, key, scope, expressions)!];
    });
  return ["fn", "xsl:element", nameOf(tag.namespace, tag.local), [",", ...attributes, content]];
}

/** The name that an `xsl:element` or an `xsl:attribute` gives its node. */
export function computedName(tag: Tag, scope: Scope, expressions: Expressions): Expression {
  const { problems } = expressions;
  const name =
    templateOf(tag, "name", scope, expressions) ??
    problems.error(tag, `${label(tag)} needs the attribute "name"`) ??
    "";
  const [prefix] = typeof name === "string" ? splitName(name) : [""];
  const implied = prefix
    ? expressions.resolve(tag, prefix)
    : tag.local === "element"
      ? tag.scope.resolve("")
      : "";
  const namespace = templateOf(tag, "namespace", scope, expressions) ?? implied;
  if (namespace === undefined) problems.error(tag, `the prefix "${prefix}" is not declared`);
  return ["fn", "QName", namespace ?? "", name];
}
