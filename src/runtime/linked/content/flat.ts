/** Under `--flatten`, the children of several members may alternate. This is what the core asks of that feature. */
import type { Owner } from "../../base/records.js";
import type { Step } from "./automaton.js";
import type { Field, Layout } from "./layout.js";
import type { Particle } from "./particle.js";

/** Items of one member that are written side by side: those from `from` up to, but without, `to`. */
export interface Run {
  readonly field: Field;
  readonly from: number;
  readonly to: number;
}

/** The order of the children of one flattened class. */
export interface Flat {
  /** A member is about to get an item by a step. `before` is the member that the last child went to. */
  note(owner: Owner, field: Field, before: Field | undefined, step: Step): void;
  /** Some members in the runs in which to write them. Nothing where each is to be written whole, in turn. */
  runsOf(owner: Owner, fields: readonly Field[], order: readonly string[] | undefined): Run[] | undefined;
  /** For children that were read out of order: has their owner remember one that the schema accepts, if there is one. */
  mend(owner: Owner): void;
}

/** `content` is the particle whose children the layout holds: a type's root, or a repeating sequence. */
export type Flatten = (layout: Layout, content: Particle) => Flat;
