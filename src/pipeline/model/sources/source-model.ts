/** The model for a user's own classes, which are imported rather than declared. */
import { memo } from "../../../runtime/base/index.js";
import { type Diagnostic, InputError } from "../../../support/diagnostics.js";
import type {
  SourceBindings,
  SourceClass,
  SourceConversion,
  SourceExport,
  SourceSignature,
} from "../../reflect/bindings.js";
import type { Reflection } from "../../reflect/index.js";
import type { ComplexType, ElementDeclaration, Type } from "../../schema/components.js";
import { leavesOf } from "../../schema/particles.js";
import { compact } from "../../tabulate/compact.js";
import { tabulate } from "../../tabulate/index.js";
import { planConversions, type Requested } from "../types/conversions.js";
import { arrayOf, type ExternalType, type Model, primitive, unionOf, type ValueType } from "../model.js";
import { prune, type RootOptions } from "../prune.js";
import { rootsOf, tableOf } from "../roots.js";
import { modelServices } from "../services.js";
import { bind, unmentionedTypes } from "./source-bindings.js";
import { NameScope, pascalCase } from "../names/spelling.js";
import { isComplex, survey as surveySchema } from "../survey.js";
import { safe } from "../names/type-names.js";

export function bindSources(
  { schema: exported, bindings, services }: Reflection,
  options: RootOptions,
): Model {
  const { schema } = bindings;
  const survey = surveySchema(schema);
  const { schema: kept, isKept, documents } = prune(schema, survey, options);
  const conversions = planConversions(
    new Map([...bindings.conversions].map(([type, c]) => [type, requestOf(c)])),
  );
  const scope = new NameScope([
    "read",
    "write",
    "schema",
    "elements",
    "table",
    "xsdgen",
    ...(services.length > 0 ? ["services"] : []),
  ]);
  const sources = importClasses(new Map([...bindings.classes].filter(([type]) => isKept(type))), scope);
  const serviceTypes = new Map<SourceExport, ExternalType>();

  const listed = [...new Set(unmentionedTypes(bindings, isKept))].filter((type) => type.name === undefined);
  const labels = new NameScope();
  const labelled = new Map<Type, string>();
  const labelOf = (type: Type): string | undefined => {
    if (!isComplex(type) && !conversions.defs.has(type) && !listed.includes(type)) return undefined;
    return memo(labelled, type, () =>
      labels.claim(pascalCase(survey.homes.get(type)?.declaration?.name ?? "Value")),
    );
  };
  const tabulated = tabulate({ ...kept, types: [...kept.types, ...listed] }, { labelOf, docs: options.docs });
  const owners = new Set([...survey.types.filter(isKept), ...listed].filter(isComplex));

  function typeOf({ type, nillable, name, at }: ElementDeclaration): ValueType {
    const signature = isComplex(type) && bindings.signatures.get(type);
    if (signature) return signatureType(signature);
    if (isComplex(type) && bindings.emptyRequests.has(type)) return primitive("object");
    const source = isComplex(type) ? sources.get(type) : undefined;
    const item = itemOf(type, bindings);
    if (!source && !item) throw new InputError([{ at, message: `export the type of <${name}>` }]);
    const value: ValueType = source
      ? { kind: "named", name: source.name }
      : arrayOf(typeOf(item as ElementDeclaration));
    return nillable ? unionOf([value, primitive("null")]) : value;
  }

  function signatureType({ service, name, method, side }: SourceSignature): ValueType {
    const imported = memo(serviceTypes, service, () => ({
      name: scope.claim(safe(name)),
      module: service.file,
      exportName: service.name,
      isClass: false,
    }));
    return { kind: "signature", service: imported.name, method, side };
  }

  const isListed = (component: Type | ElementDeclaration): boolean =>
    component.kind === "element"
      ? isKept(component)
      : Object.hasOwn(tabulated.definitions.types, tabulated.keyOf(component));
  const assembly = { schema, survey, conversions, tabulated, documents, isKept: isListed };
  const binder = { bindings, sources, tabulated, isKept };
  const entries = [...owners].map((type) => [tabulated.keyOf(type), bind(type, binder)] as const);
  const table = tableOf(assembly, Object.fromEntries(entries));
  const roots = rootsOf({ ...assembly, isKept: (each) => isListed(each) && isRoot(each, bindings) }, typeOf);
  return {
    modules: [],
    roots,
    services: services.length > 0 ? modelServices(services, roots, tabulated) : undefined,
    table: compact({
      ...table,
      exported:
        exported === schema
          ? undefined
          : tabulate(prune(exported, surveySchema(exported), options).schema).definitions,
    }),
    sources: [...sources.values(), ...serviceTypes.values()],
    converters: conversions.imports,
  };
}

/** A field's element in another namespace is global too, but gets a reader only if it holds objects. */
function isRoot(component: Type | ElementDeclaration, bindings: SourceBindings): boolean {
  if (component.kind !== "element" || !isComplex(component.type)) return false;
  const item = itemOf(component.type, bindings);
  return item ? isRoot(item, bindings) : bindings.classes.has(component.type);
}

/** The element of each item, if a type is the wrapper of a plain array. */
function itemOf(type: Type, { classes, maps, wrappers }: SourceBindings): ElementDeclaration | undefined {
  if (!isComplex(type) || !type.particle || classes.has(type) || maps.has(type)) return undefined;
  const { as, choice } = wrappers.get(type) ?? {};
  const [item] = leavesOf(type.particle);
  return item?.kind === "element" && !as && !choice ? item : undefined;
}

function requestOf(conversion: SourceConversion): Requested {
  if (typeof conversion === "string" || !("converter" in conversion)) return conversion;
  return { converter: { module: conversion.converter.file, exportName: conversion.converter.name } };
}

function importClasses(
  classes: ReadonlyMap<ComplexType, SourceClass>,
  scope: NameScope,
): Map<ComplexType, ExternalType> {
  const imports = new Map<ComplexType, ExternalType>();
  const problems: Diagnostic[] = [];
  for (const [type, { name, create, export: exported }] of classes) {
    const isClass = create !== "literal";
    if (exported) {
      imports.set(type, {
        name: scope.claim(safe(name)),
        module: exported.file,
        exportName: exported.name,
        isClass,
      });
    } else if (isClass && !type.abstract) {
      problems.push({
        at: type.at,
        message: `export the class ${name}, so that the reader can make its instances`,
      });
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return imports;
}
