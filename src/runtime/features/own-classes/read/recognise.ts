/** `where` and `aliases`: which member a child belongs to, if its name alone does not say. */
import { own } from "../../../base/records.js";
import type { Name } from "../../../linked/names.js";
import type { Mapping, Member } from "../../../linked/own-shapes.js";
import { attributesOf } from "../../../read/capture.js";
import type { Frame } from "../../../read/elements/frame.js";
import { repairedName } from "../../../read/lenient/near-names.js";
import type { Reading } from "../../../read/reading.js";
import type { StartTag } from "../../../xml/events.js";
import { bestMatch, localsOf, markOf } from "../where.js";

/** Gives the current element the name of the member that its former name or its attributes point to. */
export function recognise(reading: Reading, parent: Frame, mapping: Mapping, tag: StartTag<Name>): void {
  const frame = reading.top;
  const { namespace } = tag.name;
  const local = own(reading.options.aliases, tag.name.local) ?? tag.name.local;
  const named = (isSame: (member: Member, name: string) => boolean): Member[] =>
    mapping.content.filter((member) => localsOf(member).some((name) => isSame(member, name)));
  const exact = named(({ field }, name) => name === local && field?.element?.name.namespace === namespace);
  // The reader's own repairs pass over the names with `where`, as they do not know the attributes.
  const seeksNear = exact.length === 0 && !parent.state.model.leaves.some(({ wildcard }) => wildcard);
  const near = seeksNear
    ? named(({ traits }, name) => traits.where !== undefined && name.toLowerCase() === local.toLowerCase())
    : [];

  const attributes = new Map(attributesOf(tag).map((attribute) => [markOf(attribute), attribute.value]));
  const member = bestMatch([...exact, ...near], (name) => attributes.get(name));
  const name = member && mapping.recognised.includes(member) ? member.field?.element?.name : undefined;
  const known = name && exact.length === 0 ? repairedName(reading, tag.name, [name]) : name;
  if (known) frame.name = { ...tag.name, known };
  // In a path an element is numbered among all of its name, and not as the model would, among its member's.
  if (exact.length > 1) frame.index = parent.siblings.count(tag.name.local);
}
