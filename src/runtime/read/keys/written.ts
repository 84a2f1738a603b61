/** `keys: true` on writing. What is written is read again, so that the rules stand in one place. */
import { XmlError } from "../../base/error.js";
import type { Element } from "../../linked/element.js";
import type { Linker } from "../../linked/linker.js";
import { Feed } from "../streams/feed.js";
import type { Frame } from "../elements/frame.js";
import { Reader } from "../reader.js";
import { Reading } from "../reading.js";
import { SINK } from "../streams/sink.js";
import type { Keys } from "./index.js";
import type { Site } from "./site.js";

type MemberPath = (string | number)[];

/** Takes the text of a document as it is written, and says when it is the last. */
export type KeyCheck = (text: string, isLast: boolean) => void;

/** Throws at the first fault or, with `collect`, passes on each with the members and indexes that lead to it. */
export function keyCheck(
  linker: Linker,
  root: Element,
  collect?: (error: XmlError, members: MemberPath) => void,
): KeyCheck {
  const limits = { depth: Infinity, digits: Infinity };
  // Other faults are the writer's to find, or were allowed.
  const reader = new Reader(new Reading(linker, { lenient: "all", keys: true, limits }), root);
  const keys = reader.reading.keys as Keys;
  const feed = new Feed(reader);
  const check: KeyCheck = (text, isLast) => {
    feed.write(text);
    if (isLast) feed.end();
  };
  keys.hasLines = false;
  reader.tap = SINK;
  if (!collect) return check;

  const steps = new WeakMap<Site, MemberPath | undefined>();
  const faults: [XmlError, Site][] = [];
  keys.collector = (error, site) => faults.push([error, site]);
  reader.tap = {
    ...SINK,
    open(parent, frame) {
      steps.set(keys.site as Site, stepTo(parent, frame));
      return false;
    },
  };
  let isReadable = true;
  return (text, isLast) => {
    try {
      if (isReadable) check(text, isLast);
    } catch (error) {
      // A value with faults of its own need not give a whole document.
      if (!(error instanceof XmlError)) throw error;
      isReadable = false;
    }
    for (const [error, site] of faults.splice(0)) collect(error, membersOf(site, steps));
  };
}

/** From a parent's value to a child's. Missing where the child's name and index do not tell. */
function stepTo({ complex }: Frame, { step, index }: Frame): MemberPath | undefined {
  if (!step || step.field.tagged || step.groups.length > 0 || complex?.map) return undefined;
  const { key, many } = step.field;
  return [...(complex?.shape === "array" ? [] : [key]), ...(many ? [Math.max(index - 1, 0)] : [])];
}

/** As far from the root as the steps are known. */
function membersOf(site: Site, steps: WeakMap<Site, MemberPath | undefined>): MemberPath {
  let members: MemberPath = [];
  for (let at = site; at.parent; at = at.parent) {
    const step = steps.get(at);
    members = step ? [...step, ...members] : [];
  }
  return members;
}
