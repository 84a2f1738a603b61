import { memo } from "../../runtime/base/index.js";
import type { RestrictionDef, SimpleDef, TypeRef } from "../../runtime/table/index.js";
import type { BuiltinType, RestrictionType, Schema, SimpleType, Type } from "../schema/components.js";
import { translateFacets } from "../schema/patterns.js";
import { compact, recordOf } from "./compact.js";
import type { Keys } from "./keys.js";

export interface Tabulation {
  readonly schema: Schema;
  readonly keys: Keys;
  /** A component's documentation, if that is wanted. */
  readonly docOf: (component: { readonly documentation?: string | undefined }) => string | undefined;
  /** The anonymous simple types, each made once however many places it stands in. */
  readonly inPlace: Map<Type, SimpleDef>;
  /** Whether any type so far has had one. */
  hasAssertions?: true;
}

export function typeRef(type: Type, tabulation: Tabulation): TypeRef {
  const { keys, inPlace } = tabulation;
  if (type.kind === "complex" || type.kind === "builtin" || keys.has(type)) return keys.type(type);

  // Each restriction of simple content adds an anonymous step, so start from the far end of the chain.
  const steps: RestrictionType[] = [];
  for (let step: Type = type; step.kind === "restriction"; step = step.base) {
    if (keys.has(step) || inPlace.has(step)) break;
    steps.push(step);
  }
  for (const step of steps.toReversed()) inPlace.set(step, simpleDef(step, tabulation));
  return memo(inPlace, type, () => simpleDef(type, tabulation));
}

export function simpleDef(type: Exclude<SimpleType, BuiltinType>, tabulation: Tabulation): SimpleDef {
  const doc = tabulation.docOf(type);
  switch (type.kind) {
    case "list":
      return compact({ list: typeRef(type.item, tabulation), doc });
    case "union":
      return compact({ union: type.members.map((member) => typeRef(member, tabulation)), doc });
    case "restriction":
      return compact({
        restricts: typeRef(type.base, tabulation),
        ...translateFacets(type.facets),
        literals: literalDefs(type, tabulation),
        assertions: assertionDefs(type, tabulation),
        doc,
      });
  }
}

export function assertionDefs({ assertions }: Type, tabulation: Tabulation): Type["assertions"] {
  if (assertions) tabulation.hasAssertions = true;
  return assertions;
}

function literalDefs(type: RestrictionType, { docOf }: Tabulation): RestrictionDef["literals"] {
  const entries = [...(type.literals ?? [])].map(
    ([literal, note]) => [literal, compact({ number: note.number?.toString(), doc: docOf(note) })] as const,
  );
  return recordOf(entries.filter(([, def]) => Object.keys(def).length > 0));
}
