/** The option `choices: "strict"`: which choices the type of each class spells out, and how it words them. */
import { memo } from "../../../runtime/base/index.js";
import { lookUp } from "../collections.js";
import { choicesAmong, type Stated } from "../content/choices.js";
import type { TypingContext } from "../content/member-types.js";
import type { Owner } from "../content/members.js";
import type { Choice } from "../model.js";
import { complexBase } from "../survey.js";

/** The compiler multiplies out all the choices of a type, and works through the result wherever the type is used. */
const MOST_COMBINATIONS = 100;
/** Each branch names the members of all the others, so the text grows with the square of this. */
const MOST_BRANCHES = 24;
/** A rule stands in every message about its type, so it has to be short. */
const MOST_LABELS = 4;

export interface Checked {
  readonly choices: readonly Choice[];
  readonly rule: string | undefined;
  /** For the comment of the class: what is checked, and what is not. */
  readonly notes: readonly string[];
}

interface Sorted {
  readonly checked: readonly Stated[];
  /** Those among them that are not inherited. */
  readonly own: readonly Stated[];
  readonly tooLarge: readonly Stated[];
}

export function createChecker({ layouts, detached }: TypingContext): (owner: Owner) => Checked {
  const known = new Map<Owner, Sorted>();

  /** A class keeps the choices of its base, so that it can stand wherever that can. */
  function sort(owner: Owner): Sorted {
    return memo(known, owner, () => {
      const base = owner.kind === "complex" ? complexBase(owner) : undefined;
      const isHeir = owner.kind === "complex" && (owner.derivation === "extension" || !detached.has(owner));
      const inherited = base && isHeir ? sort(base).checked : [];
      const isNew = ({ choice }: Stated): boolean =>
        !inherited.some((each) => JSON.stringify(each.choice) === JSON.stringify(choice));
      const fresh = isAmbiguous(owner) ? [] : statedIn(owner).filter(isNew);

      const own = new Set<Stated>();
      for (const stated of fresh.toSorted((a, b) => sizeOf(a.choice) - sizeOf(b.choice))) {
        const combinations = combinationsOf([...inherited, ...own, stated].map(({ choice }) => choice));
        if (stated.choice.length <= MOST_BRANCHES && combinations <= MOST_COMBINATIONS) own.add(stated);
      }
      const inOrder = fresh.filter((stated) => own.has(stated));
      return {
        checked: [...inherited, ...inOrder],
        own: inOrder,
        tooLarge: fresh.filter((each) => !own.has(each)),
      };
    });
  }

  function statedIn(owner: Owner): readonly Stated[] {
    const particles =
      owner.kind !== "complex" ? owner.particles : owner.mixed || !owner.particle ? [] : [owner.particle];
    return choicesAmong(particles, lookUp(layouts.of, owner));
  }

  /** A child may then go to another member than its branch has, and a value that was read would belie its type. */
  function isAmbiguous(owner: Owner): boolean {
    return owner.kind === "complex" && layouts.conflicts.has(owner);
  }

  return (owner) => {
    const { checked, own, tooLarge } = sort(owner);
    const unchecked = isAmbiguous(owner) ? statedIn(owner) : tooLarge;
    const reason = isAmbiguous(owner)
      ? "the content model is ambiguous"
      : "the choice is too large to spell out";
    // Some standards have an optional choice in the base of all their types, and it would lengthen every name.
    const shown = checked.filter((stated) => own.includes(stated) || stated.count !== "at most one");
    return {
      choices: checked.map(({ choice }) => choice),
      rule: shown.length > 0 ? shown.map((stated) => word(stated, MOST_LABELS, "")).join("; ") : undefined,
      notes: [
        ...checked.map((stated) => `Set ${word(stated, Infinity, "`")}.`),
        ...unchecked.map(
          (stated) => `Set ${word(stated, MOST_LABELS, "`")}. Only the writer checks this, as ${reason}.`,
        ),
      ],
    };
  };
}

function word({ count, labels }: Stated, most: number, quote: string): string {
  const all = [...new Set(labels.map((keys) => keys.map((key) => quote + key + quote).join(" + ")))];
  const shown = all.length > most ? [...all.slice(0, most - 1), `${all.length - most + 1} more`] : all;
  return `${count} of ${shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ` : ""}${shown.at(-1)}`;
}

function sizeOf(choice: Choice): number {
  return choice.reduce((sum, { choices }) => sum + combinationsOf(choices), 0);
}

function combinationsOf(choices: readonly Choice[]): number {
  return choices.reduce((product, choice) => product * sizeOf(choice), 1);
}
