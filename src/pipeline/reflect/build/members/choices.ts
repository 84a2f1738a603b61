/** `XmlChoice`: an element for each type that a value may have. */
import type { ts } from "ts-morph";
import type { ModelGroup, Particle } from "../../../schema/components.js";
import { CHOICE_EXAMPLE } from "../../source/branches.js";
import type { Field } from "../../source/fields.js";
import { fail } from "../../source/places.js";
import { type Slot, slotOf } from "../../source/shapes.js";
import { type Branch, VALUE_OPTIONS } from "../../source/vocabulary.js";
import { contentTypeOf } from "../types/content.js";
import { type Context, element, type Site } from "../context.js";
import { refuseOptions } from "./traits.js";

/** `slot` is the field's type, or that of its items. */
export function choiceOf(context: Context, slot: Slot, site: Site): ModelGroup {
  const { field } = site;
  const { label, node, options } = field;
  const { branches = [], namespace = site.namespace } = options;
  if (branches.length === 0) fail(node, `XmlChoice needs the elements of ${label}: ${CHOICE_EXAMPLE}`);
  if (slot.nullable) fail(node, `${label} has no one element that could be nil: remove | null`);
  refuseOptions(field, VALUE_OPTIONS, "its values are of several types");
  checkCoverage(context, field, slot.parts, branches);

  const taken = new Map<unknown, string>();
  const particles = branches.map(({ name, type, node: at }): Particle => {
    const { shape } = slotOf(context.source, type);
    if (shape.kind === "array" || shape.kind === "map" || shape.kind === "union" || shape.kind === "anything")
      fail(
        at,
        `<${name}> must be a class, an enum, String, Number, BigInt, Boolean or Date: put a class around it`,
      );
    // The writer goes by a value's class or, for a simple one, by its `typeof`.
    const sort =
      shape.kind === "primitive"
        ? shape.of
        : shape.kind === "literals"
          ? typeof shape.members[0]?.value
          : type;
    const other = taken.get(sort);
    if (other)
      fail(
        at,
        `a value of ${label} could be written as <${other}> or <${name}>: give each a class of its own`,
      );
    taken.set(sort, name);
    return { min: 1, max: 1, term: element(namespace, name, contentTypeOf(context, shape, site), false) };
  });
  return { kind: "choice", namespace: site.namespace, particles };
}

/** What is read must be of the field's type, and each member of a union must have an element. */
function checkCoverage(
  { source: { checker } }: Context,
  { label, node }: Field,
  parts: readonly ts.Type[],
  branches: readonly Branch[],
): void {
  const fits = ({ type }: Branch, wanted: readonly ts.Type[]): boolean[] =>
    (type.isUnion() ? type.types : [type]).map((each) =>
      wanted.some((part) => checker.isTypeAssignableTo(each, part)),
    );
  const stranger = branches.find((branch) => fits(branch, parts).includes(false));
  if (stranger) {
    const name = checker.typeToString(stranger.type);
    fail(stranger.node, `${label} cannot hold a ${name}: add that to its type, or remove ${stranger.name}`);
  }
  const unnamed = parts.find((part) => !branches.some((branch) => fits(branch, [part]).includes(true)));
  if (unnamed)
    fail(node, `${label} has no element for a ${checker.typeToString(unnamed)}: add one to XmlChoice`);
}
