import { InputError, inReadingOrder } from "../../../support/diagnostics.js";
import { sortedByName } from "../../../support/order.js";
import { Prefixes } from "../../load/build/prefixes.js";
import type { Schema } from "../../schema/components.js";
import type { Service } from "../../wsdl/services.js";
import type { SourceBindings } from "../bindings.js";
import type { Reflection, ReflectOptions } from "../index.js";
import { declaredTypes, isObjectType } from "../source/classes.js";
import { attempt } from "../source/places.js";
import type { Source } from "../source/program.js";
import { arrange } from "./members/arrange.js";
import { bindingOf } from "./types/classes.js";
import { type ClassEntry, type Context, createContext, type Holder } from "./context.js";
import { enter, gather } from "./members/gather.js";
import { membersOf } from "./members/holders.js";
import { loosen } from "./loosen.js";
import { settleTypeNames } from "./names.js";
import { chooseRoots, declareRoots, markedWith } from "./roots.js";
import { isLoose, type Run } from "./members/runs.js";
import { declareServices } from "./services.js";
import { addUniques } from "./uniques.js";

/** @throws InputError with every fault that it finds */
export function buildSchema(source: Source, options: ReflectOptions): Reflection {
  const exact = draft(source, options);
  const schema = finish(exact);
  const warnings = inReadingOrder(exact.context.warnings);
  const bindings = bindingsOf(exact.context, schema);
  const { services } = exact;
  if (![...exact.runs.values()].flat().some(isLoose)) return { schema, bindings, services, warnings };

  // Loosening rewrites the types, so it takes a draft of its own.
  const loose = draft(source, options);
  const distinctions = loosen(loose.context, loose.runs);
  const exported = finish(loose);
  addUniques(exported, distinctions);
  return { schema: exported, bindings, services, warnings };
}

interface Drafted {
  readonly context: Context;
  readonly roots: readonly ClassEntry[];
  readonly services: readonly Service[];
  readonly runs: ReadonlyMap<Holder, readonly Run[]>;
}

function draft(source: Source, { xmlNames = "preserve", classes = [] }: ReflectOptions): Drafted {
  const context = createContext(source, xmlNames);
  const { errors } = context;
  const declared = declaredTypes(source);

  const marked = classes.length > 0 ? [] : markedWith(context, declared, "SoapService");
  const documents = chooseRoots(context, declared, classes, marked.length > 0).flatMap((root) => {
    const entry = enter(context, root);
    if (entry) attempt(errors, () => declareRoots(context, entry));
    return entry ?? [];
  });
  const { services, entries } = declareServices(context, marked);
  const roots = [...documents, ...entries];
  gather(context, roots, declared);
  if (classes.length === 0) {
    // XmlType asks for a type, whether or not a root holds it.
    const objects = declared.filter((each) => isObjectType(source, each) && !each.node.typeParameters);
    const asked = markedWith(context, objects, "XmlType").map((each) => enter(context, each));
    gather(context, [...roots, ...asked], declared);
  }
  return { context, roots, services, runs: arrange(context) };
}

function finish({ context, roots }: Drafted): Schema {
  const { errors } = context;
  for (const step of context.finally) attempt(errors, step);
  settleTypeNames(context);
  if (errors.length > 0) throw new InputError(inReadingOrder(errors));

  const elements = sortedByName(context.elements.values());
  const attributes = sortedByName(context.attributes.values());
  const types = sortedByName(context.named.map(({ type }) => type));
  const namespaces = new Set([...elements, ...attributes, ...types].map(({ namespace }) => namespace));
  const prefixes = new Prefixes().settle([], namespaces);
  const inputNamespaces = [...new Set(roots.map(({ type }) => type.namespace))].toSorted();
  return { elements, attributes, types, notations: [], prefixes, inputNamespaces };
}

function bindingsOf(context: Context, schema: Schema): SourceBindings {
  const { maps, wrappers, conversions, signatures, emptyRequests } = context;
  const classes = new Map(
    [...context.classes.values()].map((entry) => [entry.type, bindingOf(context, entry)]),
  );
  for (const type of emptyRequests)
    classes.set(type, { name: "Empty", create: "literal", fields: new Map(), parents: new Map() });
  const paths = new Map(context.paths.map((holder) => [holder.type, membersOf(holder)]));
  return { schema, classes, paths, maps, wrappers, conversions, signatures, emptyRequests };
}
