/** Which members of an object go together, and which rule each other out: what choices and optional groups say. */
import { type Count, countInRound } from "../linked/content/counts.js";
import type { Field, Layout } from "../linked/content/layout.js";
import type { Particle } from "../linked/content/particle.js";
import { allOf, anyOf, isTrivial, type JsonSchema } from "./keywords.js";

/** How many items a member has in its object. `scope` is the whole content, or the sequence that the object is a round of. */
export function countOf(field: Field, scope: Particle): Count {
  const count = countInRound(scope, (particle) => particle.field === field);
  // Where children could be shared out among the rounds in several ways, reading fills each before it starts the next.
  return field.group ? { min: Math.min(count.min, isRigid(field) ? Infinity : 1), max: count.max } : count;
}

function isRigid({ group }: Field): boolean {
  return group?.fields.every(({ many }) => !many) ?? true;
}

/** What is left to say once the members that are always there are `required`. */
export function presenceRules(layout: Layout, scope: Particle): JsonSchema {
  const fields = new Set(layout.fields);
  const always = new Set(layout.fields.filter((field) => countOf(field, scope).min > 0));
  /** The particles that fill members: leaves, and repeating sequences. */
  const unitsIn = (particle: Particle): Particle[] =>
    particle.field && fields.has(particle.field) ? [particle] : particle.children.flatMap(unitsIn);
  const fieldsIn = (particle: Particle): Field[] => [
    ...new Set(unitsIn(particle).map(({ field }) => field as Field)),
  ];
  const all = scope.children.flatMap(unitsIn);
  /** The members that nothing outside a particle fills. */
  const ownedBy = (particle: Particle): Field[] =>
    fieldsIn(particle).filter((field) =>
      all.every((unit) => unit.field !== field || unit.path.includes(particle)),
    );

  /** In a group that repeats, all branches may be taken in turn. */
  function ruleOf(particle: Particle, repeats: boolean): JsonSchema {
    const inside = fieldsIn(particle);
    const [only] = inside;
    if (only && inside.length === 1) return particle.emptiable || always.has(only) ? {} : has(only);
    const round = roundOf(particle, repeats || particle.max > 1);
    return particle.min > 0 || isTrivial(round) ? round : anyOf([hasNone(ownedBy(particle)), round]);
  }

  function roundOf(particle: Particle, repeats: boolean): JsonSchema {
    const { kind, children } = particle;
    const rules = children.map((child) => ruleOf(child, repeats));
    if (kind !== "choice") return allOf(rules);
    if (repeats) return anyOf(rules);
    const members = children.map(fieldsIn);
    const owned = ownedBy(particle);
    const arePlain = members.flat().length === owned.length && members.every(({ length }) => length === 1);
    if (arePlain && children.length > 1) {
      const branches = members.flat().map(has);
      return { oneOf: particle.hollow ? [...branches, hasNone(owned)] : branches };
    }
    return anyOf(
      rules.map((rule, at) => allOf([rule, hasNone(owned.filter((field) => !members[at]?.includes(field)))])),
    );
  }

  return roundOf(scope, false);
}

/** An empty array stands for no element. OpenAPI 3.0 requires `items` of every array. */
function has({ key, many }: Field): JsonSchema {
  return many
    ? { required: [key], properties: Object.fromEntries([[key, { type: "array", items: {}, minItems: 1 }]]) }
    : { required: [key] };
}

function hasNone(fields: readonly Field[]): JsonSchema {
  return fields.length > 0 ? { not: anyOf(fields.map(has)) } : {};
}
