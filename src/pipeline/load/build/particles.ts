import { quote } from "../../../runtime/base/index.js";
import { XS } from "../../../runtime/xml/index.js";
import type { ModelGroup, Particle } from "../../schema/components.js";
import { isGroup } from "../../schema/particles.js";
import type { Definition } from "../symbols.js";
import { childNamed, childrenNamed, type Tag, token } from "../tree.js";
import { allowsXsd11, type Build, type Context, contextOf, identityOf, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { buildElement, referencedElement } from "./elements.js";
import { lookUp } from "./lookup.js";
import { buildWildcard } from "./wildcards.js";

const PARTICLES = ["element", "group", "sequence", "choice", "all", "any"];

export function globalGroup(build: Build, definition: Definition, from: Tag): ModelGroup | undefined {
  return build.groups.resolve(definition, from, () => {
    const context = contextOf(build, definition);
    const compositor = childNamed(definition.tag, "sequence", "choice", "all");
    if (!compositor) return reportLack(context, definition.tag, "an xs:sequence, xs:choice or xs:all");
    return buildGroup(context, compositor, definition.tag);
  });
}

/** The particle that a complex type declares, unless that is empty (part 1, section 3.4.2, clause 2.1). */
export function contentParticle(context: Context, parent: Tag): Particle | undefined {
  const tag = childNamed(parent, ...PARTICLES);
  const particle = tag && buildParticle(context, tag);
  if (!particle) return undefined;
  if (particle.term.kind === "all" && particle.max > 1) {
    return context.build.problems.error(tag, "xs:all cannot repeat: use a repeating xs:choice");
  }
  const childless = tag.local !== "group" && !childNamed(tag, ...PARTICLES);
  return childless && (tag.local !== "choice" || particle.min === 0) ? undefined : particle;
}

/** How many particles this one amounts to, with every group written out. */
export function sizeOf({ sizes }: Build, { term }: Particle): number {
  return 1 + (isGroup(term) ? (sizes.get(term) ?? 0) : 0);
}

function buildParticle(context: Context, tag: Tag): Particle | undefined {
  const min = occurs(context, tag, "minOccurs");
  const max = occurs(context, tag, "maxOccurs");
  // `maxOccurs="0"` alone plainly means "never", though the default minimum exceeds it.
  if (max === 0 && (min === 0 || !tag.attributes.has("minOccurs"))) return undefined;
  const term = buildTerm(context, tag);
  if (min === undefined || max === undefined) return undefined;
  if (min > max) {
    const hint = tag.attributes.has("maxOccurs") ? "" : ", its default";
    return context.build.problems.error(tag, `minOccurs is ${min}, but maxOccurs is only ${max}${hint}`);
  }
  const documentation = tag.attributes.has("ref") || tag.local === "any" ? documentationOf(tag) : undefined;
  return term && { min, max, term, documentation, at: tag.at };
}

function occurs({ build }: Context, tag: Tag, name: "minOccurs" | "maxOccurs"): number | undefined {
  const text = token(tag, name);
  if (text === undefined) return 1;
  if (/^(?:\+?\d+|-0+)$/.test(text)) return Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER);
  if (name === "maxOccurs" && text === "unbounded") return Infinity;
  const expected = `a whole number, 0 or more${name === "maxOccurs" ? ', or "unbounded"' : ""}`;
  return build.problems.error(tag, `${name} cannot be ${quote(text)}: expected ${expected}`);
}

function buildTerm(context: Context, tag: Tag): Particle["term"] | undefined {
  const ref = token(tag, "ref");
  switch (tag.local) {
    case "element":
      return ref === undefined ? buildElement(context, tag) : referencedElement(context, tag, ref);
    case "any":
      return buildWildcard(context, tag);
    case "group": {
      const definition = lookUp(context, "group", tag, ref!);
      return definition && globalGroup(context.build, definition, tag);
    }
    default:
      return context.build.groups.resolve(undefined, tag, () => buildGroup(context, tag, tag));
  }
}

/** `holder` is the `xs:group` that names the compositor, or else the compositor itself. */
function buildGroup(context: Context, compositor: Tag, holder: Tag): ModelGroup {
  const { build } = context;
  const kind = compositor.local as ModelGroup["kind"];
  const particles = childrenNamed(compositor, ...PARTICLES).flatMap(
    (tag) => buildParticle(context, tag) ?? [],
  );
  for (const particle of particles) checkNesting(context, kind, particle);
  const group: ModelGroup = {
    kind,
    ...identityOf(context, holder),
    documentation: documentationOf(holder, compositor),
    particles: particles.some(isInlineSchema) ? particles.map(relax) : particles,
  };
  build.sizes.set(
    group,
    particles.reduce((sum, particle) => sum + sizeOf(build, particle), 0),
  );
  return group;
}

/** cos-all-limited */
function checkNesting(context: Context, parent: ModelGroup["kind"], particle: Particle): void {
  const { problems } = context.build;
  const { term, min, max } = particle;
  if (parent !== "all") {
    if (term.kind !== "all") return;
    problems.error(particle, `a group of xs:all must be a type's whole content, not part of an xs:${parent}`);
  } else if (!isGroup(term)) {
    if (max > 1) allowsXsd11(context, particle, "an element that repeats in xs:all");
  } else if (term.kind !== "all" || min !== 1 || max !== 1) {
    problems.error(particle, "a group in xs:all must be an xs:all itself, and occur exactly once");
  }
}

function isInlineSchema({ term }: Particle): boolean {
  return term.kind === "element" && term.namespace === XS && term.name === "schema";
}

/** What follows a DataSet's inline schema is declared by that schema, not by any that we know. */
function relax(particle: Particle): Particle {
  const { term } = particle;
  if (term.kind !== "wildcard" || term.process !== "strict") return particle;
  return { ...particle, term: { ...term, process: "lax" } };
}
