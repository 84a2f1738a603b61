/** Content models in words, for the messages of the reader and the writer. */
import { quote } from "../../base/error.js";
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

/** What may come next in the element named `parent`. */
export function describeExpected(state: State, parent: string): string {
  const leaves = [...state.expected].sort((a, b) => Number(a.emptiable) - Number(b.emptiable));
  const children = listed(leaves.flatMap(describeLeaf));
  if (!state.accepting) return children || "nothing: no content satisfies this type";
  return `${children && `${children}, or `}the end${parent && ` of <${parent}>`}`;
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
  const least = Math.max(1, ...(leaves[0]?.path ?? []).map((p) => (p.hollow ? 0 : p.min)));
  const what = names.length === 1 ? names.join() : `one of ${listed(names) || "an empty choice"}`;
  return least > 1 ? `${what} (at least ${least} times)` : what;
}

/** Why a child that the model knows may not follow the previous one, if order has nothing to do with it. */
export function describeExcess(state: State, leaf: Particle, local: string): string | undefined {
  const previous = state.leaf;
  if (previous === leaf) return describeMaximum(findLast(leaf.path, (p) => p.max > 1) ?? leaf, local);
  const common = findLast(previous?.path ?? [], (p) => leaf.path.includes(p));
  if (common?.kind === "all") return describeMaximum(leaf, local);
  if (common?.kind !== "choice" || !previous) return undefined;
  if (common.max > 1) return describeMaximum(common, local);
  return `<${local}> cannot stand beside ${listed(describeLeaf(previous))}: they are alternatives`;
}

export function describeMaximum({ kind, max, name }: Particle, local: string): string {
  const what = kind === "leaf" ? "it" : "its group";
  return `one ${describeTag(local, name?.marks)} too many: ${what} may occur ${max === 1 ? "only once" : `at most ${max} times`}`;
}

function describeTag(local: string, marks: readonly XmlNodeAttribute[] = []): string {
  const attributes = marks.map((mark) => ` ${mark.namespace && "xml:"}${mark.local}=${quote(mark.value)}`);
  return `<${local}${attributes.join("")}>`;
}
