/** The `rename` option, laid over the names that generated code would have without it. */
import { groupBy, listed, memo } from "../../../runtime/base/index.js";
import { isNCName } from "../../../runtime/xml/index.js";
import { InputError } from "../../../support/diagnostics.js";
import { didYouMean } from "../../../support/suggest.js";
import type { Schema } from "../../schema/components.js";
import { lookUp } from "../collections.js";
import type { Layout, Layouts } from "../content/layouts.js";
import { type Member, OBJECT_MEMBERS, type Owner, xmlNameOf } from "../content/members.js";
import { complexBase, isComplex, type Survey } from "../survey.js";
import { type Nameable, nameRoots, safe } from "./type-names.js";

/** Keywords, and all else that generated code declares, start with a small letter. */
const TYPE_NAME = /^(?![a-z])\p{ID_Start}\p{ID_Continue}*$/u;

export interface Names {
  readonly types: ReadonlyMap<Nameable, string>;
  readonly layouts: Layouts;
}

/** @throws InputError with each renaming that matches nothing, or that would not compile. */
export function applyRenames(
  rename: ReadonlyMap<string, string>,
  { types, layouts }: Names,
  schema: Schema,
  survey: Survey,
): Names {
  const wanted = [...rename].filter(([old]) => !schema.prefixes.has(old));
  if (wanted.length === 0) return { types, layouts };
  const renamed = new Map([...types].map(([component, name]) => [component, rename.get(name) ?? name]));
  // A member's class may be called by either of its names.
  const components = new Map([...renamed, ...types].map(([component, name]) => [name, component]));
  const scopes = [[...types.values()], [...nameRoots(schema).values()]];
  const keys = new Map<Owner, Map<string, string>>();

  function renameType(old: string, name: string): string | undefined {
    const homes = scopes.filter((names) => names.includes(old));
    if (homes.length === 0) return describeUnknown(old, scopes.flat(), schema);
    if (!TYPE_NAME.test(name))
      return `"${name}" is no name for a type: start with a capital, and use letters and digits`;
    if (safe(name) !== name) return `generated code needs the name "${name}" for itself`;
    const rival = homes.flat().find((other) => other !== old && (rename.get(other) ?? other) === name);
    return rival === undefined
      ? undefined
      : `${rival === name ? "a type or root" : rival} has the name "${name}"`;
  }

  function renameMember(owner: Owner, old: string, key: string): string | undefined {
    const { members } = lookUp(layouts.of, owner);
    if (!members.some((member) => member.key === old)) return describeUnknownMember(old, members);
    if (!isNCName(key) || OBJECT_MEMBERS.has(key)) return `"${key}" cannot be the name of a member`;
    for (const each of sharersOf(owner, old, layouts, survey)) {
      const own = memo(keys, each, () => new Map<string, string>());
      if ((own.get(old) ?? key) !== key) return `it is renamed "${own.get(old)}" in a related class`;
      own.set(old, key);
    }
    return undefined;
  }

  const problems = wanted.flatMap(([old, name]) => {
    const [, type = "", member = ""] = /^([^.]+)\.(.+)$/.exec(old) ?? [];
    const owner = components.get(type);
    const problem = isClass(owner, layouts) ? renameMember(owner, member, name) : renameType(old, name);
    return problem === undefined ? [] : [`${old}=${name}: ${problem}`];
  });
  const rekeyed = rekey(layouts, keys);
  for (const owner of keys.keys()) {
    const clash = [...groupBy(lookUp(rekeyed.of, owner).members, ({ key }) => key)].find(
      ([, same]) => same[1],
    );
    if (clash) problems.push(`${renamed.get(owner)} would have two members "${clash[0]}"`);
  }
  if (problems.length > 0)
    throw new InputError(problems.map((problem) => ({ message: `rename: ${problem}` })));
  return { types: renamed, layouts: rekeyed };
}

function isClass(component: Nameable | undefined, layouts: Layouts): component is Owner {
  const layout = layouts.of.get(component as Owner);
  return layout !== undefined && !layout.wrapped;
}

/** A member has one name in the class that introduces it, and in all that inherit it. */
export function sharersOf(owner: Owner, key: string, layouts: Layouts, survey: Survey): Owner[] {
  const originOf = (each: Owner): Owner | undefined => {
    if (!lookUp(layouts.of, each).members.some((member) => member.key === key)) return undefined;
    const base = each.kind === "complex" ? complexBase(each) : undefined;
    return (base && originOf(base)) ?? each;
  };
  const origin = originOf(owner) ?? owner;
  const heirs = origin.kind === "complex" ? survey.subtypes(origin).filter(isComplex) : [];
  return [origin, ...heirs.filter((heir) => originOf(heir) === origin)];
}

/** A member that is inherited unchanged stays one object. */
function rekey(layouts: Layouts, keys: ReadonlyMap<Owner, ReadonlyMap<string, string>>): Layouts {
  const copies = new Map<Member, Member>();
  const of = [...layouts.of].map(([owner, layout]): [Owner, Layout] => {
    const own = keys.get(owner);
    if (!own) return [owner, layout];
    const members = layout.members.map((member) => {
      const key = own.get(member.key);
      return key === undefined ? member : memo(copies, member, () => ({ ...member, key, wanted: undefined }));
    });
    const slots = new Map([...layout.slots].map(([slot, key]) => [slot, own.get(key) ?? key]));
    return [owner, { ...layout, members, slots }];
  });
  return { ...layouts, of: new Map(of) };
}

function describeUnknown(old: string, names: readonly string[], { prefixes }: Schema): string {
  const [namespace] = [...prefixes].find(([, prefix]) => prefix === old) ?? [];
  if (namespace !== undefined) return `that is a prefix: write its namespace, "${namespace}"`;
  const [type = "", ...path] = old.split(".");
  if (names.includes(type)) return `${type} is no class, so it has no members`;
  const suggestion = didYouMean(type, names).replace(/(?="\?$)/, () => ["", ...path].join("."));
  const hint = didYouMean(old, prefixes.keys()) || suggestion;
  return `no namespace, generated type or member has that name${hint}`;
}

function describeUnknownMember(old: string, members: readonly Member[]): string {
  const keys = members.map(({ key }) => key);
  const meant = members.find((member) => xmlNameOf(member).name === old);
  const hint = meant ? `; did you mean "${meant.key}"?` : didYouMean(old, keys);
  return `the class has no member "${old}"${hint || `; it has ${listed(keys, "and") || "none"}`}`;
}
