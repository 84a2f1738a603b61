/** Many values are text in JSON. Where an `xsi:type` was kept, that says which type the text is of. */
import { basicMembersOf, type Datatype } from "../../datatypes/datatype.js";
import { admitsKindOf } from "../../datatypes/representations/admits-kind.js";
import { textTypeOf } from "../../linked/complex-type.js";
import type { Kept } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import { parseExpandedName } from "../../xml/qname.js";

/** The type of the text that a kept `xsi:type` names. */
export function namedType(linker: Linker, kept: Kept | undefined): Datatype | undefined {
  const key = kept?.type === undefined ? undefined : linker.findType(parseExpandedName(kept.type));
  return key === undefined ? undefined : textTypeOf(linker.type(key));
}

/** The types that may spell a value, to be tried in this order. None unless a kept `xsi:type` narrows the union. */
export function namedMembers(linker: Linker, union: Datatype, kept: Kept | undefined): Datatype[] {
  const actual = union.kind === "union" && namedType(linker, kept);
  if (!actual) return [];
  // Stored JSON has the spelling of the first member that takes the value, which may be another of the same kind.
  return [...basicMembersOf(union).filter((member) => admitsKindOf(member, actual)), actual];
}
