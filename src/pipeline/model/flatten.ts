/** The `flatten` option: which types it names, and which others have to follow them. */
import { InputError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/suggest.js";
import type { ComplexType, Particle, Schema } from "../schema/components.js";
import { isGroup, leavesOf, particlesOf } from "../schema/particles.js";
import type { Owner } from "./content/members.js";
import type { Names } from "./names/rename.js";
import { spellingsOf } from "./prune.js";
import { ancestorsOf, complexBase, isComplex, type Survey } from "./survey.js";

export type IsFlattened = (owner: Owner) => boolean;

interface Request {
  readonly flatten: readonly string[];
  readonly rename: ReadonlyMap<string, string>;
}

/** `usual` gives the names and members that the code has without the option. */
export function chooseFlattened(
  { flatten, rename }: Request,
  schema: Schema,
  survey: Survey,
  usual: () => Names,
): IsFlattened {
  if (flatten.length === 0) return () => false;
  if (flatten.every((name) => name === "all")) return () => true;

  const { types, layouts } = usual();
  const spellings = [...layouts.of.keys()].map((owner) => {
    const name = types.get(owner);
    const generated = name === undefined ? [] : [name, rename.get(name) ?? name];
    return { owner, generated, all: [...generated, ...(owner.name ? spellingsOf(owner, schema) : [])] };
  });
  function find(name: string): Owner[] {
    const found = spellings.filter(({ all }) => all.includes(name)).map(({ owner }) => owner);
    if (found.some(hasSomethingToFlatten)) return found;
    if (found.length > 0)
      throw new InputError(
        `flatten: ${name} has neither entries of a choice nor mixed content that is only text`,
      );
    const hint = didYouMean(name, ["all", ...spellings.flatMap(({ generated }) => generated)]);
    throw new InputError(`flatten: the schema has no complex type "${name}"${hint}`);
  }
  function hasSomethingToFlatten(owner: Owner): boolean {
    if (owner.kind === "complex" && owner.mixed) return holdsOnlyText(owner, survey);
    return groupsIn(owner)
      .concat(owner)
      .some((each) =>
        layouts.of
          .get(each)
          ?.members.some((member) => member.role === "slot" && member.slot.kind === "items"),
      );
  }

  // The entries of a type may be its base's, and a restriction must keep the shape of what it restricts.
  const named = flatten.filter((name) => name !== "all").flatMap(find);
  if (flatten.includes("all")) return () => true;
  const chosen = new Set(
    named.flatMap((owner) => [owner, ...(owner.kind === "complex" ? ancestorsOf(owner) : [])]),
  );
  const follows = (type: ComplexType): boolean =>
    type.derivation === "restriction" && ancestorsOf(type).some((base) => chosen.has(base));
  const owners = [...chosen, ...survey.types.filter(isComplex).filter(follows)];
  const flattened = new Set([...owners, ...owners.flatMap(groupsIn)]);
  return (owner) => flattened.has(owner);
}

/** The groups in a type's content, of which those that repeat may have classes. */
function groupsIn(owner: Owner): Owner[] {
  const within = ({ term }: Particle): Owner[] =>
    isGroup(term) ? [term, ...term.particles.flatMap(within)] : [];
  return (owner.kind === "complex" ? particlesOf(owner) : owner.particles).flatMap(within);
}

/** The mixed types that derive from one another share one member, so they are flattened together or not at all. */
export function firstMixed(type: ComplexType): ComplexType {
  const base = complexBase(type);
  return base?.mixed ? firstMixed(base) : type;
}

export function holdsOnlyText(type: ComplexType, survey: Survey): boolean {
  const first = firstMixed(type);
  return [first, ...survey.subtypes(first).filter(isComplex)].every(
    (each) => !each.openContent && particlesOf(each).every((particle) => leavesOf(particle).length === 0),
  );
}
