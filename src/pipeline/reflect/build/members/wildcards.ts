import type { Particle, Wildcard } from "../../../schema/components.js";
import type { Field } from "../../source/fields.js";
import { fail, positionOf } from "../../source/places.js";
import type { Shape } from "../../source/shapes.js";
import { type Child, elementsOf, type Holder, lineageOf } from "../context.js";
import { KEYED } from "./maps.js";
import { bound, collectionTraits } from "./traits.js";

function anything(): Wildcard {
  return { kind: "wildcard", namespaces: [], negated: true, process: "lax" };
}

export function wildcardChild(field: Field): Child {
  const { shape, optional, documentation } = field;
  const isArray = shape.kind === "array";
  if (field.nullable || !isNode(isArray ? shape.item.shape : shape)) {
    fail(
      field.node,
      `${field.label} holds undeclared elements: declare it as XmlNode or XmlNode[], from xsdgen/runtime`,
    );
  }
  const min = isArray || optional ? 0 : 1;
  const max = isArray ? Infinity : 1;
  const particle = { min, max, term: anything(), documentation, at: positionOf(field.node) };
  return { field, particle, binding: bound(field, collectionTraits(shape), isArray && !optional) };
}

export function attributeWildcard({ shape, label, node }: Field): Wildcard {
  if (shape.kind !== "array" || shape.as || !isNode(shape.item.shape)) {
    fail(
      node,
      `${label} holds undeclared attributes: declare it as { namespace: string; local: string; value: string }[]`,
    );
  }
  return anything();
}

/** Whether a type can stand for one of the runtime's, which users may also spell out for themselves. */
function isNode(shape: Shape): boolean {
  if (shape.kind !== "object") return shape.kind === "anything";
  return shape.type.getProperty("local") !== undefined;
}

/**
 * A wildcard that could take the element of a field beside it breaks Unique Particle Attribution (cos-nonambig),
 * so it is narrowed to `##other`. Any of the `open` children may come last, or not at all.
 */
export function separateWildcards(holder: Holder, open: ReadonlySet<Child>): void {
  const members = lineageOf(holder).flatMap(({ children, type }) =>
    children.map((child) => ({
      ...child.particle,
      ...(open.has(child) && { min: 0 }),
      field: child.field,
      owner: type,
    })),
  );
  for (const [index, { term, min, max, field, owner }] of members.entries()) {
    if (term.kind !== "wildcard") continue;
    const before = members.slice(0, index).toReversed();
    const after = min < max ? members.slice(index + 1) : [];
    const rivals = [...openRun(before), ...after.slice(0, openRun(after).length + 1)];
    // The one that is not negated stands for the keys of a map.
    if (term.negated && rivals.length > 0)
      Object.assign(term, { namespaces: [...new Set([owner.namespace, ""])] });
    const takes = ({ namespace }: { namespace: string }): boolean =>
      term.namespaces.includes(namespace) !== term.negated;
    const rival = rivals.find((other) => other.term.kind === "wildcard" || elementsOf(other).some(takes));
    if (rival) {
      const cure = term.negated
        ? "put a required element between them"
        : `put the keys in an attribute with ${KEYED}`;
      fail(field.node, `an element could belong to ${field.label} or to ${rival.field.label}: ${cure}`);
    }
  }
}

/** The leading particles that may or may not occur. */
function openRun<Member extends Particle>(members: readonly Member[]): Member[] {
  const end = members.findIndex(({ min, max }) => min === max);
  return members.slice(0, end === -1 ? undefined : end);
}
