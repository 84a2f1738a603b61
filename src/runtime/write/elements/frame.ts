import type { Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Progress, State } from "../../linked/content/automaton.js";
import type { Run } from "../../linked/content/flat.js";
import type { Field } from "../../linked/content/layout.js";
import { SiblingCounter } from "../../linked/content/siblings.js";
import type { Kept, KeptElement } from "../../linked/kept.js";

const NO_FIELDS: readonly Field[] = [];

export interface ItemSource {
  /** Replaces the frame's items by the next. */
  readonly fetch: () => Promise<void>;
  readonly close: () => unknown;
}

/** An undeclared child, and the turn of the member that it follows. */
export interface Anchored extends KeptElement {
  readonly turn: number;
}

/** An object whose members are being written: an element's value, or one round of a repeating sequence. */
export class Frame implements Progress {
  /** The frame of the element that its children belong to: itself, unless it is a round. */
  host: Frame = this;
  type!: ComplexType;
  owner!: Owner;
  kept: Kept | undefined;
  /** The undeclared children still to be written, last first. */
  unknown: Anchored[] | undefined;

  /** Its step in a path; no name for a round. */
  local = "";
  index = 0;
  /** The prefixes in scope outside the element. */
  mark = 0;

  /** The members to write, and how many have been begun. */
  fields = NO_FIELDS;
  begun = 0;
  /** Where the children of a flattened value alternate, a member has several turns. These are the items of each. */
  runs: readonly Run[] | undefined;
  field: Field | undefined;
  /** The current member's items at hand, the next of them, and how many of all its items have been begun. */
  items: readonly unknown[] | undefined;
  next = 0;
  count = 0;
  /** Where more items come from. */
  source: ItemSource | undefined;

  /** For the feature `xsd11`: the open content still to be written. */
  openContent: unknown;

  state!: State;
  tally = 0;
  /** The members that broke the model, which has been reported or is allowed. It is not asked about them again. */
  excused: Set<Field | undefined> | undefined;
  readonly siblings = new SiblingCounter();

  reset(type: ComplexType, owner: Owner, kept: Kept | undefined): this {
    this.host = this;
    this.type = type;
    this.owner = owner;
    this.kept = kept;
    this.state = type.model.start;
    this.fields = NO_FIELDS;
    this.runs =
      this.field =
      this.items =
      this.source =
      this.unknown =
      this.excused =
      this.openContent =
        undefined;
    this.begun = this.next = this.count = this.index = 0;
    this.local = "";
    this.siblings.reset();
    return this;
  }

  excuse(...members: (Field | undefined)[]): void {
    for (const member of members) (this.excused ??= new Set()).add(member);
  }
}

/** The members and indexes that lead from a frame's object to its current item. */
export function membersOf(frame: Frame): (string | number)[] {
  const { field, type, count, host, items, next } = frame;
  const slot = field && type.mapping?.slots.get(field.key);
  if (!field || slot?.step) return [];
  const isBare = type.shape !== "object" && host === frame;
  const index = slot?.map ? ((items as [string | number][] | undefined)?.[next - 1]?.[0] ?? "") : count - 1;
  return [...(isBare ? [] : [field.key]), ...(items ? [index] : []), ...(field.tagged ? ["value"] : [])];
}
