/** The model for a user's own classes, which are imported rather than declared. */
import { memo } from "../../runtime/base/index.js";
import type { Binding, MemberDef } from "../../runtime/table/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import type { SourceBindings, SourceClass, SourceConversion } from "../reflect/bindings.js";
import type { ComplexType, ElementDeclaration, Particle, Schema, Type } from "../schema/components.js";
import { isGroup, leavesOf } from "../schema/particles.js";
import { compact, nonEmpty, recordOf } from "../tabulate/compact.js";
import { tabulate, type Tabulated } from "../tabulate/index.js";
import { lookUp } from "./collections.js";
import { planConversions, type Requested } from "./conversions.js";
import { arrayOf, type ExternalType, type Model, primitive, unionOf, type ValueType } from "./model.js";
import { prune } from "./prune.js";
import { rootsOf, tableOf } from "./roots.js";
import { NameScope, pascalCase } from "./spelling.js";
import { isComplex, survey as surveySchema } from "./survey.js";
import { safe } from "./type-names.js";

export function bindSources(schema: Schema, bindings: SourceBindings, roots: readonly string[]): Model {
  const survey = surveySchema(schema);
  const { schema: kept, isKept } = prune(schema, survey, roots);
  const conversions = planConversions(
    new Map([...bindings.conversions].map(([type, c]) => [type, requestOf(c)])),
  );
  const sources = importClasses(new Map([...bindings.classes].filter(([type]) => isKept(type))));

  // A map's keys and values are read by types that the schema itself need not mention, so they are listed too.
  const maps = [...bindings.maps].flatMap(([type, map]) =>
    isKept(type) ? [map.keyType, map.value.type] : [],
  );
  const listed = [...new Set(maps)].filter((type) => type.name === undefined);
  const labels = new NameScope();
  const labelled = new Map<Type, string>();
  const labelOf = (type: Type): string | undefined => {
    if (!isComplex(type) && !conversions.defs.has(type) && !listed.includes(type)) return undefined;
    return memo(labelled, type, () =>
      labels.claim(pascalCase(survey.homes.get(type)?.declaration?.name ?? "Value")),
    );
  };
  const tabulated = tabulate({ ...kept, types: [...kept.types, ...listed] }, { labelOf });
  const owners = new Set([...survey.types.filter(isKept), ...listed].filter(isComplex));

  function typeOf({ type, nillable, name, at }: ElementDeclaration): ValueType {
    const source = isComplex(type) ? sources.get(type) : undefined;
    const [item] =
      isComplex(type) && type.particle && !bindings.classes.has(type) ? leavesOf(type.particle) : [];
    if (!source && item?.kind !== "element")
      throw new InputError([{ at, message: `export the type of <${name}>` }]);
    const value: ValueType = source
      ? { kind: "named", name: source.name }
      : arrayOf(typeOf(item as ElementDeclaration));
    return nillable ? unionOf([value, primitive("null")]) : value;
  }

  const isListed = (component: Type | ElementDeclaration): boolean =>
    component.kind === "element"
      ? isKept(component)
      : Object.hasOwn(tabulated.definitions.types, tabulated.keyOf(component));
  const assembly = { schema, survey, conversions, tabulated, isKept: isListed };
  const entries = [...owners].map(
    (type) => [tabulated.keyOf(type), bind(type, bindings, sources, tabulated)] as const,
  );
  return {
    modules: [],
    roots: rootsOf(assembly, typeOf),
    table: tableOf(assembly, Object.fromEntries(entries)),
    sources: [...sources.values()],
    converters: conversions.imports,
  };
}

function requestOf(conversion: SourceConversion): Requested {
  if (typeof conversion === "string" || "values" in conversion) return conversion;
  return { converter: { module: conversion.converter.file, exportName: conversion.converter.name } };
}

function importClasses(classes: ReadonlyMap<ComplexType, SourceClass>): Map<ComplexType, ExternalType> {
  const scope = new NameScope(["read", "write", "schema", "elements", "table", "xsdgen"]);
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

function bind(
  type: ComplexType,
  bindings: SourceBindings,
  sources: ReadonlyMap<ComplexType, ExternalType>,
  { keyOf, nameOf }: Tabulated,
): Binding {
  const map = bindings.maps.get(type);
  if (map) {
    const { as, keyType, keyAttribute: attribute, value } = map;
    const nillable = value.nillable || undefined;
    return {
      members: ["item"],
      map: compact({ as, key: keyOf(keyType), value: keyOf(value.type), nillable, attribute }),
    };
  }
  const source = bindings.classes.get(type);
  if (!source) return { wrapper: true, members: ["item"] };

  const members = leafParticles(type.particle).map((particle): MemberDef => {
    const { key, emptyIfAbsent } = lookUp(source.fields, particle);
    return emptyIfAbsent ? compact({ key, many: particle.max > 1 || undefined, emptyIfAbsent }) : key;
  });
  const attributes = type.attributes.flatMap((use): [string, string][] => {
    const { name, namespace } = use.declaration;
    const key = source.fields.get(use)?.key ?? name;
    return key === name ? [] : [[nameOf(namespace, name), key]];
  });
  return compact({
    class: source.create === "literal" ? undefined : sources.get(type)?.name,
    construct: source.create === "new" || undefined,
    members: nonEmpty(members),
    attributes: recordOf(attributes),
    text: source.text,
    anyAttributes: source.anyAttributes,
    parents: recordOf([...source.parents].map(([key, parent]) => [key, keyOf(parent)])),
  });
}

function leafParticles(particle: Particle | undefined): Particle[] {
  if (!particle) return [];
  return isGroup(particle.term) ? particle.term.particles.flatMap(leafParticles) : [particle];
}
