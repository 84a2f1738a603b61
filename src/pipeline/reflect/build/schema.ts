import { InputError, inReadingOrder } from "../../../support/diagnostics.js";
import { sortedByName } from "../../../support/order.js";
import { Prefixes } from "../../load/build/prefixes.js";
import type { Reflection, ReflectOptions } from "../index.js";
import { declaredTypes, isObjectType } from "../source/classes.js";
import { attempt } from "../source/places.js";
import type { Source } from "../source/program.js";
import { bindingOf } from "./classes.js";
import { type Context, createContext } from "./context.js";
import { enter, gather } from "./gather.js";
import { settleTypeNames } from "./names.js";
import { chooseRoots, declareRoots, markedWith } from "./roots.js";
import { separateWildcards } from "./wildcards.js";

/** @throws InputError with every fault that it finds */
export function buildSchema(
  source: Source,
  { xmlNames = "preserve", classes = [] }: ReflectOptions,
): Reflection {
  const context = createContext(source, xmlNames);
  const { errors } = context;
  const declared = declaredTypes(source);

  const roots = chooseRoots(context, declared, classes).flatMap((root) => {
    const entry = enter(context, root);
    if (entry) attempt(errors, () => declareRoots(context, entry));
    return entry ?? [];
  });
  gather(context, roots, declared);
  if (classes.length === 0) {
    // XmlType asks for a type, whether or not a root holds it.
    const objects = declared.filter((each) => isObjectType(source, each) && !each.node.typeParameters);
    const asked = markedWith(context, objects, "XmlType").map((each) => enter(context, each));
    gather(context, [...roots, ...asked], declared);
  }

  for (const entry of context.classes.values()) attempt(errors, () => separateWildcards(entry));
  for (const step of context.finally) attempt(errors, step);
  settleTypeNames(context);
  if (errors.length > 0) throw new InputError(inReadingOrder(errors));
  return assemble(
    context,
    roots.map(({ type }) => type.namespace),
  );
}

function assemble(context: Context, rootNamespaces: readonly string[]): Reflection {
  const { maps, conversions } = context;
  const elements = sortedByName(context.elements.values());
  const attributes = sortedByName(context.attributes.values());
  const types = sortedByName(context.named.map(({ type }) => type));
  const namespaces = new Set([...elements, ...attributes, ...types].map(({ namespace }) => namespace));
  const prefixes = new Prefixes().settle([], namespaces);
  const inputNamespaces = [...new Set(rootNamespaces)].toSorted();
  const classes = new Map(
    [...context.classes.values()].map((entry) => [entry.type, bindingOf(context, entry)]),
  );
  return {
    schema: { elements, attributes, types, notations: [], prefixes, inputNamespaces },
    bindings: { classes, maps, conversions },
    warnings: inReadingOrder(context.warnings),
  };
}
