/** Fields with `where` are told apart by attributes and not by place, so their elements may come in any order. */
import { XML } from "../../../../runtime/xml/index.js";
import type { AttributeDeclaration } from "../../../schema/components.js";
import { fail } from "../../source/places.js";
import { type Child, type Context, elementsOf, familyOf, type Holder } from "../context.js";

/**
 * A holder's children, in order, with those together that XSD can only take as one choice: neighbours that have
 * `where`, and all from the first to the last of one name (cos-nonambig). Any other child is a run of one.
 */
export function runsOf(children: readonly Child[]): Child[][] {
  const runs: Child[][] = [];
  for (const child of children) {
    const first = runs.findIndex((run) => run.some((other) => sharesName(child, other)));
    const follows = hasWhere(child) && runs.at(-1)?.some(hasWhere);
    runs.push([...runs.splice(first >= 0 ? first : runs.length - (follows ? 1 : 0)).flat(), child]);
  }
  return runs;
}

export function isWildcard({ particle }: Child): boolean {
  return particle.term.kind === "wildcard";
}

function hasWhere({ binding }: Child): boolean {
  return binding.traits?.where !== undefined;
}

function sharesName(a: Child, b: Child): boolean {
  return elementsOf(a.particle).some(({ namespace, name }) =>
    elementsOf(b.particle).some((other) => other.namespace === namespace && other.name === name),
  );
}

/** The children that the exported schema has in one choice. The first `own` are declared by the type that has it. */
export interface Run {
  readonly children: readonly Child[];
  readonly own: number;
}

/**
 * The runs of each holder in the exported schema. An extension cannot add to its base's choice. So from the first
 * element whose name a subclass uses too, the base's last run takes in all that its subclasses declare.
 */
export function exportedRuns(context: Context, holders: readonly Holder[]): Map<Holder, Run[]> {
  const found = new Map<Holder, Run[]>();
  for (const holder of holders) {
    if (found.has(holder)) continue;
    const heirs = holder.children.length > 0 ? familyOf(context, holder).slice(1) : [];
    const inherited = heirs.flatMap(({ children }) => children);
    const own = runsOf(holder.children);
    const first = own.findIndex((run) =>
      run.some((child) => inherited.some((each) => sharesName(child, each))),
    );
    const shared = first < 0 ? [] : own.splice(first).flat();
    const runs = own.map((children) => ({ children, own: children.length }));
    if (shared.length > 0) {
      runs.push({ children: [...shared, ...inherited], own: shared.length });
      for (const heir of heirs) found.set(heir, []);
    }
    found.set(holder, runs);
  }
  return found;
}

/** Whether XSD cannot say exactly what it holds. */
export function isLoose({ children }: Run): boolean {
  return children.some(hasWhere);
}

/** Its choice occurs as often as its children may in all. Those of subclasses need not occur. */
export function occursOf({ children, own }: Run): { min: number; max: number } {
  const sum = (some: readonly Child[], bound: "min" | "max"): number =>
    some.reduce((total, { particle }) => total + particle[bound], 0);
  return { min: sum(children.slice(0, own), "min"), max: sum(children, "max") };
}

export function checkRun({ children }: Run): void {
  const chosen = children.find(hasWhere);
  if (!chosen) return;
  const open = children.find(isWildcard);
  if (open) {
    const among = `${open.field.label} takes any element, so it cannot stand among those that where tells apart`;
    fail(open.field.node, `${among}, such as ${chosen.field.label}: give that and its like a path`);
  }
  for (const child of children.filter(hasWhere)) checkOwnAttributes(child);
}

/** An object may have an attribute of `where` as a field of its own, and then writes it itself. */
function checkOwnAttributes({ particle, field }: Child): void {
  const type = elementsOf(particle)[0]?.type;
  for (const use of type?.kind === "complex" ? type.attributes : []) {
    const name = markOf(use.declaration);
    if (name !== undefined && field.options.where?.[name] !== undefined && !use.required) {
      const cure = "declare that field with ! and no initial value, or remove it";
      fail(
        field.node,
        `the value of ${field.label} has an attribute "${name}" that may be left out: ${cure}`,
      );
    }
  }
}

/** An attribute's name as `where` spells it, if it can. */
export function markOf({ namespace, name }: AttributeDeclaration): string | undefined {
  return namespace === "" ? name : namespace === XML ? `xml:${name}` : undefined;
}
