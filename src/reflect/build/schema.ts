import { type Diagnostic, formatDiagnostic, InputError } from "../../diagnostics.js";
import type { Component } from "../../schema/components.js";
import { Prefixes } from "../../schema/load/build/prefixes.js";
import { compareText } from "../../schema/load/order.js";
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
  if (errors.length > 0) throw new InputError(tidy(errors));
  return assemble(
    context,
    roots.map(({ type }) => type.namespace),
  );
}

function assemble(context: Context, rootNamespaces: readonly string[]): Reflection {
  const { maps, conversions } = context;
  const elements = sorted([...context.elements.values()]);
  const attributes = sorted([...context.attributes.values()]);
  const types = sorted(context.named.map(({ type }) => type));
  const namespaces = new Set([...elements, ...attributes, ...types].map(({ namespace }) => namespace));
  const prefixes = new Prefixes().settle([], namespaces);
  const inputNamespaces = [...new Set(rootNamespaces)].toSorted();
  const classes = new Map(
    [...context.classes.values()].map((entry) => [entry.type, bindingOf(context, entry)]),
  );
  return {
    schema: { elements, attributes, types, notations: [], prefixes, inputNamespaces },
    bindings: { classes, maps, conversions },
    warnings: tidy(context.warnings),
  };
}

function sorted<T extends Component & { readonly name?: string | undefined }>(components: readonly T[]): T[] {
  return components.toSorted(
    (a, b) => compareText(a.namespace, b.namespace) || compareText(a.name ?? "", b.name ?? ""),
  );
}

/** Each once, in the order of the source. */
function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return [...distinct.values()].toSorted(
    (a, b) => compareText(a.at?.file ?? "", b.at?.file ?? "") || (a.at?.line ?? 0) - (b.at?.line ?? 0),
  );
}
