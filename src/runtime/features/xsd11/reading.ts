/** What the reader does beside the usual when it opens an element. */
import { unlessRefused } from "../../datatypes/datatype.js";
import { builtinType } from "../../datatypes/index.js";
import type { ComplexType } from "../../linked/complex-type.js";
import { describeMissingAttribute } from "../../linked/content/describe.js";
import type { Element } from "../../linked/element.js";
import type { Linker } from "../../linked/linker.js";
import type { Name } from "../../linked/names.js";
import { attributesOf } from "../../read/capture.js";
import type { Frame } from "../../read/elements/frame.js";
import { instanceAttribute } from "../../read/elements/instance-attributes.js";
import type { Reading } from "../../read/reading.js";
import { derivationChain, lineage } from "../../table/derivation.js";
import type { StartTag } from "../../xml/events.js";
import type { QName } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";
import type { TypeTable } from "./type-table.js";

export function selectOnReading(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  element: Element,
): Element {
  const table = element.alternatives as TypeTable;
  const attributes = attributesOf(tag);
  const enclosing = [...reading.around, ...reading.frames.slice(1, reading.depth)];
  const selected = table.select(attributes, enclosing);
  if (!selected) {
    reading.repair("values", "type", {
      text: `the schema allows no ${table.describe(attributes, enclosing)}`,
      constraint: "type",
    });
    return table.declared;
  }
  // The class alone would not tell the writer that this alternative was asked for, rather than selected.
  const named = instanceTypeOf(reading, tag);
  if (
    named !== undefined &&
    named !== selected.typeRef &&
    table.variants.some(({ typeRef }) => typeRef === named)
  ) {
    (frame.kept ??= {}).type = expandedName(reading.linker.names.of(named));
  }
  return selected;
}

export function checkRequiredXsi(reading: Reading, locals: readonly string[], tag: StartTag<Name>): void {
  for (const local of locals.filter((each) => instanceAttribute(tag, each) === undefined)) {
    reading.repair("missing", "missing", describeMissingAttribute(`xsi:${local}`), () =>
      reading.place(local),
    );
  }
}

/** A wildcard must not give a name another type than its parent declares for it (XSD 1.1, cvc-complex-type 5). */
export function checkWildcardChild(
  reading: Reading,
  parent: ComplexType,
  { element }: Frame,
  tag: StartTag<Name>,
): void {
  const { linker } = reading;
  // Only a child that is validated has a type to compare.
  const governing =
    element && (instanceTypeOf(reading, tag) ?? (linker.findElement(tag.name) && element.typeRef));
  const declared = governing && declarationIn(linker, parent, tag.name);
  if (!governing || !declared || derivationChain(linker.table, governing, declared.typeRef)) return;
  const expected = `the one that ${parent.label} declares for it`;
  reading.repair(
    "unknown",
    "type",
    `a wildcard gives <${tag.name.local}> a type that does not derive from ${expected}`,
  );
}

/** A restriction that leaves an element out is still bound by its base's declaration. */
function declarationIn(linker: Linker, parent: ComplexType, child: QName): Element | undefined {
  const leaves = lineage(linker.table, parent.key).flatMap(([key]) => linker.complexType(key).model.leaves);
  const name = linker.names.find(child);
  return name && leaves.find(({ elements }) => elements.has(name))?.elements.get(name);
}

/** The key of the type that a tag's `xsi:type` names, if it names one. */
function instanceTypeOf(reading: Reading, tag: StartTag<Name>): string | undefined {
  const text = instanceAttribute(tag, "type");
  if (text === undefined) return undefined;
  const name = unlessRefused(() => builtinType("QName").parse(text, reading) as QName);
  return name && reading.linker.findType(name);
}
