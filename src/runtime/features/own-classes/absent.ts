/** What becomes of a member that a document lacks, and so of the value that an initialiser gave it. */
import { hasOwn, type Owner } from "../../base/records.js";
import { parseLiteral } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Member } from "../../linked/own-shapes.js";
import { isPreset } from "../../write/elements/text.js";
import { fromItems } from "./collections.js";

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
  } else if (member.optional && hasOwn(object, key) && object[key] !== undefined) {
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

/** For `defaults: "apply"`: whether a required member can do without the document. */
export function isInitialised(object: Owner | undefined, { key, field, step }: Member): boolean {
  if (step) return [...step.members.values()].every((each) => each.optional || isInitialised(object, each));
  return field?.element?.def.default !== undefined || object?.[key] !== undefined;
}
