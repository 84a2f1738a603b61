/** Finds where one child could match two particles (cos-nonambig), which published schemas get away with. */
import { allowsNamespace } from "../../../runtime/linked/index.js";
import type { ElementDeclaration, Particle, Wildcard } from "../../schema/components.js";
import { isGroup, leavesOf } from "../../schema/particles.js";
import { isEmptiable, type Leaf } from "./shapes.js";
import type { Survey } from "../survey.js";

/** Two particles that compete for one child. */
export type Conflict = readonly [Particle, Particle];

/** One occurrence of a particle: a group that is referred to twice has two. */
interface Place {
  readonly particle: Particle;
  readonly children: readonly Place[];
  /** The suspect leaves that it can start with. */
  readonly first: readonly Place[];
}

/** `matters` says which pairs of leaves to look at. */
export function findConflict(
  particles: readonly Particle[],
  survey: Survey,
  matters: (a: Leaf, b: Leaf) => boolean = () => true,
): Conflict | undefined {
  const suspects = suspectsAmong(particles.flatMap(leavesOf), survey);
  if (suspects.size === 0) return undefined;

  function placeOf(particle: Particle): Place {
    const { term } = particle;
    const children = isGroup(term) ? term.particles.map(placeOf) : [];
    const required =
      term.kind === "sequence" ? children.findIndex((child) => !isEmptiable(child.particle)) : -1;
    const first = children.slice(0, required < 0 ? undefined : required + 1).flatMap((child) => child.first);
    const place = { particle, children, first };
    if (!isGroup(term) && suspects.has(term)) first.push(place);
    return place;
  }

  const compete = (a: Leaf, b: Leaf): boolean => matters(a, b) && overlap(a, b, survey);

  function clash(these: readonly Place[], those: readonly Place[]): Conflict | undefined {
    for (const a of these) {
      const b = those.find(
        (other) => other !== a && compete(a.particle.term as Leaf, other.particle.term as Leaf),
      );
      if (b) return [a.particle, b.particle];
    }
    return undefined;
  }

  function inSequence(places: readonly Place[], follow: readonly Place[]): Conflict | undefined {
    for (const place of places.toReversed()) {
      const conflict = check(place, follow);
      if (conflict) return conflict;
      follow = isEmptiable(place.particle) ? [...place.first, ...follow] : place.first;
    }
    return undefined;
  }

  function check({ particle, children, first }: Place, follow: readonly Place[]): Conflict | undefined {
    const { min, max, term } = particle;
    const conflict = min < max || isEmptiable(particle) ? clash(first, follow) : undefined;
    const inner = max > 1 ? [...first, ...follow] : follow;
    if (conflict || term.kind === "sequence") return conflict ?? inSequence(children, inner);
    return children.reduce<Conflict | undefined>(
      (found, child) => found ?? check(child, inner),
      clash(first, first),
    );
  }

  return inSequence(particles.map(placeOf), []);
}

/** The leaves that could compete with another at all. Most content models have none. */
function suspectsAmong(leaves: readonly Leaf[], survey: Survey): Set<Leaf> {
  const suspects = new Set<Leaf>();
  const firstWithName = new Map<string, Leaf>();
  for (const leaf of leaves) {
    for (const { name } of leaf.kind === "element" ? survey.substitutes(leaf) : []) {
      const first = firstWithName.get(name);
      if (first) suspects.add(first).add(leaf);
      else firstWithName.set(name, leaf);
    }
  }
  for (const [at, wildcard] of leaves.entries()) {
    if (wildcard.kind !== "wildcard") continue;
    for (const other of leaves.filter((leaf, i) => i !== at && overlap(wildcard, leaf, survey))) {
      suspects.add(wildcard).add(other);
    }
  }
  return suspects;
}

export function overlap(a: Leaf, b: Leaf, survey: Survey): boolean {
  if ([a, b].some((leaf) => leaf.kind === "wildcard" && leaf.open)) return false;
  if (a.kind === "element") return survey.substitutes(a).some((element) => admits(b, element, survey));
  if (b.kind === "element") return overlap(b, a, survey);
  if (a.negated && b.negated) return true;
  const [listing, other] = a.negated ? [b, a] : [a, b];
  return listing.namespaces.some((namespace) => wildcardAllows(other, namespace));
}

function admits(leaf: Leaf, element: ElementDeclaration, survey: Survey): boolean {
  const { name, namespace } = element;
  if (leaf.kind === "wildcard") return wildcardAllows(leaf, namespace) && !excludes(leaf, element);
  return survey.substitutes(leaf).some((other) => other.name === name && other.namespace === namespace);
}

/** Whether a wildcard's `notQName` refuses an element of its own content model. */
function excludes({ notNames = [] }: Wildcard, { name, namespace, global }: ElementDeclaration): boolean {
  return notNames.some((each) =>
    typeof each === "string"
      ? global || each === "##definedSibling"
      : each.local === name && each.namespace === namespace,
  );
}

export function wildcardAllows({ namespaces, negated, process }: Wildcard, namespace: string): boolean {
  return allowsNamespace({ [negated ? "not" : "only"]: namespaces, process }, namespace);
}
