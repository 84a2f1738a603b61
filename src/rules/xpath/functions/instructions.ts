/** What the instructions of an `xsl:function` need beyond XPath. Only the generator can write a name with `xsl:`. */
import { distinctBy } from "../../../runtime/base/index.js";
import type { StartTag } from "../../../runtime/xml/index.js";
import { raise } from "../error.js";
import { regexOf } from "../regex/regex.js";
import type { Frame, Run } from "../run.js";
import { TreeBuilder } from "../tree/builder.js";
import { type NodeName, TreeNode } from "../tree/node.js";
import { compareValues, isNaNValue } from "../values/compare.js";
import { type Atomic, atomize, type Item, itemsOf, QualifiedName, stringOf } from "../values/items.js";
import type { Definitions } from "./builtin.js";

type Named = Pick<NodeName, "namespace" | "local" | "prefix">;

interface Attribute {
  readonly name: Named;
  readonly stringValue: string;
}

export const INSTRUCTION_FUNCTIONS: Definitions = {
  "xsl:element": [
    "frame QName item* -> item",
    ({ run }: Frame, name: QualifiedName, content: Item[]) => {
      const attributes = content.filter(isAttribute);
      return elementOf(name, attributes, (builder) =>
        copy(
          content.filter((item) => !isAttribute(item)),
          builder,
          run,
        ),
      );
    },
  ],
  "xsl:attribute": [
    "QName string -> item",
    (name: QualifiedName, stringValue: string) => elementOf(name, [{ name, stringValue }]).attributes[0],
  ],
  "xsl:copy-of": [
    "frame item* -> items",
    ({ run }: Frame, items: Item[]) => items.map((item) => copyOf(item, run)),
  ],
  sort: ["item* -> items", (items: Item[]) => sort(items, items.map(sortKeyOf), "ascending")],
  // XSLT 1.0 needs it before a path can go into a variable's content.
  "exsl:node-set": ["item* -> items", (items: Item[]) => items],
  "xsl:sort": ["item* atomic* string -> items", sort],
  "xsl:analyze-string": ["string? string string -> items", analyze],
};

/** The document node that an `xsl:variable` makes of its content. */
export function fragmentOf(content: readonly Item[], run: Run): TreeNode {
  const builder = new TreeBuilder();
  copy(content, builder, run);
  return builder.finish();
}

function elementOf(
  name: Named,
  attributes: readonly Attribute[],
  fill?: (builder: TreeBuilder) => void,
): TreeNode {
  const builder = new TreeBuilder();
  builder.open(startTagOf(name, attributes));
  fill?.(builder);
  builder.close();
  return withoutParent(builder.finish().firstElement!);
}

/** Only what a path can go into is really copied. */
function copyOf(item: Item, run: Run): Item {
  if (!(item instanceof TreeNode) || (item.kind !== "element" && item.kind !== "document")) return item;
  const document = fragmentOf([item], run);
  return item.kind === "document" ? document : withoutParent(document.firstElement!);
}

function withoutParent(element: TreeNode): TreeNode {
  element.parent = undefined;
  return (element.tree.top = element);
}

/** Of two attributes with one name, the later counts. */
function startTagOf(name: Named, given: readonly Attribute[]): StartTag {
  const attributes = distinctBy(given, ({ name }) => `${name.local} ${name.namespace}`);
  const tagName = ({ namespace, local, prefix }: Named): StartTag["name"] => ({
    namespace,
    local,
    prefix,
    known: undefined,
  });
  return {
    name: tagName(name),
    attributeCount: attributes.length,
    attributeNames: attributes.map((each) => tagName(each.name)),
    attributeValues: attributes.map((each) => each.stringValue),
    declared: undefined,
    line: 0,
    column: 0,
  };
}

/** XSLT 2.0, section 5.7.1: a space stands between two atomic values. */
function copy(content: readonly Item[], builder: TreeBuilder, run: Run): void {
  content.forEach((item, index) => {
    if (item instanceof TreeNode) {
      run.spend(item.end - item.index);
      copyNode(item, builder, [...item.namespaces]);
    } else {
      builder.text((index === 0 || content[index - 1] instanceof TreeNode ? "" : " ") + stringOf(item));
    }
  });
}

function copyNode(node: TreeNode, builder: TreeBuilder, declared = node.tree.declarations.get(node)): void {
  const { kind, name } = node;
  if (kind === "attribute") return raise("XTDE0420", `the attribute ${name.lexical} has no element to go to`);
  if (kind === "text") return builder.text(node.stringValue);
  if (kind === "comment") return builder.comment(node.stringValue);
  if (kind === "instruction") return builder.instruction(name.local, node.stringValue);
  if (kind === "element") builder.open({ ...startTagOf(name, node.attributes), declared });
  for (const child of node.children) copyNode(child, builder);
  if (kind === "element") builder.close();
}

function isAttribute(item: Item): item is TreeNode {
  return item instanceof TreeNode && item.kind === "attribute";
}

function sortKeyOf(item: Item): Atomic {
  return itemsOf(atomize(item))[0] ?? NaN;
}

/** Each item has one key, which is NaN where it has none. Those come first, and equal ones keep their order. */
function sort(items: readonly Item[], keys: readonly Atomic[], order: string): Item[] {
  const sign = order.trim() === "descending" ? -1 : 1;
  const compare = (a: Atomic, b: Atomic): number =>
    isNaNValue(a) || isNaNValue(b)
      ? Number(isNaNValue(b)) - Number(isNaNValue(a))
      : compareValues(a, b, true);
  return [...items.keys()].sort((a, b) => sign * compare(keys[a]!, keys[b]!)).map((index) => items[index]!);
}

/** An element for each piece of a text. One that matches has an attribute for each group, from the whole match on. */
function analyze(text: string = "", pattern: string, flags: string): TreeNode[] {
  const regex = regexOf(pattern, flags);
  const pieces: TreeNode[] = [];
  const add = (piece: string, groups: readonly string[] = []): void => {
    const attributes = groups.map((stringValue, number) => ({
      name: new QualifiedName("", "", `g${number}`),
      stringValue,
    }));
    if (piece !== "")
      pieces.push(
        elementOf(new QualifiedName("", "", "piece"), attributes, (builder) => builder.text(piece)),
      );
  };
  let done = 0;
  for (const match of regex.matchAll(text)) {
    add(text.slice(done, match.start));
    add(
      match.group(0),
      Array.from({ length: regex.groupCount + 1 }, (_, number) => match.group(number)),
    );
    done = match.end;
  }
  add(text.slice(done));
  return pieces;
}
