/**
 * Changes a document in place. The text is read, and the writer drafts both that old value and the new one. Where the
 * drafts differ, the old one is traced back to the text, and the text is changed. So no shape of value is known here.
 */
import { lastOf } from "../../base/arrays.js";
import { XmlError } from "../../base/error.js";
import { type ElementHandle, linkerOf, type Schema } from "../../linked/schema.js";
import { documentRoot, type RootValue } from "../../write/index.js";
import { type Bytes, textOrBytes } from "../../xml/encodings/bytes.js";
import { decode, detect } from "../../xml/encodings/decode.js";
import { sameName } from "../../xml/qname.js";
import { type Draft, exactSignatures } from "./draft.js";
import { Editing, join } from "./editing.js";
import { editElement } from "./element.js";
import { refuseNewFaults } from "./faults.js";
import { lineBreakOf } from "./gaps.js";
import { type RewriteOptions, splitOptions } from "./options.js";
import { printElement } from "./print.js";
import { Source, type Spelled } from "./source.js";
import { Versions } from "./versions.js";

/** The original text, changed only where `value` differs from what it says. */
export function rewrite<T>(
  element: ElementHandle<T>,
  xml: string | Bytes,
  value: NoInfer<T>,
  options?: RewriteOptions,
): string;
/** The same for any root, with `{ name, value }` as `read` gives it. */
export function rewrite(
  schema: Schema,
  xml: string | Bytes,
  document: { readonly name: string; readonly value: unknown },
  options?: RewriteOptions,
): string;
export function rewrite(
  target: ElementHandle<unknown> | Schema,
  xml: string | Bytes,
  value: unknown,
  options: RewriteOptions = {},
): string {
  const text = originalText(xml);
  const { read, write } = splitOptions(options, text);
  const fresh: RootValue = "key" in target ? { element: target, value } : documentRoot(target, value);
  const versions = new Versions(target, fresh, read, write);
  const old = versions.read(text, read);
  refuseNewFaults(old, fresh, write);

  const [before, after] = [versions.draft(old), versions.draftOfNew()];
  const signatures = exactSignatures();
  if (signatures.of(before) === signatures.of(after)) return text;
  const editing = new Editing(
    linkerOf(fresh.element.schema),
    new Source(text, old),
    write,
    versions.placeholders,
    signatures,
  );
  editing.hasOverlooked = versions.hasOverlooked;
  for (const isThorough of [false, true]) {
    editing.isThorough = isThorough;
    const result = editRoot(editing, before, after);
    if (versions.readsAs(result, after)) return result;
  }
  const reason = "this change cannot be made in place: the result would not read back as the value";
  throw new XmlError("value", reason, { path: `/${after.local}` });
}

function editRoot(editing: Editing, before: Draft, after: Draft): string {
  const { text, path } = editing.source;
  const source = lastOf(path) as Spelled;
  const gap = text.slice(text.lastIndexOf(">", source.start) + 1, source.start);
  const lineBreak = path.length > 1 ? lineBreakOf(gap) : editing.spelling.lineEnd;
  const setting = { lineBreak, prefix: source.prefix };
  const root = join(() =>
    sameName(before, after) && !source.isFromEntity
      ? editElement(editing, { source, before, after }, setting)
      : printElement(editing, after, setting),
  );
  return text.slice(0, source.start) + root + text.slice(source.end);
}

/** With its byte-order mark, so that `toBytes` gives one again. */
function originalText(xml: string | Bytes): string {
  const content = textOrBytes(xml);
  if (typeof content === "string") return content;
  return (detect(content, undefined).markLength > 0 ? "\uFEFF" : "") + decode(content);
}
