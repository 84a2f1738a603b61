/** Changes an element of the original into what the new value says. */
import { qualify } from "../../xml/names.js";
import { editAttributes } from "./attributes.js";
import { editContent } from "./content.js";
import type { Editing, Match, Piece, Setting } from "./editing.js";
import { instanceAttribute } from "./items.js";
import { narrow } from "./narrow.js";
import { planChildren } from "./plan.js";
import { printElement } from "./print.js";

export function editElement(editing: Editing, match: Match, setting: Setting): Piece[] {
  const { source, after } = match;
  const { prefixes } = editing;
  const { mark } = prefixes;
  const leave = editing.leaving();
  editing.enter(source);
  if (!canStay(editing, match)) {
    prefixes.restore(mark);
    return printElement(editing, after, setting);
  }
  for (const [prefix, uri] of after.bindings) prefixes.declare(prefix, uri);

  const { text } = editing.source;
  const changed = editing.effort === "quick" ? narrow(editing, match) : match;
  const plan = planChildren(editing, changed);
  const content = [
    text.slice(source.content.start, changed.source.content.start),
    ...editContent(editing, changed, plan, setting),
    text.slice(changed.source.content.end, source.content.end),
  ];
  const isSelfClosing = source.content.start === source.end;
  const tag = text.slice(source.start, source.content.start - (isSelfClosing ? "/>" : ">").length);
  const opening = editAttributes(editing, tag, match, plan.isAnew);
  if (!isSelfClosing) return [`${opening}>`, ...content, text.slice(source.content.end, source.end), leave];
  if (content.every((piece) => piece === "")) return [`${opening}/>`, leave];
  return [`${opening.trimEnd()}>`, ...content, `</${qualify(source.prefix, source.local)}>`, leave];
}

/** An element cannot be changed in place if a prefix must get another meaning, on which its tags may rely. */
function canStay({ prefixes, effort }: Editing, { before, after }: Match): boolean {
  if (after.bindings.some(([prefix, uri]) => (prefixes.resolve(prefix) ?? uri) !== uri)) return false;
  // Under another type, the same spelling may mean something else.
  return effort !== "thorough" || instanceAttribute(before, "type") === instanceAttribute(after, "type");
}
