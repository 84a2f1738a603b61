import type { Particle, Wildcard } from "../../schema/components.js";
import type { Field } from "../source/fields.js";
import { fail, positionOf } from "../source/places.js";
import type { Shape } from "../source/shapes.js";
import { type ClassEntry, lineageOf } from "./context.js";

function anything(): Wildcard {
  return { kind: "wildcard", namespaces: [], negated: true, process: "lax" };
}

export function elementWildcard(field: Field): Particle {
  const { shape, optional, documentation } = field;
  const isArray = shape.kind === "array";
  if (field.nullable || !isNode(isArray ? shape.item.shape : shape)) {
    fail(
      field.node,
      `${field.label} holds undeclared elements: declare it as XmlNode or XmlNode[], from xsdgen/runtime`,
    );
  }
  const min = isArray || optional ? 0 : 1;
  return { min, max: isArray ? Infinity : 1, term: anything(), documentation, at: positionOf(field.node) };
}

export function attributeWildcard({ shape, label, node }: Field): Wildcard {
  if (shape.kind !== "array" || !isNode(shape.item.shape)) {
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
 * so it is narrowed to `##other`.
 */
export function separateWildcards(entry: ClassEntry): void {
  const members = lineageOf(entry).flatMap(({ members, type }) =>
    [...members].flatMap(([member, { field }]) =>
      "term" in member ? [{ ...member, field, owner: type }] : [],
    ),
  );
  for (const [index, { term, min, max, field, owner }] of members.entries()) {
    if (term.kind !== "wildcard") continue;
    const before = members.slice(0, index).toReversed();
    const after = min < max ? members.slice(index + 1) : [];
    const rivals = [...openRun(before), ...after.slice(0, openRun(after).length + 1)];
    if (rivals.length > 0) Object.assign(term, { namespaces: [...new Set([owner.namespace, ""])] });
    const rival = rivals.find(
      (other) => other.term.kind === "wildcard" || !term.namespaces.includes(other.term.namespace),
    );
    if (rival) {
      fail(
        field.node,
        `an element could belong to ${field.label} or to ${rival.field.label}: put a required element between them`,
      );
    }
  }
}

/** The leading particles that may or may not occur. */
function openRun<Member extends Particle>(members: readonly Member[]): Member[] {
  const end = members.findIndex(({ min, max }) => min === max);
  return members.slice(0, end === -1 ? undefined : end);
}
