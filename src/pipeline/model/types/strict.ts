/** The option `choices: "strict"`: which choices the type of each class spells out, and how it words them. */
import { listed, memo } from "../../../runtime/base/index.js";
import { particlesOf } from "../../schema/particles.js";
import { lookUp } from "../collections.js";
import { findConflict } from "../content/ambiguity.js";
import { choicesAmong, MOST_LABELS, type Stated } from "../content/choices.js";
import type { TypingContext } from "../content/member-types.js";
import type { Owner } from "../content/members.js";
import type { Choice, Strictness } from "../model.js";
import { complexBase } from "../survey.js";

/** The compiler multiplies out all the choices of a type, and works through the result wherever the type is used. */
const MOST_COMBINATIONS = 100;
/** Each branch names the members of all the others, so the text grows with the square of this. */
const MOST_BRANCHES = 24;

/** Gives the name of one of the further types that a strict class is made of. */
export type NameFor = (owner: Owner, suffix: "Members" | "Choices" | "With") => string;

interface Sorted {
  /** The classes whose choices it inherits. */
  readonly bases: readonly Owner[];
  readonly inherited: readonly Stated[];
  readonly own: readonly Stated[];
  readonly unchecked: readonly Stated[];
}

export class StrictChoices {
  private readonly context: TypingContext;
  private readonly nameFor: NameFor;
  private readonly sorted = new Map<Owner, Sorted>();

  constructor(context: TypingContext, nameFor: NameFor) {
    this.context = context;
    this.nameFor = nameFor;
  }

  /** Nothing for a class that has no choice to check. `base` is the one whose class it extends. */
  strictnessOf(owner: Owner, base: Owner | undefined): Strictness | undefined {
    if (!this.isStrict(owner)) return undefined;
    const { bases, inherited, own } = this.sort(owner);
    // Some standards have an optional choice in the base of all their types, and it would lengthen every name.
    const shown = [...inherited.filter(({ count }) => count !== "at most one"), ...own];
    const words = shown
      .map((stated) => word(stated, MOST_LABELS))
      .join("; ")
      .replaceAll("`", "");
    return {
      members: this.nameFor(owner, "Members"),
      baseMembers: base && this.isStrict(base) ? this.nameFor(base, "Members") : undefined,
      inherited: bases.map((each) => this.nameFor(each, "Choices")),
      choices: own.map(({ choice }) => choice),
      shared: own.length > 0 && this.hasHeirs(owner) ? this.nameFor(owner, "Choices") : undefined,
      rule: words ? { words, alias: this.nameFor(owner, "With") } : undefined,
    };
  }

  /** For the comment of a class: what its choices ask, and which of them the compiler does not check. */
  notesOn(owner: Owner): string {
    const { inherited, own, unchecked } = this.sort(owner);
    const reason = this.isAmbiguous(owner)
      ? "the content model is ambiguous"
      : "it is too large to spell out here";
    return [
      ...[...inherited, ...own].map((stated) => `Set ${word(stated, Infinity)}.`),
      ...unchecked.map(
        (stated) => `Set ${word(stated, MOST_LABELS)}. Only the writer checks this choice, as ${reason}.`,
      ),
    ].join("\n");
  }

  private isStrict(owner: Owner): boolean {
    const { inherited, own } = this.sort(owner);
    return inherited.length + own.length > 0;
  }

  private hasHeirs(owner: Owner): boolean {
    const { survey, isKept } = this.context;
    return owner.kind === "complex" && survey.subtypes(owner).some(isKept);
  }

  /** A class keeps the choices of its base, so that it can stand wherever that can. Of its own, the small ones go first. */
  private sort(owner: Owner): Sorted {
    return memo(this.sorted, owner, () => {
      const { bases, inherited } = this.inheritanceOf(owner);
      const known = new Set(inherited.map(({ choice }) => JSON.stringify(choice)));
      const fresh = this.statedIn(owner).filter(({ choice }) => !known.has(JSON.stringify(choice)));
      const checkable = this.isAmbiguous(owner)
        ? []
        : fresh.filter(({ choice }) => choice.length <= MOST_BRANCHES);

      const taken = new Set(inherited);
      for (const stated of checkable.toSorted((a, b) => sizeOf(a.choice) - sizeOf(b.choice))) {
        if (combinationsOf([...taken, stated].map(({ choice }) => choice)) <= MOST_COMBINATIONS)
          taken.add(stated);
      }
      const own = fresh.filter((stated) => taken.has(stated));
      return { bases, inherited, own, unchecked: fresh.filter((stated) => !taken.has(stated)) };
    });
  }

  /** A restriction whose class stands alone has members of its own, of which its base's choices say nothing. */
  private inheritanceOf(owner: Owner): Pick<Sorted, "bases" | "inherited"> {
    const isHeir =
      owner.kind === "complex" && (owner.derivation === "extension" || !this.context.detached.has(owner));
    const base = isHeir ? complexBase(owner) : undefined;
    if (!base) return { bases: [], inherited: [] };
    const { bases, inherited, own } = this.sort(base);
    return { bases: own.length > 0 ? [...bases, base] : bases, inherited: [...inherited, ...own] };
  }

  private statedIn(owner: Owner): readonly Stated[] {
    const particles =
      owner.kind !== "complex" ? owner.particles : owner.mixed || !owner.particle ? [] : [owner.particle];
    return choicesAmong(particles, lookUp(this.context.layouts.of, owner));
  }

  /** A child may then go to another member than its branch has, and a value that was read would belie its type. */
  private isAmbiguous(owner: Owner): boolean {
    // A type is safe from a conflict within one member. A round is not, as a child may go to the wrong round.
    if (owner.kind === "complex" && !this.context.layouts.conflicts.has(owner)) return false;
    return this.hasConflict(owner);
  }

  /** Between a declaration and a wildcard the reader does not guess: the declaration always wins. */
  private hasConflict(owner: Owner): boolean {
    const { layouts, survey } = this.context;
    if (owner.kind !== "complex") return this.hasConflict(lookUp(layouts.rounds, owner).parent);
    return findConflict(particlesOf(owner), survey, (a, b) => a.kind === b.kind) !== undefined;
  }
}

function word({ count, labels }: Stated, most: number): string {
  return `${count} of ${listed(labels, "or", most)}`;
}

function sizeOf(choice: Choice): number {
  return choice.reduce((sum, { choices }) => sum + combinationsOf(choices), 0);
}

function combinationsOf(choices: readonly Choice[]): number {
  return choices.reduce((product, choice) => product * sizeOf(choice), 1);
}
