/** The instructions that go over items: `xsl:for-each` with its sorting, and `xsl:analyze-string`. */
import type { Expression } from "../../rules/xpath/index.js";
import { type Tag, token } from "../load/tree.js";
import { templateOf } from "./constructors.js";
import { type Expressions, NOTHING } from "./expressions.js";
import { CURRENT, PIECE, type Scope } from "./scope.js";
import { childrenOfKind } from "./vocabulary.js";

/** Gives the items of an element's content. */
type ItemsOf = (tag: Tag, scope: Scope) => Expression;

const ITEM: Expression = ["."];
const ALL: Expression = ["$", "#all"];

/** These would need the collations of Java. */
const UNSUPPORTED_SORTING = ["lang", "case-order"];

export function forEach(tag: Tag, scope: Scope, expressions: Expressions, itemsOf: ItemsOf): Expression {
  return each(sorted(tag, scope, expressions), itemsOf(tag, { ...scope, isInLoop: true }));
}

/** What an element selects, in the order of its `xsl:sort`s. */
export function sorted(tag: Tag, scope: Scope, expressions: Expressions): Expression {
  // Sorting keeps the order of equal items, so the least important key goes first.
  return childrenOfKind(tag, "xsl:sort").reduceRight(
    (items: Expression, sort): Expression => {
      const order = templateOf(sort, "order", scope, expressions) ?? "ascending";
      return [
        "let",
        "#all",
        items,
        ["fn", "xsl:sort", ALL, each(ALL, keyOf(sort, scope, expressions)), order],
      ];
    },
    expressions.expression(tag, "select", scope),
  );
}

function keyOf(sort: Tag, scope: Scope, expressions: Expressions): Expression {
  const type = token(sort, "data-type") ?? (scope.compatible ? "text" : undefined);
  const unsupported = UNSUPPORTED_SORTING.find((name) => sort.attributes.has(name));
  if (unsupported || sort.children.length > 0 || (type && type !== "text" && type !== "number")) {
    const what = unsupported
      ? `"${unsupported}"`
      : sort.children.length > 0
        ? "content"
        : `the data-type "${type}"`;
    expressions.problems.error(sort, `<xsl:sort> is not supported with ${what}`);
  }
  const key = sort.attributes.has("select")
    ? expressions.expression(sort, "select", { ...scope, isInLoop: true })
    : ITEM;
  if (type) return ["fn", type === "text" ? "string" : "number", ["filter", key, 1]];
  return ["filter", [",", key, ["literal", "double", "NaN"]], 1];
}

export function analyzeString(
  tag: Tag,
  scope: Scope,
  expressions: Expressions,
  itemsOf: ItemsOf,
): Expression {
  const branch = (kind: string): Expression => {
    const [child] = childrenOfKind(tag, kind);
    return child ? itemsOf(child, { ...scope, isInLoop: true, hasGroups: true }) : NOTHING;
  };
  const template = (name: string): Expression | undefined => templateOf(tag, name, scope, expressions);
  const regex =
    template("regex") ?? expressions.problems.error(tag, '<xsl:analyze-string> needs the attribute "regex"');
  const pieces: Expression = [
    "fn",
    "xsl:analyze-string",
    expressions.expression(tag, "select", scope),
    regex ?? "",
    template("flags") ?? "",
  ];
  const isMatch: Expression = ["/", ["$", PIECE], ["attribute", "*"]];
  const body: Expression = [
    "if",
    isMatch,
    branch("xsl:matching-substring"),
    branch("xsl:non-matching-substring"),
  ];
  const piece: Expression = ["for", "#at", ["fn", "position"], ["filter", ALL, ["$", "#at"]]];
  return ["let", "#all", pieces, each(["!", ALL, ["fn", "string", ITEM]], ["for", PIECE, piece, body])];
}

/** In the body, each item is the context item and `current()`. */
function each(items: Expression, body: Expression): Expression {
  return ["!", items, ["let", CURRENT, ITEM, body]];
}
