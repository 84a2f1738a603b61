/** Type alternatives in the writer, which has to be sure that a reader will select the type that it writes. */
import { isObject, type Owner, prototypeOf } from "../../base/records.js";
import type { AttributeField } from "../../linked/attributes.js";
import { attributeFieldsOf, ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import type { Enclosing } from "../../linked/own-shapes.js";
import { attributeText, rawAttributes } from "../../write/elements/attributes.js";
import type { Tag } from "../../write/elements/element.js";
import { planOf } from "../../write/elements/plan.js";
import type { Writing } from "../../write/writing.js";
import type { XmlNodeAttribute } from "../../xml/node.js";
import { attributesOfValue, declaredIn, givenText } from "./attributes.js";
import { isSpelling } from "./spellings.js";
import type { TypeTable } from "./type-table.js";

/** The texts of some attributes. */
type Texts = ReadonlyMap<AttributeField, string>;

const MOST_REWORDINGS = 256;

export function selectOnWriting(writing: Writing, tag: Tag, value: unknown, kept: Kept | undefined): Tag {
  const table = tag.element.alternatives as TypeTable;
  const enclosing = enclosingOf(writing);
  const element = table.variantOf(value, enclosing);
  const ofClass = table.typeOfClass(value);
  const type = ofClass ?? element.type;
  const owner = isObject(value) ? value : {};
  const usual = usualTexts(writing, type, owner);
  const attributesWith = (changed: Texts): XmlNodeAttribute[] => [
    ...attributesOfValue(type, value, (field) => changed.get(field) ?? usual.get(field)),
    ...(kept?.attributes ?? []),
  ];

  const isAdmitted = !ofClass || element.admits(ofClass.key) !== "unrelated";
  for (const changed of isAdmitted ? rewordings(writing, table, type, owner, usual) : []) {
    if (table.select(attributesWith(changed), enclosing) !== element) continue;
    const settled = [...changed.keys()];
    const attributes = rawAttributes(
      writing,
      declaredIn(settled, owner, (field) => changed.get(field)),
    );
    return { ...tag, element, attributes: [...tag.attributes, ...attributes], settled };
  }

  const attributes = attributesWith(usual);
  const selected = table.select(attributes, enclosing);
  const what = table.describe(attributes, enclosing);
  const reason = selected
    ? `${what} would be read as ${labelOf(selected.type)}, but this value is of ${labelOf(type)}`
    : `the schema allows no ${what}`;
  if (writing.facets) writing.report("type", reason);
  return { ...tag, element };
}

export function enclosingOf({ frames, depth }: Writing): Enclosing[] {
  const elements = frames.slice(0, depth).filter((frame) => frame.host === frame);
  return elements.map(({ type, owner }) => ({ complex: type, value: owner }));
}

/** What the writer would write unasked, under its options. */
function usualTexts(writing: Writing, type: Element["type"], owner: Owner): Texts {
  const texts = new Map<AttributeField, string>();
  if (!(type instanceof ComplexType)) return texts;
  const isAll = writing.options.defaults === "always";
  for (const field of isAll ? type.attributes : planOf(type, owner, prototypeOf(owner)).attributes) {
    const text = textOrGiven(writing, field, owner);
    if (text !== undefined) texts.set(field, text);
  }
  return texts;
}

function textOrGiven(writing: Writing, field: AttributeField, owner: Owner): string | undefined {
  try {
    return attributeText(writing, field, owner);
  } catch {
    // The writer reports this fault when it comes to the attribute.
    return givenText(field, owner);
  }
}

/**
 * The ways to change the text of the attributes but not their values, starting with no change. They matter since a
 * test sees no default that is left out, and tells `1` from `true`.
 */
function* rewordings(
  writing: Writing,
  table: TypeTable,
  type: Element["type"],
  owner: Owner,
  usual: Texts,
): Generator<Texts> {
  const found: Texts[] = [new Map()];
  yield* found;
  const tested = attributeFieldsOf(type).filter(({ name }) => table.looksAt(name));
  for (const field of tested) {
    const text =
      usual.get(field) ?? (writing.includes(owner, field.key, owner[field.key]) ? field.preset : undefined);
    const others =
      text === undefined ? [] : spellingsOf(table, field, text).filter((each) => each !== usual.get(field));
    const added = found
      .slice(0, MOST_REWORDINGS)
      .flatMap((texts) => others.map((other) => new Map(texts).set(field, other)));
    yield* added;
    found.push(...added);
  }
}

/** A value that is a string keeps its spelling. Any other may take one that a test names. */
function spellingsOf(table: TypeTable, { type }: AttributeField, text: string): string[] {
  const candidates = type.kind === "string" ? [] : [...table.strings, "1", "0"];
  return [...new Set([text, ...candidates.filter((other) => isSpelling(type, other, text))])];
}

function labelOf(type: Element["type"]): string {
  return type instanceof ComplexType ? type.label : (type.name ?? `xs:${type.builtin}`);
}
