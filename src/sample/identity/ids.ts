/** `xs:ID` and `xs:IDREF` (cvc-id). */
import { groupBy } from "../../runtime/base/index.js";
import type { Datatype } from "../../runtime/datatypes/index.js";
import { ComplexType } from "../../runtime/linked/index.js";
import { type Draft, type Slot, slotsOf, subtree } from "../draft.js";
import { isValid } from "../values/index.js";
import type { Edits } from "../edits.js";
import { distinguish, type Pass, resolve, type Row } from "./rows.js";

type Role = "ID" | "IDREF";

export function meetIds(pass: Pass, root: Draft): void {
  const { edits } = pass;
  // A default refers to something even where the attribute is absent.
  for (const draft of subtree(root))
    edits.addAttribute(draft, ({ type, preset }) => preset !== undefined && is("IDREF", type, preset));
  const rows = (role: Role): Row[] =>
    slotsIn(root).flatMap((slot) => (is(role, slot.type, slot.literal) ? [[slot]] : []));
  // Under XSD 1.1 an element's text identifies its parent, which a root has none of (part 1, section 3.17.5.2).
  const ids = (): Row[] =>
    rows("ID").filter(([slot]) => slot !== root.text || edits.linker.table.xsdVersion !== "1.1");

  if (rows("IDREF").length > 0 && ids().length === 0) supplyId(edits, root);
  distinguish(pass, ids());
  for (const [typeKeys, references] of groupBy(rows("IDREF"), ([slot]) => slot && targetTypesOf(slot))) {
    const admitted = typeKeys?.flatMap((key) => [key, ...edits.linker.subtypes(key)]);
    const isTarget = ({ owner: { type } }: Slot): boolean =>
      !admitted || (type instanceof ComplexType && admitted.includes(type.key));
    resolve(
      pass,
      references,
      ids().filter((id) => id.every(isTarget)),
    );
  }
}

/** An `XmlRef` in a user's class refers only to objects of its own type. */
function targetTypesOf({ owner: { type }, attribute }: Slot): readonly string[] | undefined {
  return type instanceof ComplexType
    ? type.mapping?.slots.get(attribute?.key ?? "")?.traits.refers
    : undefined;
}

/** Adds an optional ID, or gives a union the value of its member that is one. */
function supplyId(edits: Edits, root: Draft): void {
  const mayBeId = ({ type }: { readonly type: Datatype | ComplexType }): boolean =>
    !(type instanceof ComplexType) && is("ID", type);
  const find = (): Slot | undefined => slotsIn(root).find((slot) => slot !== root.text && mayBeId(slot));
  const drafts = subtree(root);
  if (!find()) drafts.some((draft) => edits.addAttribute(draft, mayBeId));
  if (!find()) drafts.some((draft) => edits.addChild(draft, mayBeId));
  const slot = find();
  if (slot) edits.vary(slot, (literal) => is("ID", slot.type, literal));
}

function slotsIn(root: Draft): Slot[] {
  return subtree(root).flatMap(slotsOf);
}

/** Whether a literal has that role in its type or, without one, whether any can. */
function is(role: Role, type: Datatype, literal?: string): boolean {
  const { item, members, builtin } = type;
  if (item) return is(role, item, literal);
  if (!members) return builtin === role;
  if (literal === undefined) return members.some((member) => is(role, member));
  const member = members.find((each) => isValid(each, literal));
  return member !== undefined && is(role, member, literal);
}
