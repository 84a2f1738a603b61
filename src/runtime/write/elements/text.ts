/** Elements that hold a simple value. */
import { isBytes } from "../../base/built-ins.js";
import { describeNotFixed, quote, withCure, XmlError } from "../../base/error.js";
import { admitsKindOf } from "../../datatypes/representations/admits-kind.js";
import { type Datatype, unlessRefused } from "../../datatypes/datatype.js";
import { equalsLiteral, fromLiteral } from "../../datatypes/index.js";
import { ComplexType, textTypeOf } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import type { Name } from "../../linked/names.js";
import type { QName } from "../../xml/node.js";
import { parseExpandedName } from "../../xml/qname.js";
import type { Attribute, TextForm } from "../events/output.js";
import { writeNode } from "../nodes.js";
import type { Writing } from "../writing.js";

/**
 * The text for a value, or `""` if the value is at fault. Bytes stay as they are for an output that takes them.
 * `key` is the value's member in a class with simple content.
 */
export function textOf(
  writing: Writing,
  element: Element,
  type: Datatype,
  value: unknown,
  kept: Kept | undefined,
  key?: string,
): string | Uint8Array {
  try {
    const { preset } = element;
    if (value === undefined && preset !== undefined) return fromLiteral(type, preset, writing);
    if (value === undefined) throw missingText(key ?? "value", type);
    const { output } = writing.emitter;
    const isAsDeclared = kept?.type === undefined;
    if (
      output.takesBytes &&
      preset === undefined &&
      isAsDeclared &&
      isBytes(value) &&
      output.takesBytes(value, type)
    )
      return value;
    const text = isAsDeclared ? type.format(value, writing) : retyped(writing, element, type, value, kept);
    if (preset !== undefined) checkAgainstPreset(writing, element, type, text);
    return text;
  } catch (error) {
    if (writing.passes(value, error)) return value;
    writing.reportThrown(error, key === undefined ? undefined : { key });
    return "";
  }
}

/** Whether a value equals a default. It may never be written, so a QName in it must not declare a prefix. */
export function isPreset(type: Datatype, value: unknown, preset: string | undefined): boolean {
  const uris: string[] = [];
  const scope = {
    facets: true,
    prefixFor: (uri: string): string => uri && `n${uris.push(uri) - 1}`,
    resolve: (prefix: string): string | undefined => prefix && uris[Number(prefix.slice(1))],
  };
  return (
    preset !== undefined &&
    unlessRefused(() => equalsLiteral(type, type.format(value, scope), scope, preset)) === true
  );
}

export function checkAgainstPreset(
  writing: Writing,
  { preset, fixed }: Element,
  type: Datatype,
  text: string,
): void {
  if (preset === undefined || equalsLiteral(type, text, writing, preset)) return;
  if (fixed !== undefined && (writing.facets || text === "")) {
    throw new XmlError("value", describeNotFixed(text, fixed));
  }
  if (text === "")
    throw new XmlError("value", {
      text: `an empty value would be read as the default ${quote(preset)}`,
      constraint: "default",
      expected: preset,
      found: "",
    });
}

/** The type that a kept `xsi:type` names. */
export function keptType(writing: Writing, element: Element, name: string): Datatype | ComplexType {
  const key = writing.linker.findType(parseExpandedName(name));
  if (key !== undefined && element.admits(key) === "yes") return writing.linker.type(key);
  throw new XmlError(
    "type",
    `the xsi:type ${quote(name)} that was kept from reading does not suit this element`,
  );
}

/** The text for a value that was read with an `xsi:type`, and must still be of that type. */
function retyped(writing: Writing, element: Element, declared: Datatype, value: unknown, kept: Kept): string {
  const named = keptType(writing, element, kept.type ?? "");
  const actual = textTypeOf(named) ?? declared;
  if (admitsKindOf(declared, actual)) return actual.format(value, writing);
  const fresh = declared.format(value, writing);
  const text =
    kept.text !== undefined && equalsLiteral(declared, fresh, writing, kept.text) ? kept.text : fresh;
  actual.parse(text, {
    resolve: (prefix) => writing.resolve(prefix),
    digits: Infinity,
    facets: writing.facets,
  });
  return text;
}

export function writeText(
  writing: Writing,
  name: Name,
  attributes: readonly Attribute[],
  type: QName | undefined,
  content: string | Uint8Array,
  kept: Kept | undefined,
): void {
  const { emitter } = writing;
  if (kept?.elements === undefined && typeof content === "string") {
    const form = formOf(writing, name, content);
    return emitter.leaf(name, attributes, type, form ? content : "", form ?? "plain");
  }
  emitter.start(name, attributes, type, true);
  if (typeof content !== "string") emitter.bytes(content);
  const text = typeof content === "string" ? content : "";
  let written = 0;
  for (const { count = text.length, node } of kept?.elements ?? []) {
    writeRun(writing, name, text.slice(written, count));
    written = Math.max(written, count);
    writeNode(writing, node);
  }
  writeRun(writing, name, text.slice(written));
  emitter.end();
}

/** Some of the text in the element of this name. */
export function writeRun(writing: Writing, name: { readonly local: string }, text: string): void {
  const form = formOf(writing, name, text);
  if (form) writing.emitter.text(text, form);
}

/** Nothing for text that XML cannot hold, which is reported. */
function formOf(writing: Writing, { local }: { readonly local: string }, text: string): TextForm | undefined {
  try {
    const names = writing.options.cdata;
    if (!names) return writing.emitter.formOf(text, false);
    const member = writing.frames[writing.depth - 1]?.field;
    const isNamed =
      names.includes(local) || (member !== undefined && !member.tagged && names.includes(member.key));
    return writing.emitter.formOf(text, isNamed);
  } catch (error) {
    writing.reportThrown(error);
    return undefined;
  }
}

export function missingText(key: string, { name, builtin }: Datatype): XmlError {
  const expected = name ?? `xs:${builtin}`;
  return new XmlError(
    "missing",
    withCure({ text: "missing the text", constraint: "type", expected }, `set the member "${key}"`),
  );
}
