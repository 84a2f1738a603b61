import path from "node:path";
import { ts } from "ts-morph";
import { annotationOf, remarksOn } from "../../source/annotations.js";
import { baseChainOf, type Declared } from "../../source/classes.js";
import { attempt, nameNodeOf } from "../../source/places.js";
import { fillClass } from "../types/classes.js";
import type { ClassEntry, Context } from "../context.js";
import { inventName } from "../names.js";
import { classEntryOf } from "../registry.js";

/** Takes in a class that no field has referred to. */
export function enter(context: Context, { type, node }: Declared): ClassEntry | undefined {
  const hint = inventName(path.parse(node.getSourceFile().fileName).name);
  return attempt(context.errors, () =>
    classEntryOf(context, type, { namespace: "", hint, node: nameNodeOf(node) }),
  );
}

/** Fills the classes that were entered, those that their fields hold, and every subclass of one that is in use. */
export function gather(
  context: Context,
  entered: readonly (ClassEntry | undefined)[],
  declared: readonly Declared[],
): void {
  const { source, classes, filled } = context;
  const subclasses = declared
    .filter(({ node }) => ts.isClassLike(node) && !node.typeParameters)
    .map((each) => ({ ...each, bases: baseChainOf(source, each.type) }));
  const isIgnored = (type: ts.Type): unknown =>
    attempt(context.errors, () =>
      annotationOf(remarksOn(source, type.getSymbol()?.declarations ?? [], "class"), "XmlIgnore"),
    );

  const starts = entered.filter((entry) => entry !== undefined);
  do {
    // A Map's iterator goes on to the entries that are added meanwhile.
    for (const entry of classes.values()) {
      if (!filled.has(entry)) fillClass(context, entry);
      filled.add(entry);
    }
    // Being a base does not put a class in use: the other subclasses of a shared base may be no part of the model.
    const inUse = new Set(
      [...starts, ...[...filled].flatMap(({ holds }) => [...holds])].map(({ info }) => info.type),
    );
    for (const subclass of subclasses.filter(({ type }) => !classes.has(type))) {
      const depth = subclass.bases.findIndex((base) => inUse.has(base));
      if (depth >= 0 && ![subclass.type, ...subclass.bases.slice(0, depth)].some(isIgnored))
        enter(context, subclass);
    }
  } while (filled.size < classes.size);
}
