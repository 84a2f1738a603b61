/**
 * Changes a document in place. The text is read, and the writer drafts both that old value and the new one. Where the
 * drafts differ, the old one is traced back to the text, and the text is changed. So no shape of value is known here.
 */
import { lastOf } from "../../base/arrays.js";
import { XmlError } from "../../base/error.js";
import { type ElementHandle, linkerOf, type Schema } from "../../linked/schema.js";
import { documentRoot, type RootValue } from "../../write/index.js";
import { fromBytes } from "../../write/output/bytes.js";
import { type Bytes, textOrBytes } from "../../xml/encodings/bytes.js";
import { sameName } from "../../xml/qname.js";
import { type Draft, exactSignatures } from "./draft.js";
import { Editing, EFFORTS, join } from "./editing.js";
import { editElement } from "./element.js";
import { refuseNewFaults } from "./faults.js";
import { lineBreakOf } from "./gaps.js";
import { hasLostHidden } from "./hidden.js";
import { isAlike } from "./items.js";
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
  const content = textOrBytes(xml);
  const text = typeof content === "string" ? content : fromBytes(content);
  const { read, write } = splitOptions(options, text);
  const fresh: RootValue = "key" in target ? { element: target, value } : documentRoot(target, value);
  const versions = new Versions(target, fresh, read, write);
  const old = versions.read(text, read);
  refuseNewFaults(old, fresh, write);
  versions.overlooksHidden = hasLostHidden(old, fresh);

  const [before, after] = [versions.draft(old), versions.draftOfNew()];
  const signatures = exactSignatures();
  if (signatures.of(before) === signatures.of(after) && isAlike(before.tape, after.tape)) return text;
  const editing = new Editing(
    linkerOf(fresh.element.schema),
    new Source(text, old),
    write,
    versions.placeholders,
    signatures,
  );
  editing.hasOverlooked = versions.overlooksHidden;
  let failed: string | undefined;
  for (const effort of EFFORTS) {
    editing.effort = effort;
    const result = editRoot(editing, before, after);
    if (result !== failed && versions.readsAs(result, after)) return result;
    failed = result;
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
