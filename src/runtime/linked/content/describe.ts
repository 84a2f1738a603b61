/** Content models in words, for the messages of the reader and the writer. */
import { type Finding, quote } from "../../base/error.js";
import type { XmlNodeAttribute } from "../../xml/node.js";
import { findLast } from "../../base/arrays.js";
import { own } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import type { WildcardDef } from "../../table/definitions.js";
import { describeNamespace } from "../../xml/qname.js";
import type { State } from "./automaton.js";
import type { Particle } from "./particle.js";

const EXCLUSIONS: Readonly<Record<string, string>> = {
  "##defined": "those that the schema declares globally",
  "##definedSibling": "those declared beside it",
};

export function describeWildcard(wildcard: WildcardDef): string {
  const names = (wildcard.notNames ?? []).map((name) => own(EXCLUSIONS, name) ?? name);
  return describeNamespaces(wildcard) + (names.length > 0 ? ` (but for ${listed(names, "and")})` : "");
}

function describeNamespaces({ only, not }: WildcardDef): string {
  if (only) return `in ${listed(only.map(describeNamespace)) || "no possible namespace"}`;
  const others = (not ?? []).filter(Boolean).map(describeNamespace);
  if (others.length > 0)
    return `in a namespace other than ${listed(others).replaceAll("the namespace ", "")}`;
  return not?.length ? "in any namespace" : "of any name";
}

function describeLeaf({ wildcard, elements, name }: Particle): string[] {
  if (wildcard) return [`an element ${describeWildcard(wildcard)}`];
  if (elements.size === 0)
    return [`a substitute for the abstract <${name?.local}>, of which the schema has none`];
  return [...elements.keys()].map(({ local, marks }) => describeTag(local, marks));
}

/** The local names of the elements that some leaves accept. */
function namesOf(leaves: readonly Particle[]): string[] {
  return [...new Set(leaves.flatMap(({ elements }) => [...elements.keys()].map(({ local }) => local)))];
}

/** A child that may not come next in `parent`, which is in words. The text is `fault`, and then what may come. */
export function describeUnexpected(
  fault: string,
  constraint: "element" | "sequence" | "abstract",
  found: string,
  state: State,
  parent: string,
): Finding {
  const leaves = [...state.expected].sort((a, b) => Number(a.emptiable) - Number(b.emptiable));
  const children = listed(leaves.flatMap(describeLeaf));
  const end = `${children && `${children}, or `}the end${parent && ` of ${parent}`}`;
  const next = state.accepting ? end : children || "nothing: no content satisfies this type";
  return { text: `${fault}: expected ${next}`, constraint, expected: namesOf(leaves), found };
}

/** The least that some required particles need, each as the leaves of which one must occur. */
export function requirements(particles: readonly Particle[]): Particle[][] {
  return particles.flatMap((particle): Particle[][] => {
    if (particle.kind === "leaf") return [[particle]];
    if (particle.kind === "choice") return [particle.children.flatMap((c) => requirements([c])[0] ?? [])];
    return requirements(particle.children.filter((child) => !child.emptiable));
  });
}

/** One entry of `requirements`. */
export function describeRequirement(leaves: readonly Particle[]): string {
  const names = [...new Set(leaves.flatMap(describeLeaf))];
  const least = leastOf(leaves);
  const what = names.length === 1 ? names.join() : `one of ${listed(names) || "an empty choice"}`;
  return least > 1 ? `${what} (at least ${least} times)` : what;
}

function leastOf([leaf]: readonly Particle[]): number {
  return Math.max(1, ...(leaf?.path ?? []).map((p) => (p.hollow ? 0 : p.min)));
}

/** Some entries of `requirements` are not met. `where` continues the text, and the other parts are of the first. */
export function describeMissing(missing: readonly (readonly Particle[])[], where = ""): Finding {
  const [leaves = []] = missing;
  const text = `missing ${listed(missing.map(describeRequirement), "and")}${where}`;
  return leaves.length === 1
    ? { text, constraint: "minOccurs", expected: leastOf(leaves) }
    : { text, constraint: "choice", expected: namesOf(leaves) };
}

export function describeAbstract(found: string): Finding {
  return { text: `<${found}> is abstract, and cannot occur itself`, constraint: "abstract", found };
}

export function describeMissingAttribute(local: string): Finding {
  return { text: `missing the attribute "${local}"`, constraint: "use", expected: "required" };
}

/** Why a child that the model knows may not follow the previous one, if order has nothing to do with it. */
export function describeExcess(state: State, leaf: Particle, local: string): Finding | undefined {
  const previous = state.leaf;
  if (previous === leaf) return describeMaximum(findLast(leaf.path, (p) => p.max > 1) ?? leaf, local);
  const common = findLast(previous?.path ?? [], (p) => leaf.path.includes(p));
  if (common?.kind === "all") return describeMaximum(leaf, local);
  if (common?.kind !== "choice" || !previous) return undefined;
  if (common.max > 1) return describeMaximum(common, local);
  return describeRivals(local, chooserOf(previous, leaf, common.depth + 1));
}

/** The branches of a choice may share an element. It is then no rival: one before it has decided for its branch. */
function chooserOf(previous: Particle, refused: Particle, depth: number): Particle {
  const shared = new Set(refused.path[depth]?.leaves.map(({ name }) => name));
  if (!shared.has(previous.name)) return previous;
  const leaves = previous.path[depth]?.leaves ?? [];
  const isCertain = ({ path }: Particle): boolean =>
    path.slice(depth + 1).every(({ min, isBranch }) => min > 0 && !isBranch);
  const earlier = leaves.slice(0, leaves.indexOf(previous));
  return earlier.find((leaf) => !shared.has(leaf.name) && isCertain(leaf)) ?? previous;
}

export function describeRivals(found: string, rival: Particle): Finding {
  const text = `<${found}> cannot stand beside ${listed(describeLeaf(rival))}: they are alternatives`;
  return { text, constraint: "choice", expected: namesOf([rival]), found };
}

export function describeMaximum({ kind, max, name }: Particle, local: string): Finding {
  const what = kind === "leaf" ? "it" : "its group";
  const text = `one ${describeTag(local, name?.marks)} too many: ${what} may occur ${max === 1 ? "only once" : `at most ${max} times`}`;
  return { text, constraint: "maxOccurs", expected: max, found: local };
}

function describeTag(local: string, marks: readonly XmlNodeAttribute[] = []): string {
  const attributes = marks.map((mark) => ` ${mark.namespace && "xml:"}${mark.local}=${quote(mark.value)}`);
  return `<${local}${attributes.join("")}>`;
}
