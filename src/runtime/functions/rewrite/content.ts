/** Puts the content of a changed element together, from the original's children and the gaps between them. */
import type { Editing, Match, Piece, Setting } from "./editing.js";
import { editElement } from "./element.js";
import { leftBehind, lineBreakOf, remarksIn, splitGap } from "./gaps.js";
import { instanceAttribute, isBlank, isText } from "./items.js";
import type { Child, Plan } from "./plan.js";
import { printItem } from "./print.js";
import type { Spelled } from "./source.js";
import { editText } from "./text.js";

/** What goes with a child when it moves: the comments above it, and the rest of its line. */
interface Surroundings {
  readonly lead: string;
  tail: string;
}

export function editContent(editing: Editing, match: Match, plan: Plan, setting: Setting): Piece[] {
  const { source, after } = match;
  const { fates, following, preceding } = plan;
  const hasText = after.children.some(isText);
  const takesNoSpace =
    instanceAttribute(after, "nil") === "true" || (plan.isAnew && (hasText || after.children.length === 0));
  const items = source.children.filter((child) => !isText(child) || fates.has(child) || !isBlank(child));
  const { opening, surroundings, closing } = layoutOf(editing, source, items, takesNoSpace);
  const isSpelledOut = spellingOut(editing, plan, items);

  const repaired = { namespace: after.namespace, spelled: source.namespace };
  const settingOf = (item: Spelled): Setting => ({
    lineBreak: lineBreakOf(surroundings.get(item)?.lead ?? ""),
    prefix: item.prefix,
    repaired,
  });
  const firstElement = items.find((item) => !isText(item));
  const mayIndent = !after.isInline && !hasText;
  let neighbour: Setting = firstElement
    ? settingOf(firstElement)
    : {
        lineBreak: mayIndent ? editing.spelling.below(setting.lineBreak) : "",
        prefix: source.prefix,
        repaired,
      };

  const pieces: Piece[] = [opening];
  const place = ({ source: item, before, after: fresh }: Child): void => {
    if (!item || !before)
      return void pieces.push(hasText ? "" : neighbour.lineBreak, printItem(editing, fresh, neighbour));
    const { lead, tail } = surroundings.get(item) as Surroundings;
    const piece = isSpelledOut(item)
      ? printItem(editing, fresh, settingOf(item))
      : editItem(editing, { source: item, before, after: fresh }, settingOf(item));
    pieces.push(lead, piece, tail);
  };

  // Without a child to follow, new ones come after the comments.
  const closingSpace = closing.slice(closing.trimEnd().length);
  if (items.length === 0) pieces.push(closing.trimEnd());
  // New children take the place of those that were removed there.
  let waiting = following.get(undefined) ?? [];
  for (const item of items) {
    const fate = fates.get(item);
    const { lead, tail } = surroundings.get(item) as Surroundings;
    if (fate === "moved") continue;
    if (fate === "removed") {
      pieces.push(isText(item) ? remarksIn(editing.source.slice(item)) : leftBehind(lead, tail));
      continue;
    }
    waiting.forEach(place);
    if (!isText(item)) neighbour = settingOf(item);
    preceding.get(item)?.forEach(place);
    if (fate) place(fate);
    else pieces.push(lead, editing.source.slice(item), tail);
    waiting = following.get(item) ?? [];
  }
  waiting.forEach(place);

  if (items.length > 0) pieces.push(closing);
  else pieces.push(waiting.length > 0 && neighbour.lineBreak !== "" ? setting.lineBreak : closingSpace);
  return pieces;
}

function editItem(editing: Editing, match: Match, setting: Setting): Piece {
  const { source, before, after } = match;
  const spelled = editing.source.slice(source);
  if (editing.isSame(before, after)) return spelled;
  if (isText(source)) return editText(editing, spelled, { before: before.text, after: after.text });
  return () => editElement(editing, match, setting);
}

/** Shares the gaps in an element out among its start tag, its children and its end tag. */
function layoutOf(
  { source }: Editing,
  { content }: Spelled,
  items: readonly Spelled[],
  takesNoSpace: boolean,
): { opening: string; surroundings: Map<Spelled, Surroundings>; closing: string } {
  const split = (start: number, end: number): [string, string] => {
    const gap = source.slice({ start, end });
    return splitGap(takesNoSpace ? remarksIn(gap) : gap);
  };
  const startTag = { lead: "", tail: "" };
  const surroundings = new Map<Spelled, Surroundings>();
  let [previous, end] = [startTag, content.start];
  for (const item of items) {
    const [tail, lead] = split(end, item.start);
    previous.tail = tail;
    surroundings.set(item, (previous = { lead, tail: "" }));
    end = item.end;
  }
  const [tail, closing] = split(end, content.end);
  previous.tail = tail;
  return { opening: startTag.tail, surroundings, closing };
}

/** A reference to an entity that holds elements stays only while all of it does. Else its items are spelled out. */
function spellingOut(
  editing: Editing,
  { fates }: Plan,
  items: readonly Spelled[],
): (item: Spelled) => boolean {
  const mayBeInEntity = (item: Spelled): boolean => item.isFromEntity || isText(item);
  const isIntact = (item: Spelled): boolean => {
    const fate = fates.get(item);
    return typeof fate !== "string" && (!fate || editing.isSame(fate.before, fate.after));
  };
  const isBroken =
    items.some(({ isFromEntity }) => isFromEntity) && !items.filter(mayBeInEntity).every(isIntact);
  return (item) => isBroken && mayBeInEntity(item);
}
