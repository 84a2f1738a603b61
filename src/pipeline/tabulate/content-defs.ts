import {
  type AlternativeDef,
  type ElementDef,
  type GroupDef,
  type IdentityDef,
  mapOperands,
  type ParticleDef,
  type WildcardDef,
} from "../../runtime/table/index.js";
import type { QName } from "../../runtime/xml/index.js";
import { anyType } from "../schema/builtins.js";
import type {
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  Particle,
  TypeAlternative,
  Wildcard,
} from "../schema/components.js";
import { compact, nonEmpty } from "./compact.js";
import type { Keys } from "./keys.js";
import { type Tabulation, typeRef } from "./simple-defs.js";

export function elementDef(element: ElementDeclaration, tabulation: Tabulation): ElementDef {
  const head = element.substitutionGroup;
  return compact({
    type: element.type === (head?.type ?? anyType) ? undefined : typeRef(element.type, tabulation),
    nillable: element.nillable || undefined,
    abstract: element.abstract || undefined,
    open: element.open || undefined,
    default: element.default,
    fixed: element.fixed,
    block: nonEmpty(element.block),
    substitutionGroup: head && tabulation.keys.name(head.namespace, head.name),
    furtherHeads: element.furtherHeads?.map(({ namespace, name }) => tabulation.keys.name(namespace, name)),
    alternatives: element.alternatives?.map((alternative) => alternativeDef(alternative, tabulation)),
    identity: nonEmpty(element.identityConstraints.map((constraint) => identityDef(constraint, tabulation))),
    doc: tabulation.docOf(element),
  });
}

export function particleDef(particle: Particle, tabulation: Tabulation): ParticleDef {
  const { min, max } = particle;
  return {
    ...termDef(particle.term, tabulation),
    ...compact({
      min: min === 1 ? undefined : min,
      max: max === Infinity ? "unbounded" : max === 1 ? undefined : max,
      doc: tabulation.docOf(particle),
    }),
  };
}

export function groupDef(group: ModelGroup, tabulation: Tabulation): GroupDef {
  const particles = group.particles.map((particle) => particleDef(particle, tabulation));
  const doc = tabulation.docOf(group);
  switch (group.kind) {
    case "sequence":
      return compact({ sequence: particles, doc });
    case "choice":
      return compact({ choice: particles, doc });
    case "all":
      return compact({ all: particles, doc });
  }
}

export function wildcardDef({ namespaces, negated, process, notNames }: Wildcard, keys: Keys): WildcardDef {
  return compact({
    only: negated ? undefined : namespaces,
    not: negated ? nonEmpty(namespaces) : undefined,
    notNames: notNames?.map((name) =>
      typeof name === "string" ? name : keys.name(name.namespace, name.local),
    ),
    process,
  });
}

function alternativeDef(alternative: TypeAlternative, tabulation: Tabulation): AlternativeDef {
  const { test, type } = alternative;
  const keyOf = ({ namespace, local }: QName): string =>
    namespace === "*" ? `*:${local}` : tabulation.keys.name(namespace, local);
  return compact({
    test:
      test &&
      mapOperands(test, (each) =>
        "attribute" in each ? { ...each, attribute: keyOf(each.attribute) } : each,
      ),
    type: typeRef(type, tabulation),
    doc: tabulation.docOf(alternative),
  });
}

function termDef(term: Particle["term"], tabulation: Tabulation): ParticleDef {
  const { keys } = tabulation;
  if (term.kind === "wildcard") return { any: wildcardDef(term, keys) };
  if (term.kind === "element") {
    const name = keys.name(term.namespace, term.name);
    return term.global ? { ref: name } : { element: name, ...elementDef(term, tabulation) };
  }
  return term.name === undefined ? groupDef(term, tabulation) : { group: keys.group(term, term.name) };
}

function identityDef(constraint: IdentityConstraint, { keys }: Tabulation): IdentityDef {
  const { kind, namespace, name, selector, fields, refer } = constraint;
  return compact({
    kind,
    name: keys.name(namespace, name),
    selector,
    fields,
    refer: refer && keys.name(refer.namespace, refer.local),
  });
}
