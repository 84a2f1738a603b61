/** One member of a class as a fragment of XML: its elements, side by side, under the names that the schema gives them. */
import { isSet } from "../base/built-ins.js";
import { type Fault, issueOf, quote, XmlError } from "../base/error.js";
import { isArray, memo, own, type Owner } from "../base/records.js";
import { ComplexType } from "../linked/complex-type.js";
import type { Field } from "../linked/content/layout.js";
import { Element } from "../linked/element.js";
import { spellForJson } from "../linked/json-spelling.js";
import { keepInCopies } from "../linked/kept-arrays.js";
import { keep, keptOf } from "../linked/kept.js";
import type { AnyClass, Linker } from "../linked/linker.js";
import { Name } from "../linked/names.js";
import { bindingOfClass } from "../linked/schema.js";
import { UNOBSERVED } from "../observe/observers.js";
import { refuseRules } from "../observe/rules.js";
import type { ReadOptions } from "../read/options.js";
import { Reader } from "../read/reader.js";
import { Reading } from "../read/reading.js";
import { readSource } from "../read/source.js";
import type { ComplexDef } from "../table/definitions.js";
import { definitionOf } from "../table/derivation.js";
import { beginMembers } from "../write/elements/members.js";
import { Markup } from "../write/output/markup.js";
import { declarationOf } from "../write/output/prolog.js";
import { checkOptions, type WriteOptions } from "../write/options.js";
import { proceed } from "../write/writer.js";
import { Writing } from "../write/writing.js";
import { isNode, type XmlSource } from "../xml/node.js";
import { textOf } from "../xml/source.js";

/** An item that is an array itself could not be told from the whole. */
type ItemOf<Value> = Value extends readonly (infer Item)[] ? Exclude<Item, readonly unknown[]> : never;

/** The element that a fragment is wrapped in to be parsed. It never shows in an error. */
const HOLDER = "fragment";

export function readMember<T extends object, Member extends keyof T & string>(
  owner: AnyClass<T>,
  member: Member,
  xml: XmlSource,
  options: ReadOptions = {},
): T[Member] {
  refuseRules("readMember", options);
  const { linker, type, field } = fragmentType(owner, member);
  const { onRepair } = options;
  const reading = new Reading(linker, {
    ...options,
    within: false,
    onRepair: onRepair && ((issue) => onRepair({ ...issue, ...outsideHolder(issue as Fault) })),
  });
  reading.isFragment = true;
  const source = isNode(xml)
    ? { namespace: "", local: HOLDER, attributes: [], children: [xml], prefixes: {} }
    : `<${HOLDER}>${withoutDeclaration(textOf(xml))}</${HOLDER}>`;
  try {
    const holder = new Element(linker, new Name("", HOLDER), {}, type);
    const whole = readSource(new Reader(reading, holder), source).value as T;
    const value = whole[member];
    // An array has no owner here, so it carries what was kept.
    const kept = field.many ? keptOf(whole) : own(keptOf(whole)?.members, member);
    if (kept && (isArray(value) || isSet(value))) Object.assign(keep(value), kept);
    if (!isArray(value)) return value;
    keepInCopies(value);
    spellForJson(value);
    return value;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const outside = outsideHolder(error);
    throw new XmlError(error.code, outside, outside);
  }
}

/** Takes the member's value or, where that is an array of elements, one of its items. */
export function writeMember<T extends object, Member extends keyof T & string>(
  owner: AnyClass<T>,
  member: Member,
  value: NoInfer<T[Member] | ItemOf<T[Member]>>,
  options: WriteOptions = {},
): string {
  checkOptions(options);
  refuseRules("writeMember", options);
  const { linker, type, field } = fragmentType(owner, member);
  const markup = new Markup(options);
  // Observers judge whole documents.
  const writing = new Writing(
    linker,
    { ...options, ...UNOBSERVED, ...(type.mixed && { indent: false }) },
    markup,
  );
  const given: Owner = { [member]: value };
  const record = writing.ownObjects?.recordOf(type, given) ?? given;
  if (field.many && record[member] !== undefined && !isArray(record[member])) record[member] = [value];
  const isList = field.many && (isArray(value) || isSet(value));
  const frame = writing.push(type, record, isList ? keptOf(value) : undefined);
  beginMembers(frame, type.layout, [field]);
  proceed(writing);
  return markup.take(declarationOf({ ...writing.options, declaration: options.declaration ?? false }));
}

/** A declaration may not stand inside an element, but another instruction of its length may. */
function withoutDeclaration(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/^<\?xml(?=\s)/, "<?xyz");
}

function outsideHolder(fault: Fault): Fault {
  const { code, path, line, column, members } = fault;
  const shifted = line === 1 && column ? Math.max(column - `<${HOLDER}>`.length, 1) : column;
  return issueOf(code, fault, { path: path.slice(HOLDER.length + 1), line, column: shifted, members });
}

const fragmentTypes = new WeakMap<AnyClass, Map<string, ComplexType>>();

function fragmentType(owner: AnyClass, member: string): { linker: Linker; type: ComplexType; field: Field } {
  const { linker, key: classKey } = bindingOfClass(owner);
  // A member with a path belongs to the type of its last step.
  const mapping = linker.imports.features?.ownClasses && linker.complexType(classKey).mapping;
  const key = mapping?.members.get(member)?.holder.key ?? classKey;
  const def = definitionOf(linker.table, key) as ComplexDef | undefined;
  if (!def)
    throw new TypeError(`${owner.name} is a round of a sequence: use the member that holds its rounds`);
  const types = memo(fragmentTypes, owner, () => new Map<string, ComplexType>());
  const type = memo(types, member, () => new ComplexType(linker, key, def, member));
  const field = type.layout.byKey.get(member);
  if (field) return { linker, type, field };
  const why = linker.complexType(key).has(member)
    ? "holds no elements, so it makes no fragment"
    : "does not exist";
  throw new TypeError(`the member ${quote(member)} of ${owner.name} ${why}`);
}
