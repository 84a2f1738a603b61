/** A wildcard must not give a name another type than its parent declares for it (XSD 1.1, cvc-complex-type 5). */
import type { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Linker } from "../../linked/linker.js";
import type { Name } from "../../linked/names.js";
import type { Frame } from "../../read/frame.js";
import type { Reading } from "../../read/reading.js";
import { derivationChain, lineage } from "../../table/derivation.js";
import type { StartTag } from "../../xml/events.js";
import { instanceTypeOf } from "./selection.js";

/** `frame` is a child that a wildcard of `parent` has just opened. */
export function checkWildcardChild(
  reading: Reading,
  parent: ComplexType,
  frame: Frame,
  tag: StartTag<Name>,
): void {
  const { linker } = reading;
  // Only a child that is validated has a type to compare.
  const governing =
    frame.element &&
    (instanceTypeOf(reading, tag) ?? (linker.findElement(tag.name) && frame.element.typeRef));
  const declared = governing && declarationIn(linker, parent, tag);
  if (!declared || derivationChain(linker.table, governing, declared.typeRef)) return;
  const reason = `a wildcard gives <${tag.name.local}> a type that does not derive from the one which ${parent.label} declares for it`;
  reading.repair("unknown", "type", reason);
}

/** A restriction that leaves an element out is still bound by its base's declaration. */
function declarationIn(linker: Linker, parent: ComplexType, tag: StartTag<Name>): Element | undefined {
  const leaves = lineage(linker.table, parent.key).flatMap(([key]) => linker.complexType(key).model.leaves);
  const name = linker.names.find(tag.name);
  return name && leaves.find(({ elements }) => elements.has(name))?.elements.get(name);
}
