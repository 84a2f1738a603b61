/** Type alternatives in the reader and the writer. Each goes on with the variant that it gets from here. */
import { quote } from "../../base/error.js";
import { isObject, type Owner, prototypeOf } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import { unlessRefused } from "../../datatypes/datatype.js";
import { builtinType } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import type { Name } from "../../linked/names.js";
import { attributesOf } from "../../read/capture.js";
import type { Frame } from "../../read/frame.js";
import type { Reading } from "../../read/reading.js";
import { attributeText, rawAttributes } from "../../write/attributes.js";
import type { Tag } from "../../write/element.js";
import { planOf } from "../../write/plan.js";
import type { Writing } from "../../write/writing.js";
import type { StartTag } from "../../xml/events.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { expandedName, sameName } from "../../xml/qname.js";
import { attributesOfValue, declaredIn, givenText, inheritedFrom } from "./attributes.js";
import type { TypeTable } from "./type-table.js";

export function selectOnReading(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  element: Element,
): Element {
  const table = element.alternatives as TypeTable;
  const attributes = attributesOf(tag);
  const enclosing = reading.frames.slice(1, reading.depth);
  const selected = table.select(attributes, enclosing);
  if (!selected) {
    const seen = describeSeen(table, [...attributes, ...inheritedFrom(reading.linker, enclosing)]);
    reading.repair("values", "type", `the schema allows no <${tag.name.local}> ${seen}`);
    return table.declared;
  }
  // The class alone would not tell the writer that this alternative was asked for, rather than selected.
  const named = instanceTypeOf(reading, tag);
  if (named !== selected.typeRef && table.variants.some(({ typeRef }) => typeRef === named)) {
    (frame.kept ??= {}).type = expandedName(reading.linker.names.of(named ?? ""));
  }
  return selected;
}

/** The key of the type that a tag's `xsi:type` names, if it names one. */
export function instanceTypeOf(reading: Reading, tag: StartTag<Name>): string | undefined {
  const text = attributesOf(tag).find(({ namespace, local }) => namespace === XSI && local === "type")?.value;
  const name =
    text === undefined ? undefined : unlessRefused(() => builtinType("QName").parse(text, reading) as QName);
  return name && reading.linker.findType(name);
}

/** The tag with the variant that the value is of, once it is sure that a reader would select the same. */
export function selectOnWriting(writing: Writing, tag: Tag, value: unknown, kept: Kept | undefined): Tag {
  const { linker } = writing;
  const table = tag.element.alternatives as TypeTable;
  const enclosing = writing.frames
    .slice(0, writing.depth)
    .filter((frame) => frame.host === frame)
    .map(({ type, owner }) => ({ complex: type, value: owner }));
  const element = table.variantOf(value, enclosing);
  const bound = isObject(value) ? linker.keyOfInstance(value) : undefined;
  const type = bound !== undefined && bound in linker.table.types ? linker.type(bound) : element.type;
  const written = [...writtenAttributes(writing, type, value), ...(kept?.attributes ?? [])];
  const selects = (selected: Element | undefined): boolean =>
    selected === element && (type === element.type || element.admits(bound ?? "") !== "unrelated");

  const selected = table.select(written, enclosing);
  if (selects(selected)) return { ...tag, element };
  // A test does not see a default or fixed value unless that is written.
  const presets = presetAttributes(writing, type, value).filter(
    (preset) => table.looksAt(preset) && !written.some((each) => sameName(each, preset)),
  );
  if (selects(table.select([...written, ...presets], enclosing))) {
    return { ...tag, element, attributes: tag.attributes + rawAttributes(writing, presets) };
  }
  if (writing.facets) {
    const what = `<${tag.name.local}> ${describeSeen(table, [...written, ...inheritedFrom(linker, enclosing)])}`;
    const reason = selected
      ? `${what} would be read as ${labelOf(selected.type)}, but this value is of ${labelOf(type)}`
      : `the schema allows no ${what}`;
    writing.report("type", reason);
  }
  return { ...tag, element };
}

/** Those that the writer is about to write, under its options. */
function writtenAttributes(writing: Writing, type: Element["type"], value: unknown): XmlNodeAttribute[] {
  if (!(type instanceof ComplexType) || !isObject(value)) return [];
  const due =
    writing.options.defaults === "always"
      ? type.attributes
      : planOf(type, value, prototypeOf(value)).attributes;
  return attributesOfValue(type, value, (field, owner: Owner) => {
    try {
      return due.includes(field) ? attributeText(writing, field, owner) : undefined;
    } catch {
      // The writer reports this fault when it comes to the attribute.
      return givenText(field, owner);
    }
  });
}

function presetAttributes(writing: Writing, type: Element["type"], value: unknown): XmlNodeAttribute[] {
  if (!(type instanceof ComplexType) || !isObject(value)) return [];
  return declaredIn(type.attributes, value, ({ key, preset }) =>
    preset !== undefined && writing.includes(value, key, value[key]) ? preset : undefined,
  );
}

/** The attributes that the tests look at, for a message. Of two with one name the first counts. */
function describeSeen(table: TypeTable, attributes: readonly XmlNodeAttribute[]): string {
  const seen = attributes
    .filter(
      (each, at) => table.looksAt(each) && attributes.findIndex((other) => sameName(other, each)) === at,
    )
    .map(({ local, value }) => `${local}=${quote(value)}`);
  return seen.length > 0
    ? `with ${listed(seen, "and")}`
    : "without the attributes that its alternatives test";
}

function labelOf(type: Element["type"]): string {
  return type instanceof ComplexType ? type.label : (type.name ?? `xs:${type.builtin}`);
}
