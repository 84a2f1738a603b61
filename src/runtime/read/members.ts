/** Where in the value the element that is being read will stand. It is worked out only for a fault or an observer. */
import type { Members } from "../base/error.js";
import { isArray, type Owner } from "../base/records.js";
import { indexIn } from "../linked/content/gaps.js";
import type { Field } from "../linked/content/layout.js";
import type { Frame } from "./elements/frame.js";
import { startsRound } from "./elements/store.js";
import type { Reading } from "./reading.js";

/** From the root's value to that of the open element at `depth`, or to the nearest around it that has a member. */
export function membersAt(reading: Reading, depth: number): { members: Members; isExact: boolean } {
  const members: (string | number)[] = [];
  for (let at = 1; at <= depth; at++) {
    const parent = reading.frames[at - 1] as Frame;
    if (parent.mode === "outside") continue;
    const steps = parent.asNode ? undefined : membersOfChild(reading, at);
    if (!steps) return { members, isExact: false };
    members.push(...steps);
  }
  return { members, isExact: !reading.frames[depth]?.asNode };
}

/** From its parent's value to that of the open element at `depth`. Missing if no member takes it. */
export function membersOfChild({ frames, ownObjects }: Reading, depth: number): Members | undefined {
  const parent = frames[depth - 1] as Frame;
  const { step } = frames[depth] as Frame;
  if (!step) return undefined;
  const special = ownObjects?.membersOf(parent, step, depth);
  if (special) return special;

  const members: (string | number)[] = [];
  // Nothing is in a round that is yet to start.
  let owner = parent.value;
  const enter = ({ key, many }: Field, back: number): void => {
    const list = isArray(owner) ? owner : owner?.[key];
    if (!isArray(owner)) members.push(key);
    if (many) members.push(isArray(list) ? indexIn(list, list.length - back) : 0);
  };
  for (const [level, group] of step.groups.entries()) {
    const goesOn: boolean = owner !== undefined && !startsRound(parent, step, level);
    enter(group, Number(goesOn));
    owner = goesOn ? (parent.rounds[level]?.owner as Owner) : undefined;
  }
  enter(step.field, 0);
  return step.field.tagged ? [...members, "value"] : members;
}
