/** Decides what becomes of each child of an element that has changed. */
import { groupBy } from "../../base/records.js";
import { expandedName, sameName } from "../../xml/qname.js";
import { align } from "./align.js";
import { type Draft, draftOfBlank } from "./draft.js";
import type { Editing, Match } from "./editing.js";
import { refuseGuess } from "./hidden.js";
import { isBlank, isText, type Item } from "./items.js";
import { FREE, longestRising } from "./pairing.js";
import type { Spelled } from "./source.js";
import { traceChildren } from "./trace.js";

/** A child of the new value. It has no source if it is new. */
export interface Child {
  readonly after: Draft;
  readonly before: Draft | undefined;
  readonly source: Spelled | undefined;
}

export interface Plan {
  /** What becomes of the original's children. One that the old value says nothing of has no fate, and is left alone. */
  readonly fates: ReadonlyMap<Spelled, Child | "moved" | "removed">;
  /** The new and the moved children, by the child that stays which they go after or before. No child is the start. */
  readonly following: ReadonlyMap<Spelled | undefined, readonly Child[]>;
  readonly preceding: ReadonlyMap<Spelled, readonly Child[]>;
  /** Whether it is laid out anew, in the writer's order. */
  readonly isAnew: boolean;
}

/** A child, and whether it has kept its place among the others. */
type Placed = Child & { readonly stays: boolean };

export function planChildren(editing: Editing, match: Match): Plan {
  const { source, before } = match;
  const sources = traceChildren(source.children, before.children, editing.rough);
  const children = childrenOf(editing, match, sources);
  const isUnchanged = (child: Child): boolean => editing.isSame(child.before, child.after);
  const isReshaped = (child: Placed): boolean =>
    !child.stays || ((isText(child.after) || !child.source) && !isUnchanged(child));
  const isAnew =
    editing.effort === "thorough" &&
    (children.length !== before.children.length || children.some(isReshaped));

  // Laid out anew, text is written afresh, since it may have been read from several runs. Otherwise a child that the
  // writer supplies, as it does a default, is not added while it is the same.
  const placed = isAnew
    ? children.map((child) => ({
        ...child,
        source: isText(child.after) ? undefined : child.source,
        stays: false,
      }))
    : children.filter((child) => child.source || !child.stays || !isUnchanged(child));

  const fates = new Map<Spelled, Child | "moved" | "removed">();
  const runs = isAnew ? source.children.filter((child) => isText(child) && !isBlank(child)) : [];
  for (const spelled of [...sources.values(), ...runs]) fates.set(spelled, "removed");
  for (const child of placed) if (child.source) fates.set(child.source, child.stays ? child : "moved");
  return { fates, ...anchored(placed), isAnew };
}

function childrenOf(
  editing: Editing,
  { source, before, after }: Match,
  sources: ReadonlyMap<Item, Spelled>,
): Placed[] {
  const origins = align(before.children, after.children, editing.signatures, () => {
    if (editing.hasOverlooked) refuseGuess(after);
  });
  const kept = new Set(longestRising(origins));
  const blanks = fillableBlanks(source, new Set(sources.values()));
  return after.children.map((fresh, at) => {
    const old = before.children[origins[at] ?? FREE];
    const child = { after: fresh, before: old, source: old && sources.get(old), stays: kept.has(at) };
    const blank = child.source || editing.isSame(old, fresh) ? undefined : blanks.get(expandedName(fresh));
    if (!blank) return child;
    blanks.delete(expandedName(fresh));
    return { after: fresh, before: draftOfBlank(blank), source: blank, stays: true };
  });
}

/** Ties each run of new and moved children to the children around it that stay. */
function anchored(children: readonly Placed[]): Pick<Plan, "following" | "preceding"> {
  const following = new Map<Spelled | undefined, Child[]>();
  const preceding = new Map<Spelled, Child[]>();
  let previous: Child | undefined;
  let run: Child[] = [];
  for (const child of children) {
    if (!child.source || !child.stays) {
      run.push(child);
      continue;
    }
    if (run.length > 0) {
      // The original may have its children in any order, so those of one name are kept together.
      const isOf = (anchor: Child | undefined, { after }: Child): boolean =>
        anchor !== undefined && sameName(after, anchor.after);
      const isOfNext = run.map((each) => isOf(child, each) && !isOf(previous, each));
      preceding.set(child.source, run.splice(isOfNext.lastIndexOf(false) + 1));
      following.set(previous?.source, run);
      run = [];
    }
    previous = child;
  }
  following.set(previous?.source, run);
  return { following, preceding };
}

/** What was read as absent, such as `<n/>` for a number, can take a value if it is the only child of its name. */
function fillableBlanks({ children }: Spelled, traced: ReadonlySet<Spelled>): Map<string, Spelled> {
  const blanks = children.filter(
    (child) => !traced.has(child) && (!isText(child) || children.length === 1) && isBlank(child),
  );
  const namesakes = groupBy(blanks.length > 0 ? children : [], expandedName);
  const lone = blanks.filter((child) => namesakes.get(expandedName(child))?.length === 1);
  return new Map(lone.map((child) => [expandedName(child), child]));
}
