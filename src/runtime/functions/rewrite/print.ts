/** Spells an element that the original does not have. */
import { spellDeclarations } from "../../write/output/markup.js";
import { qualify } from "../../xml/names.js";
import type { XmlNodeAttribute } from "../../xml/node.js";
import type { Draft } from "./draft.js";
import type { Editing, Piece, Setting } from "./editing.js";
import { isText } from "./items.js";

export function printElement(editing: Editing, element: Draft, setting: Setting): Piece[] {
  const { prefixes, spelling } = editing;
  const leave = editing.leaving();
  const { repaired } = setting;
  const namespace = element.namespace === repaired?.namespace ? repaired.spelled : element.namespace;
  const prefix = declareFor(editing, element, namespace, setting.prefix);
  const name = qualify(prefix, element.local);
  const attributes = element.attributes
    .map((attribute) => ` ${printAttribute(editing, attribute, '"')}`)
    .join("");
  const lineBreak =
    element.isInline || element.children.some(isText) ? "" : spelling.below(setting.lineBreak);
  const content = element.children.flatMap((child) => [
    lineBreak,
    printItem(editing, child, { lineBreak, prefix, repaired }),
  ]);
  const opening = spelling.markup(`<${name}${spellDeclarations(prefixes.takeDeclared())}`) + attributes;
  if (content.length === 0 && !spelling.hasFullTags) return [`${opening}/>`, leave];
  return [
    `${opening}>`,
    ...content,
    lineBreak && content.length > 0 ? setting.lineBreak : "",
    `</${name}>`,
    leave,
  ];
}

/** Text is spelled at once, since its QNames may need a declaration in the start tag that is being made. */
export function printItem(editing: Editing, item: Draft, setting: Setting): Piece {
  return isText(item)
    ? editing.spelling.text(editing.fill(item.text), item.isCdata)
    : () => printElement(editing, item, setting);
}

export function printAttribute(
  editing: Editing,
  { namespace, local, value }: XmlNodeAttribute,
  quote: string,
): string {
  const name = qualify(namespace && editing.prefixes.prefixFor(namespace), local);
  return `${name}=${quote}${editing.spelling.value(editing.fill(value), quote)}${quote}`;
}

/** Settles the element's default namespace, on which its QNames may then rely, and gives its prefix. */
function declareFor(
  { prefixes, options }: Editing,
  element: Draft,
  namespace: string,
  preferred: string,
): string {
  for (const [prefix, uri] of element.bindings) {
    prefixes.declare(prefix, uri);
    if (prefix === "") prefixes.pinDefault();
  }
  const suits = options.namespaces !== "local" && prefixes.resolve(preferred) === namespace;
  return suits ? preferred : prefixes.prefixOfElement(namespace);
}
