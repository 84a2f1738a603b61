/** Keys that are no members. Writing has no place for them, so one that was meant to be written is a fault. */
import { type Finding, quote, withCure } from "../../base/error.js";
import { hasOwn, memo, own, type Owner, prototypeOf } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import type { ComplexType } from "../../linked/complex-type.js";
import { Field, type Layout } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import type { Linker } from "../../linked/linker.js";
import { gettersOf } from "../../linked/prototypes.js";
import { bindingOfPrototype, hasMember } from "../../linked/schema.js";
import { isNamed, lineage } from "../../table/derivation.js";
import { classLabel, describeMaking } from "./types.js";
import type { Writing } from "../writing.js";

/** What is known about a key that a class lacks. */
interface Stray {
  /** The members that it is a misspelling of. */
  readonly meant: readonly string[];
  /** A user's class has the field, though not as a member: it is ignored, or stands behind an accessor. */
  readonly isField: boolean;
  /** The types derived from this one that have it, and the label of a base that has. */
  readonly derived: readonly ComplexType[];
  readonly base: string | undefined;
  /** The member that it is the `xSpecified` of. */
  readonly follows: string | undefined;
}

export function checkStrays(
  writing: Writing,
  element: Element,
  type: ComplexType,
  value: Owner,
  strays: readonly string[],
): void {
  const { linker } = writing;
  for (const key of strays) {
    if (value[key] === undefined || key === "$nil") continue;
    const stray = remembered(type.layout, key, () => strayOf(linker, type, key));
    const { derived, base, follows } = stray;
    const holder = classHolding(value, key);
    if (follows !== undefined) {
      if (value[key] === false && own(value, follows) !== undefined) {
        writing.report("value", `"${key}" is false, but "${follows}" is set`, { key });
      }
    } else if (derived.length > 0 && !holder) {
      writing.report("type", describeDerived(writing, element, type, value, key, derived), { key });
    } else if (holder ?? base) {
      reportNoPlace(writing, key, holder ?? base, type.label);
    } else {
      checkUnknown(writing, type.label, value, key, stray);
    }
  }
}

/** The same for one round of a repeating sequence, which has no related classes. */
export function checkRoundStrays(writing: Writing, layout: Layout, round: Owner): void {
  for (const key in round) {
    if (layout.byKey.has(key) || round[key] === undefined) continue;
    const stray = remembered(layout, key, () => ({
      meant: meantBy(key, layout.byKey),
      isField: key.endsWith("Specified") && key in layout.prototype,
    }));
    const holder = stray.isField ? undefined : classHolding(round, key);
    if (holder) reportNoPlace(writing, key, holder, "this sequence");
    else checkUnknown(writing, "this sequence", round, key, stray);
  }
}

/** The name of an instance's class, if that has such a member. The class may be of any schema. */
function classHolding(value: Owner, member: string): string | undefined {
  const binding = bindingOfPrototype(prototypeOf(value));
  return binding && hasMember(binding.linker, binding.key, member)
    ? classLabel(binding.linker, binding.key)
    : undefined;
}

function reportNoPlace(writing: Writing, key: string, holder: string | undefined, label: string): void {
  const whose = holder === label ? `another schema's ${holder}, but this one` : `${holder}, but ${label}`;
  writing.report("type", describeStray(`"${key}" is a member of ${whose} has no place for it`, key), { key });
}

export function checkEntryStrays(writing: Writing, entry: Owner): void {
  for (const key of Object.keys(entry)) {
    if (key !== "name" && key !== "value" && entry[key] !== undefined)
      writing.report("unexpected", describeStray(`${quote(key)} is not a member of { name, value }`, key));
  }
}

function checkUnknown(
  writing: Writing,
  holder: string,
  owner: Owner,
  key: string,
  { meant, isField }: Pick<Stray, "meant" | "isField">,
): void {
  const { unknownKeys } = writing.options;
  if (unknownKeys === "ignore" || isField || (unknownKeys === undefined && meant.length === 0)) return;
  const unset = meant.filter((member) => isUnset(owner, member));
  if (unset.length === 0 && (unknownKeys === undefined || !hasOwn(owner, key))) return;
  writing.report("unexpected", describeStray(`${quote(key)} is not a member of ${holder}`, key, unset), {
    key,
  });
}

/** A key that is no member, and the members that it may be meant for. */
export function describeStray(text: string, found: string, meant: readonly string[] = []): Finding {
  if (meant.length === 0) return { text, constraint: "element", found };
  return withCure(
    { text, constraint: "element", expected: meant, found },
    `did you mean ${listed(meant.map(quote))}?`,
  );
}

/** An attribute's default, which the prototype answers with, does not count as set. A user's getter does. */
function isUnset(owner: Owner, member: string): boolean {
  for (const key in owner) if (key === member) return owner[key] === undefined;
  return !gettersOf(prototypeOf(owner)).includes(member);
}

/** A class is recommended only if the element admits it, and it has a place for what else is set. */
function describeDerived(
  { linker }: Writing,
  element: Element,
  type: ComplexType,
  value: Owner,
  key: string,
  derived: readonly ComplexType[],
): Finding {
  const wanted = Object.keys(value).filter(
    (member) => value[member] !== undefined && [type, ...derived].some((each) => each.has(member)),
  );
  const fitting = derived.find(
    (each) => element.admits(each.key) === "yes" && wanted.every((member) => each.has(member)),
  );
  const { label } = fitting ?? (derived[0] as ComplexType);
  const cure = fitting && value["$nil"] !== true ? describeMaking(linker, fitting.key) : undefined;
  return withCure(
    describeStray(`"${key}" is a member of ${label}, not of ${type.label}`, key),
    cure && `use ${cure}`,
  );
}

/** Keys come from data, so what is remembered about them has a bound. */
const MOST_REMEMBERED = 1000;
const known = new WeakMap<Layout, Map<string, unknown>>();

function remembered<T>(layout: Layout, key: string, find: () => T): T {
  const strays = memo(known, layout, () => new Map<string, unknown>());
  if (strays.size > MOST_REMEMBERED) strays.clear();
  return memo(strays, key, find) as T;
}

function strayOf(linker: Linker, type: ComplexType, key: string): Stray {
  const { table } = linker;
  const ancestors = lineage(table, type.key).map(([typeKey]) => typeKey);
  const holders = (typeKeys: string[]): ComplexType[] =>
    typeKeys.map((typeKey) => linker.complexType(typeKey)).filter((relative) => relative.has(key));
  return {
    meant: membersMeantBy(key, type),
    isField: hasOwn(type.layout.construct?.() ?? {}, key),
    derived: holders(linker.concreteSubtypes(type.key)),
    base: holders(ancestors.filter(isNamed).filter((typeKey) => own(table.types, typeKey)))[0]?.label,
    follows: ancestors.map((typeKey) => own(own(table.bindings, typeKey)?.specified, key)).find(Boolean),
  };
}

/** The members of a type that a key is a misspelling of. */
export function membersMeantBy(key: string, type: ComplexType): string[] {
  return meantBy(key, type.members);
}

function meantBy(key: string, members: ComplexType["members"]): string[] {
  return [...members].flatMap(([member, held]) => {
    const local = (held instanceof Field ? held.element : held)?.name.local;
    return isMisspelling(key, member) || (local && isMisspelling(key, local)) ? [member] : [];
  });
}

/** The same letters and digits, whatever the case and punctuation, or but for two neighbouring letters swapped. */
function isMisspelling(key: string, name: string): boolean {
  const [found = "", wanted = ""] = [key, name].map((text) =>
    text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""),
  );
  if (found.length !== wanted.length || found === "") return false;
  const at = found.split("").findIndex((letter, index) => letter !== wanted[index]);
  if (at < 0) return true;
  const pair = found.charAt(at + 1) + found.charAt(at);
  return /^\p{L}{2}$/u.test(pair) && wanted === found.slice(0, at) + pair + found.slice(at + 2);
}
