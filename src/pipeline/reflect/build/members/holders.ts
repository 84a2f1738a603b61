/** Puts a field into the type of its class, or into that of the last step of its `path`. */
import { isDeepStrictEqual } from "node:util";
import type { AttributeUse, Particle } from "../../../schema/components.js";
import { isGroup } from "../../../schema/particles.js";
import type { SourceField, SourceMembers } from "../../bindings.js";
import type { Field } from "../../source/fields.js";
import { fail, positionOf } from "../../source/places.js";
import {
  type Child,
  complexType,
  type Context,
  element,
  elementsOf,
  type Holder,
  lineageOf,
  type Member,
} from "../context.js";

/** The holder at the end of a field's path. The steps that no other field has named are made on the way. */
export function holderAt(context: Context, owner: Holder, field: Field): Holder {
  const { namespace } = owner.type;
  let holder = owner;
  // No field's key ends in a slash, so a step's is free.
  let key = "";
  for (const name of field.options.path ?? []) {
    key += `${name}/`;
    let inner = holder.children.find(({ binding }) => binding.key === key)?.inner;
    if (!inner) {
      inner = { type: complexType(namespace), base: undefined, children: [], attributes: [] };
      const term = element(namespace, name, inner.type, false);
      const particle = { min: 0, max: 1, term, at: positionOf(field.node) };
      addChild(holder, { field, binding: { key, traits: { path: true } }, particle, inner });
      context.paths.push(inner);
    }
    holder = inner;
  }
  return holder;
}

export function addChild(holder: Holder, child: Child): void {
  const { where } = child.binding.traits ?? {};
  for (const other of lineageOf(holder).flatMap(({ children }) => children)) {
    const name = sharedName(childNames(child), childNames(other));
    if (name === undefined) continue;
    const { label } = other.field;
    const both = `${label} and ${child.field.label} are both the element ${name}`;
    if (child.inner && other.inner) {
      const cure = `move ${child.field.label} to the class of ${label}, or give it another path`;
      fail(child.field.node, `an extension cannot add to the element ${name} around ${label}: ${cure}`);
    }
    if (child.inner || other.inner)
      fail(
        child.field.node,
        `${both}: give one another name, or make the one that is its text an XmlText with that path`,
      );
    if (!isDeepStrictEqual(where, other.binding.traits?.where)) continue;
    fail(
      child.field.node,
      where ? `${both} with the same where: change one` : `${both}: give one another name`,
    );
  }
  holder.children.push(child);
}

export function addAttribute(holder: Holder, attribute: Holder["attributes"][number]): void {
  const { field, use } = attribute;
  for (const other of lineageOf(holder).flatMap(({ attributes }) => attributes)) {
    const name = sharedName(namesOf(attribute, use.declaration), namesOf(other, other.use.declaration));
    if (name !== undefined)
      fail(
        field.node,
        `${other.field.label} and ${field.label} are both the attribute ${name}: give one another name`,
      );
  }
  holder.attributes.push(attribute);
  holder.type.attributes = [...holder.type.attributes, use];
}

/** For messages, and the same text only for the same name. Former names count too. */
function namesOf({ binding }: Member, { namespace, name }: { namespace: string; name: string }): string[] {
  return [name, ...(binding.traits?.aliases ?? [])].map(
    (local) => `"${local}"${namespace && ` in ${namespace}`}`,
  );
}

function childNames(child: Child): string[] {
  return elementsOf(child.particle).flatMap((declaration) => namesOf(child, declaration));
}

function sharedName(ours: readonly string[], theirs: readonly string[]): string | undefined {
  return ours.find((name) => theirs.includes(name));
}

export function membersOf({ children, attributes, text }: Holder): SourceMembers {
  const fields = new Map<Particle | AttributeUse, SourceField>();
  for (const { particle, binding } of children)
    for (const each of boundParticles(particle)) fields.set(each, binding);
  for (const { use, binding } of attributes) fields.set(use, binding);
  return { fields, text: text?.binding };
}

/** The particles that a table names a member for: elements, wildcards, and groups that repeat. */
function boundParticles(particle: Particle): Particle[] {
  const { term, max } = particle;
  return isGroup(term) && max === 1 ? term.particles.flatMap(boundParticles) : [particle];
}
