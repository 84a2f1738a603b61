/** A reference is written as an id, and by the end of the document its object must have been written too. */
import { quote } from "../../base/error.js";
import { isArray, isObject, memo, type Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Member } from "../../linked/own-shapes.js";
import type { Writing } from "../../write/writing.js";
import { idOf, Ids, idText } from "./ids.js";

interface Reference {
  readonly member: Member;
  readonly id: string;
  readonly target: Owner;
  readonly path: string;
}

interface Links {
  readonly ids: Ids<string>;
  readonly references: Reference[];
}

const links = new WeakMap<Writing, Links>();

function linksOf(writing: Writing): Links {
  return memo(links, writing, () => {
    writing.atEnd = () => checkReferences(writing);
    return { ids: new Ids(writing.linker), references: [] };
  });
}

/** The current element is this object's. */
export function noteWritten(writing: Writing, type: ComplexType, object: Owner): void {
  for (const member of type.mapping?.slots.values() ?? []) {
    const id = member.traits.id && idText(member, object[member.key]);
    if (id === undefined) continue;
    const first = linksOf(writing).ids.add(id, object, type, writing.path);
    if (!first || (!writing.facets && first.object !== object)) continue;
    const reason =
      first.object === object
        ? `the object with the id ${quote(id)} is written at ${first.at} too: hold it once, and elsewhere with XmlRef`
        : `the id ${quote(id)} occurs twice: first at ${first.at}`;
    writing.report("key", reason, { step: stepOf(member), key: member.key });
  }
  // A root that holds only text is complete with its start tag.
  if (writing.depth === 0 && type.text) checkReferences(writing, writing.path);
}

/** What the attribute of a reference holds, given the member's value or the array of its items. */
export function idsOf(writing: Writing, member: Member, owner: Owner, value: unknown): unknown {
  const { key, attribute } = member;
  if (value === null || !writing.includes(owner, key, owner[key])) return value === null ? value : undefined;
  if (attribute?.type.kind !== "list") return referTo(writing, member, value) ?? PLACEHOLDER;
  if (!isArray(value)) {
    if (typeof value === "string" && !writing.facets) return value;
    writing.reportType(`"${key}" to be an array`, value, { step: stepOf(member), key });
    return undefined;
  }
  // An xs:IDREFS cannot be empty.
  return value.length > 0
    ? value.map((target) => referTo(writing, member, target) ?? PLACEHOLDER)
    : undefined;
}

/** Stands for the id of what has been reported to have none, so that `validate` does not report it again. */
const PLACEHOLDER = "none";

function referTo(writing: Writing, member: Member, target: unknown): string | undefined {
  // What a lenient reader could not resolve.
  if (typeof target === "string" && !writing.facets) return target;
  const part = { step: stepOf(member), key: member.key };
  const id = isObject(target) ? idOf(writing.linker, member, target) : undefined;
  if (!isObject(target)) writing.reportType("the object to refer to", target, part);
  else if (id === undefined)
    writing.report("key", "the object that this refers to has no valid id: give it one", part);
  else linksOf(writing).references.push({ member, id, target, path: writing.path + part.step });
  return id;
}

/** `here` is the path that the writer will put before each. */
function checkReferences(writing: Writing, here = ""): void {
  const { ids, references } = linksOf(writing);
  for (const { member, id, target, path } of references.splice(0)) {
    const written = ids.get(id);
    const nowhere = `the object with the id ${quote(id)} is written nowhere`;
    const reason = !written
      ? `${nowhere}: hold it in a member without XmlRef too`
      : written === target
        ? ids.describeFault(member, id)
        : `${nowhere}, but another with that id is: refer to that one`;
    if (reason) writing.report("key", reason, { step: path.slice(here.length) });
  }
}

function stepOf({ attribute }: Member): string {
  return `/@${attribute?.name.local}`;
}
