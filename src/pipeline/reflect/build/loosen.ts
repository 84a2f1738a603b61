/** The schema to export for fields with `where`: each run becomes a choice that admits what any of its fields does. */
import { anyType } from "../../schema/builtins.js";
import type { AttributeUse, ElementDeclaration, Particle } from "../../schema/components.js";
import { attempt } from "../source/places.js";
import {
  type Context,
  type Draft,
  element,
  familyOf,
  type Holder,
  type Origin,
  sequenceOf,
} from "./context.js";
import { referIfForeign } from "./globals.js";
import { inventName } from "./names.js";
import {
  admitSubclasses,
  distinguishing,
  marksOf,
  mergedType,
  type Namesakes,
  namesakesOf,
} from "./members/namesakes.js";
import { isLoose, isWildcard, occursOf, type Run } from "./members/runs.js";
import type { Distinction } from "./uniques.js";

/** The element that stands for all of one name in a run. */
interface Merged {
  readonly holder: Holder;
  readonly variants: Namesakes;
  readonly particle: Draft<Particle> & { readonly term: Draft<ElementDeclaration> };
  readonly marks: readonly AttributeUse[];
  readonly site: Origin;
}

/** Rewrites the content models, and returns what `xs:unique` can say again. */
export function loosen(context: Context, runs: ReadonlyMap<Holder, readonly Run[]>): Distinction[] {
  const merged: Merged[] = [];
  for (const [holder, own] of runs) {
    const particles = own.flatMap((run) => {
      if (!isLoose(run)) return run.children.map(({ particle }) => particle);
      const branches = namesakesOf(run.children).map((variants) => merge(context, holder, variants));
      merged.push(...branches);
      return choiceOf(holder, run, branches);
    });
    holder.type.particle = sequenceOf(holder.type.namespace, particles);
  }
  // A type is copied or extended only when its content and its attributes are final.
  for (const { variants, marks } of merged) admitSubclasses(context, variants, marks);
  return merged.flatMap(({ holder, variants, particle, marks, site }) => {
    const { term: child } = particle;
    child.type = mergedType(context, variants, marks, site);
    attempt(context.errors, () => referIfForeign(context, particle, holder.type.namespace, site.field.node));
    // The attributes of what xs:anyType or a wildcard takes have no type, which a field of xs:unique needs.
    const hasWildcard = familyOf(context, holder).some(({ children }) => children.some(isWildcard));
    const attributes = child.type !== anyType && !hasWildcard && distinguishing(variants);
    return attributes ? [{ owner: holder.type, child, attributes }] : [];
  });
}

function merge(context: Context, holder: Holder, variants: Namesakes): Merged {
  const [{ declaration, field }] = variants;
  const { namespace, name, documentation } = declaration;
  const nillable = variants.some((each) => each.declaration.nillable);
  const term = {
    ...element(namespace, name, anyType, nillable),
    ...(variants.length === 1 && { documentation }),
  };
  const site = {
    field,
    namespace: namespace || holder.type.namespace,
    hint: inventName(field.label, "Value"),
  };
  return {
    holder,
    variants,
    site,
    particle: { min: 1, max: 1, term },
    marks: marksOf(context, variants, site),
  };
}

function choiceOf({ type }: Holder, run: Run, branches: readonly Merged[]): Particle {
  const occurs = occursOf(run);
  const particles = branches.map(({ particle }) => particle);
  const [only] = particles;
  if (only && particles.length === 1) return Object.assign(only, occurs);
  return { ...occurs, term: { kind: "choice", namespace: type.namespace, particles } };
}
