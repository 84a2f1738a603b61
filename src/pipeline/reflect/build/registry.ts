import type { ts } from "ts-morph";
import { annotationOf } from "../source/annotations.js";
import { type ClassInfo, classInfoOf } from "../source/classes.js";
import { fail, positionOf } from "../source/places.js";
import { type ClassEntry, complexType, type Context } from "./context.js";
import { checkedName, inventName } from "./names.js";

/** What refers to a class, and so lends it a namespace or a name if it has none. */
export interface Referrer {
  readonly namespace: string;
  readonly hint: string;
  readonly node: ts.Node;
  readonly owner?: ClassEntry;
}

/** `class A<T> { next: A<T[]> }` stands for types without end. */
const MAX_GENERIC_DEPTH = 8;

/** The entry of a class, which is made at the first mention and filled later. */
export function classEntryOf(context: Context, type: ts.Type, referrer: Referrer): ClassEntry {
  const known = context.classes.get(type);
  if (known) {
    // An object type in two places needs a name, and one that holds itself could not be printed without.
    if (known.type.name === undefined) nameClass(context, known, known.label, false);
    return known;
  }

  const info = classInfoOf(context.source, type, referrer.node);
  const label = info.name === undefined ? referrer.hint : info.name + info.suffix;
  const isPlain = info.name !== undefined && info.suffix === "";
  const depth = isPlain ? 0 : (referrer.owner?.depth ?? 0) + 1;
  if (info.suffix && depth > MAX_GENERIC_DEPTH) {
    fail(
      referrer.node,
      `the generic type ${info.name} expands without end: use it with the same type arguments`,
    );
  }
  const declared = declaredNamespaceOf(info);
  const lent = declared ?? (annotationOf(info, "XmlRoot") ? "" : referrer.namespace);
  const base = info.base && classEntryOf(context, info.base, { ...referrer, namespace: lent });
  const entry: ClassEntry = {
    info,
    base,
    label,
    depth,
    type: {
      ...complexType(declared ?? (base?.type.namespace || lent)),
      ...(base && { base: base.type, derivation: "extension" }),
      abstract: info.abstract,
      documentation: info.documentation,
      at: positionOf(info.node),
    },
    fields: [],
    children: [],
    attributes: [],
    holds: new Set(),
  };
  const given = annotationOf(info, "XmlType")?.options.name;
  const name = given ?? (info.name && checkedName(info.name, info.node, "XmlType"));
  if (name) nameClass(context, entry, name + info.suffix, info.suffix === "");
  else if (info.create !== "literal") nameClass(context, entry, inventName(label), false);
  context.classes.set(type, entry);
  return entry;
}

function nameClass(context: Context, { type, info }: ClassEntry, name: string, chosen: boolean): void {
  type.name = name;
  context.named.push({ type, chosen, node: info.node });
}

function declaredNamespaceOf(info: ClassInfo): string | undefined {
  const roots = info.annotations.filter(({ name }) => name === "XmlRoot");
  return [annotationOf(info, "XmlType"), ...roots]
    .map((annotation) => annotation?.options.namespace)
    .find((namespace) => namespace !== undefined);
}
