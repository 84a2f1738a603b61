/** Lets go of values as they are read. */
import { isArray } from "../../base/records.js";
import type { Step } from "../../linked/content/automaton.js";
import { thinTo } from "../../linked/content/gaps.js";
import { keptOf } from "../../linked/kept.js";
import type { Frame } from "../elements/frame.js";
import type { Tap } from "../reader.js";
import { store, storeText } from "../elements/store.js";

/** Of an array that nobody asked for this many empty places stay, for the `order` repair to count. */
const PLACES_KEPT = 1000;

/** For reading a document for its faults alone. */
export const SINK: Tap = {
  open: () => false,
  keeps: () => false,
  text: (frame, field) => storeText(frame, field, ""),
  store(parent, child, step) {
    storePlace(parent, child, step);
    thin(parent, step, -1);
  },
  finish: () => undefined,
};

/** Notes that a child was there, without its value. */
export function storePlace(parent: Frame, child: Frame, step: Step): void {
  store(parent, step, step.element ? null : child.name, undefined);
}

/** Keeps the arrays that a child went into from growing, down to the wanted rounds if it is in one. */
export function thin(parent: Frame, { groups, field }: Step, wantedRound: number): void {
  for (let level = 0; level <= (wantedRound < 0 ? groups.length : wantedRound); level++) {
    const holder = level === 0 ? parent.value : parent.rounds[level - 1]?.owner;
    const list = isArray(holder) ? holder : holder?.[(groups[level] ?? field).key];
    if (isArray(list)) thinTo(list, PLACES_KEPT);
    if ((groups[level] ?? field).flat && holder) keptOf(holder)?.order?.splice(0);
  }
}
