/** Makes IDs and keys unique, and lets references resolve. */
import type { Draft } from "../draft.js";
import type { Drafter } from "../drafter.js";
import { meetConstraints } from "./constraints.js";
import { Edits } from "../edits.js";
import { meetIds } from "./ids.js";

/** One change may undo another, so all rules are gone over until none changes anything. */
const MOST_PASSES = 12;
/** From this pass on, what is still at fault is left out rather than given yet another value. */
const FIRST_PRUNING_PASS = 5;

/** What cannot be mended stays, for reading to name. */
export function meetIdentity(drafter: Drafter, root: Draft): void {
  const edits = new Edits(drafter);
  for (let number = 1, before = -1; number <= MOST_PASSES && edits.count > before; number++) {
    before = edits.count;
    const pass = { edits, prunes: number >= FIRST_PRUNING_PASS };
    meetConstraints(pass, root);
    meetIds(pass, root);
  }
}
