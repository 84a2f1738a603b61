/** Decides what becomes of each child of an element that has changed. */
import { groupBy } from "../../base/records.js";
import { expandedName, sameName } from "../../xml/qname.js";
import { align } from "./align.js";
import type { Draft } from "./draft.js";
import type { Editing, Match } from "./editing.js";
import { isBlank, isText, type Item } from "./items.js";
import { FREE, longestRising } from "./pairing.js";
import type { Spelled } from "./source.js";
import { traceChildren } from "./trace.js";

/** A child of the new value. It has no source if it is new. */
export interface Child {
  readonly after: Draft;
  readonly before: Item | undefined;
  readonly source: Spelled | undefined;
}

export interface Plan {
  /** What becomes of the original's children. One that the old value says nothing of has no fate, and is left alone. */
  readonly fates: ReadonlyMap<Spelled, Child | "moved" | "removed">;
  /** The new and the moved children, by the child that stays which they go after or before. No child is the start. */
  readonly following: ReadonlyMap<Spelled | undefined, readonly Child[]>;
  readonly preceding: ReadonlyMap<Spelled | undefined, readonly Child[]>;
  /** Whether it is laid out anew, in the writer's order. */
  readonly isAnew: boolean;
}

export function planChildren(editing: Editing, match: Match): Plan {
  const { source, before, after } = match;
  const sources = traceChildren(source.children, before.children, editing.rough);
  const origins = align(before.children, after.children, editing.signatures);
  const kept = new Set(longestRising(origins));
  const blanks = fillableBlanks(source, new Set(sources.values()));
  const isUnchanged = (child: Child): boolean =>
    child.before !== undefined && editing.isSame(child.before, child.after);

  const children = after.children.map((fresh, at): Child & { stays: boolean } => {
    const old = before.children[origins[at] ?? FREE];
    const child = { after: fresh, before: old, source: old && sources.get(old), stays: kept.has(at) };
    const blank = child.source || isUnchanged(child) ? undefined : blanks.get(expandedName(fresh));
    if (blank) blanks.delete(expandedName(fresh));
    return blank ? { after: fresh, before: blank, source: blank, stays: true } : child;
  });
  const isReshaped =
    kept.size < Math.max(before.children.length, children.length) ||
    children.some((child) => (isText(child.after) || !child.source) && !isUnchanged(child));
  const isAnew = editing.isThorough && isReshaped;

  const fates = new Map<Spelled, Child | "moved" | "removed">();
  for (const spelled of sources.values()) fates.set(spelled, "removed");
  // Text that was read in several runs, and is written as one.
  if (isAnew)
    for (const spelled of source.children)
      if (isText(spelled) && !isBlank(spelled)) fates.set(spelled, "removed");
  const following = new Map<Spelled | undefined, Child[]>();
  const preceding = new Map<Spelled | undefined, Child[]>();
  let previous: Child | undefined;
  let run: Child[] = [];
  for (const child of children) {
    if (child.source && child.stays && !isAnew) {
      fates.set(child.source, child);
      // The original may have its children in any order, so those of one name are kept together.
      const isOfNext = ({ after: each }: Child): boolean =>
        sameName(each, child.after) && !(previous && sameName(each, previous.after));
      if (run.length > 0) {
        preceding.set(child.source, run.splice(run.map(isOfNext).lastIndexOf(false) + 1));
        following.set(previous?.source, run);
        run = [];
      }
      previous = child;
    } else if (isText(child.after) && isAnew) {
      run.push({ ...child, source: undefined });
    } else if (child.source || isAnew || !child.stays || !isUnchanged(child)) {
      if (child.source) fates.set(child.source, "moved");
      run.push(child);
    }
  }
  following.set(previous?.source, run);
  return { fates, following, preceding, isAnew };
}

/** What was read as absent, such as `<n/>` for a number, can take a value if it is the only child of its name. */
function fillableBlanks({ children }: Spelled, traced: ReadonlySet<Spelled>): Map<string, Spelled> {
  const isCandidate = (child: Spelled): boolean =>
    !traced.has(child) && isBlank(child) && (!isText(child) || children.length === 1);
  const candidates = children.filter(isCandidate);
  const namesakes = groupBy(candidates.length > 0 ? children : [], expandedName);
  return new Map(
    candidates
      .filter((child) => namesakes.get(expandedName(child))?.length === 1)
      .map((child) => [expandedName(child), child]),
  );
}
