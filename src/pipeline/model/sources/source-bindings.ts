/** The table's bindings for a user's own classes. */
import type { Binding, MapBinding, MemberDef, Traits } from "../../../runtime/table/index.js";
import type { SourceBindings, SourceField, SourceMap, SourceMembers } from "../../reflect/bindings.js";
import type { ComplexType, Type } from "../../schema/components.js";
import { compact, nonEmpty, recordOf } from "../../tabulate/compact.js";
import type { Tabulated } from "../../tabulate/index.js";
import type { ExternalType } from "../model.js";

/** The one member of a wrapper or a map. */
const ITEM = "item";

export interface Binder {
  readonly bindings: SourceBindings;
  readonly sources: ReadonlyMap<ComplexType, ExternalType>;
  readonly tabulated: Tabulated;
  readonly isKept: (type: Type) => boolean;
}

export function bind(type: ComplexType, binder: Binder): Binding {
  const { bindings, sources, tabulated } = binder;
  const map = bindings.maps.get(type);
  if (map) return { members: [ITEM], map: bindMap(map, tabulated) };
  const path = bindings.paths.get(type);
  if (path) return bindMembers(type, path, binder);
  const source = bindings.classes.get(type);
  if (!source) {
    const traits = bindTraits([{ key: ITEM, traits: bindings.wrappers.get(type) }], binder);
    return compact({ wrapper: true, members: [ITEM], traits });
  }
  return compact({
    class: source.create === "literal" ? undefined : sources.get(type)?.name,
    construct: source.create === "new" || undefined,
    ...bindMembers(type, source, binder),
    anyAttributes: source.anyAttributes,
    parents: recordOf([...source.parents].map(([key, parent]) => [key, tabulated.keyOf(parent)])),
  });
}

function bindMembers(type: ComplexType, source: SourceMembers, binder: Binder): Binding {
  const { fields, text } = source;
  const members = [...fields].flatMap(([member, { key, emptyIfAbsent }]): MemberDef[] => {
    if (!("term" in member)) return [];
    return [emptyIfAbsent ? compact({ key, many: member.max > 1 || undefined, emptyIfAbsent }) : key];
  });
  const attributes = type.attributes.flatMap((use): [string, string][] => {
    const { name, namespace } = use.declaration;
    const key = fields.get(use)?.key ?? name;
    return key === name ? [] : [[binder.tabulated.nameOf(namespace, name), key]];
  });
  return compact({
    members: nonEmpty(members),
    attributes: recordOf(attributes),
    text: text?.key,
    traits: bindTraits(fieldsOf(source), binder),
  });
}

function fieldsOf({ fields, text }: SourceMembers): SourceField[] {
  return [...fields.values(), ...(text ? [text] : [])];
}

function bindTraits(fields: readonly SourceField[], { tabulated, isKept }: Binder): Binding["traits"] {
  const entries = fields.flatMap(({ key, traits = {} }): [string, Traits][] => {
    const { map, refers, text } = traits;
    const bound = compact({
      ...traits,
      map: map && bindMap(map, tabulated),
      refers: refers?.filter(isKept).map(tabulated.keyOf),
      text: text && tabulated.keyOf(text),
    });
    return Object.keys(bound).length > 0 ? [[key, bound]] : [];
  });
  return recordOf(entries);
}

function bindMap({ as, keyType, keyAttribute, value }: SourceMap, { keyOf }: Tabulated): MapBinding {
  const nillable = value.nillable || undefined;
  return compact({ as, key: keyOf(keyType), value: keyOf(value.type), nillable, attribute: keyAttribute });
}

/** The types that the reader needs and the schema need not mention: of a map's keys and values, and of mixed text. */
export function unmentionedTypes({ maps, classes, paths }: SourceBindings, isKept: Binder["isKept"]): Type[] {
  const kept = <T>(byType: ReadonlyMap<ComplexType, T>): T[] =>
    [...byType].flatMap(([type, each]) => (isKept(type) ? [each] : []));
  const traits = [...kept(classes), ...kept(paths)].flatMap(fieldsOf).flatMap((field) => field.traits ?? []);
  return [
    ...[...kept(maps), ...traits.flatMap(({ map }) => map ?? [])].flatMap((map) => [
      map.keyType,
      map.value.type,
    ]),
    ...traits.flatMap(({ text }) => text ?? []),
  ];
}
