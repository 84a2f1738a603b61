/** What becomes of a member that a document lacks, and so of the value that an initialiser gave it. */
import { hasOwn, type Owner } from "../../base/records.js";
import { parseLiteral } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Particle } from "../../linked/content/particle.js";
import { type Member, objectBehind } from "../../linked/own-shapes.js";
import type { Frame } from "../../read/elements/frame.js";
import { isPreset } from "../../write/elements/text.js";
import { fromItems } from "./collections.js";

/** Whether a valid document may lack it. */
export function isOptional({ field, attribute, text, traits }: Member): boolean {
  if (field) return field.leaves[0]?.path.some(({ min }) => min === 0) ?? false;
  return attribute ? !attribute.required : !text || traits.text !== undefined;
}

/** A setter is called only for a collection that cannot be absent. With `keepsInitial`, an initial value stays. */
export function settleAbsent(object: Owner, member: Member, keepsInitial: boolean): void {
  const { key, holder, field, attribute, text, traits } = member;
  const element = field?.element;
  if (field?.emptyIfAbsent || (attribute && traits.emptyIfAbsent)) {
    // Without an element around it, an empty collection is written as nothing, so that must read as empty.
    const stays = keepsInitial && field?.many === false && object[key] !== undefined;
    if (!stays) object[key] = emptyValue(member);
  } else if (attribute?.preset !== undefined) {
    // A prototype has the defaults of its own attributes, but not of those in a path.
    const isInPath = holder.layout.prototype === Object.prototype;
    // The writer omits what equals the schema's default, so a subclass's other initial value must not stand in.
    const lacksDefault =
      object[key] === undefined
        ? isInPath
        : !member.differs && hasOwn(object, key) && !isPreset(attribute.type, object[key], attribute.preset);
    if (lacksDefault && attribute.fixed === undefined)
      object[key] = parseLiteral(attribute.type, attribute.preset);
  } else if (keepsInitial && element?.preset !== undefined && !(element.type instanceof ComplexType)) {
    object[key] = parseLiteral(element.type, element.preset);
  } else if (isOptional(member) && hasOwn(object, key) && object[key] !== undefined) {
    // The array of undeclared attributes that an initialiser put there may be shared.
    if (!field && !attribute && !text) object[key] = [];
    else if (!keepsInitial) object[key] = undefined;
  }
}

function emptyValue(member: Member): unknown {
  const { field, map } = member;
  const type = field?.many === false ? field.element?.type : undefined;
  const [item] = type instanceof ComplexType ? (type.mapping?.members.values() ?? []) : [];
  return item ? emptyValue(item) : (map?.create() ?? fromItems(member, []));
}

/** For `defaults: "apply"`: those of the required particles that the object being read has no initial value for. */
export function withoutInitialised(
  { complex, value }: Pick<Frame, "complex" | "value">,
  particles: readonly Particle[],
): Particle[] {
  const object = objectBehind(value);
  const isInitialised = (member: Member): boolean =>
    member.step
      ? [...member.step.members.values()].every((each) => isOptional(each) || isInitialised(each))
      : member.field?.element?.def.default !== undefined || object?.[member.key] !== undefined;
  return particles.flatMap((particle) => {
    if (particle.kind === "sequence" || particle.kind === "all")
      return withoutInitialised(
        { complex, value },
        particle.children.filter(({ emptiable }) => !emptiable),
      );
    const slot = complex?.mapping?.slots.get(particle.leaves[0]?.field?.key ?? "");
    return slot && isInitialised(slot) ? [] : [particle];
  });
}
