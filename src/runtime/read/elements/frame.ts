import type { Finding, Place } from "../../base/error.js";
import type { Owner } from "../../base/records.js";
import type { Datatype } from "../../datatypes/datatype.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Progress, State, Step } from "../../linked/content/automaton.js";
import type { Field } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import { SiblingCounter } from "../../linked/content/siblings.js";
import type { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import type { Name } from "../../linked/names.js";
import type { TagName } from "../../xml/events.js";
import type { ObjectReader } from "../features.js";

/** What an element may hold, and so how its events are treated. */
export type Mode =
  /** Outside the root, or in an envelope around it. */
  | "outside"
  | "children"
  | "text"
  | "nil"
  /** Anything, of which what is declared must be valid. */
  | "lax"
  | "skip";

/** A child that came too early, while the reader looks on to tell a missing element from a misplaced one. */
export interface Suspicion {
  readonly place: Place;
  readonly local: string;
  readonly skipped: readonly Particle[];
  /** How many more siblings to look at. */
  patience: number;
}

/** The first child that was out of place, after which children are taken in any order. */
export interface Disorder {
  readonly place: Place;
  readonly local: string;
  readonly finding: Finding;
  /** Whether some child did belong before an earlier one. */
  backwards: boolean;
  /** The steps of the children that always have room, so that a long list after one fault is not slow. */
  readonly steps: Map<Name | undefined, Step>;
}

const NO_NAME: TagName<Name> = { namespace: "", local: "", prefix: "", known: undefined };

/** An open element. The reader keeps one for each depth, and reuses it. */
export class Frame implements Progress {
  mode: Mode = "outside";
  name = NO_NAME;
  line = 0;
  column = 0;
  /** Its number among the siblings of its name, or 0 if there can be no others. */
  index = 0;
  /** How its parent took it. Missing for the root, and for children that belong to no member. */
  step: Step | undefined;
  /** Its parent's progress without it, in case it turns out to count as absent. */
  stateBefore!: State;
  tallyBefore = 0;
  element: Element | undefined;
  /** Its value is its `XmlNode`. */
  asNode = false;
  /** No member takes it, and its `XmlNode` is to be kept. */
  unknown = false;
  kept: Kept | undefined;

  /** The type that its attributes and children are checked against, and the same for its text. */
  complex: ComplexType | undefined;
  simple: Datatype | undefined;
  /** The instance, array or map being filled. */
  value: Owner | undefined;
  text = "";
  /** The text since the last tag, where none may stand. */
  stray = "";
  hasAttributes = false;
  hasChildren = false;
  /** Whether some kept data goes with an item of one of its lists. */
  hasTies = false;

  state!: State;
  tally = 0;
  /** The step of the child last stored, and the array that it went into. */
  previous: Step | undefined;
  list: unknown[] | undefined;
  /** The current round of each repeating sequence that the last child was in, with its member. */
  readonly rounds: { readonly field: Field; readonly owner: Owner }[] = [];
  suspicion: Suspicion | undefined;
  disorder: Disorder | undefined;
  openContent: unknown;
  /** Set if a member of a user's class holds some child otherwise than a generated class would. */
  ownObjects: ObjectReader | undefined;

  /** How many elements it has stood for, and for each member the last of them that filled it. So nothing needs clearing. */
  #uses = 0;
  readonly #filled: number[] = [];
  readonly siblings = new SiblingCounter();

  reset(name: TagName<Name>, line: number, column: number): this {
    this.name = name;
    this.line = line;
    this.column = column;
    this.index = 0;
    this.#uses++;
    this.siblings.reset();
    if (this.rounds.length > 0) this.rounds.length = 0;
    this.step = this.element = this.kept = this.complex = this.simple = this.value = undefined;
    this.previous =
      this.list =
      this.suspicion =
      this.disorder =
      this.openContent =
      this.ownObjects =
        undefined;
    this.asNode = this.unknown = this.hasAttributes = this.hasChildren = this.hasTies = false;
    this.text = "";
    return this;
  }

  /** Makes it a child that belongs to no member, and is kept as it came. */
  setAside(mode: "skip" | "nil" = "skip"): undefined {
    this.mode = mode;
    this.step = undefined;
    this.unknown = true;
    return undefined;
  }

  /** Whether a child has gone to this member, as opposed to a field initialiser having filled it. */
  holds(field: Field): boolean {
    return this.#filled[field.index] === this.#uses;
  }

  fill(field: Field): void {
    this.#filled[field.index] = this.#uses;
  }
}
