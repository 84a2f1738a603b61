import { memo } from "../../runtime/base/index.js";
import { type Diagnostic, inReadingOrder } from "../../support/diagnostics.js";
import type { Schema, Type } from "../schema/components.js";
import { createDatatypes } from "../schema/datatypes.js";
import { tabulate } from "../tabulate/index.js";
import type { Service } from "../wsdl/services.js";
import { bindOwners } from "./bindings.js";
import { Classes } from "./types/classes.js";
import { type Mapping, planConversions, resolveMap } from "./types/conversions.js";
import { declareAll } from "./types/declarations.js";
import { findDetached } from "./types/inheritance.js";
import { layOut } from "./content/layouts.js";
import { MemberTypes } from "./content/member-types.js";
import { chooseFlattened, type IsFlattened } from "./flatten.js";
import type { Model } from "./model.js";
import { sortIntoModules } from "./modules.js";
import { prune, type RootOptions } from "./prune.js";
import { applyRenames, type Names } from "./names/rename.js";
import { rootsOf, tableOf } from "./roots.js";
import { modelServices } from "./services.js";
import { camelCase, NameScope, pascalCase } from "./names/spelling.js";
import { isComplex, survey as surveySchema } from "./survey.js";
import { nameTypes } from "./names/type-names.js";
import { warnOfAmbiguity } from "./warnings/ambiguous.js";
import { warnOfNumbers } from "./warnings/numbered.js";
import { warnOfUnmapped } from "./warnings/unmapped.js";

export interface BindOptions extends RootOptions {
  readonly names: "camel" | "preserve";
  readonly specified: boolean;
  readonly choices?: "optional" | "strict" | undefined;
  /** Names of types, or `all`. */
  readonly flatten?: readonly string[];
  readonly services?: readonly Service[] | undefined;
  /** By the type's name as the user spelled it. */
  readonly map: ReadonlyMap<string, Mapping>;
  /** New names for `Type` and `Type.member`. The namespaces among the keys were the loader's business. */
  readonly rename: ReadonlyMap<string, string>;
}

/** Decides the shapes and names of the code for a schema. */
export function bindModel(
  schema: Schema,
  options: BindOptions,
): { model: Model; warnings: readonly Diagnostic[] } {
  const mapped = resolveMap(schema, options.map);
  const conversions = planConversions(new Map([...mapped].map(([type, { request }]) => [type, request])));
  const survey = surveySchema(schema);
  const spelled = new Map<string, string>();
  const spell = (name: string): string =>
    options.names === "camel" ? memo(spelled, name, () => camelCase(name)) : name;
  const datatypeOf = createDatatypes(conversions.conversionOf);
  const nameAll = (isFlattened: IsFlattened): Names => {
    const layouts = layOut(survey, { schema, spell }, isFlattened);
    return { layouts, types: nameTypes(schema, { survey, layouts, datatypeOf }) };
  };
  const { choices = "optional", flatten = [], rename } = options;
  const isFlattened = chooseFlattened({ flatten, rename }, schema, survey, () => nameAll(() => false));
  const { types: names, layouts } = applyRenames(rename, nameAll(isFlattened), schema, survey);
  const shapes = { survey, layouts, datatypeOf };
  const { schema: kept, isKept, documents } = prune(schema, survey, options);

  const { converters } = conversions;
  const context = { ...shapes, schema, names, converters, detached: findDetached(shapes), isKept };
  const types = new MemberTypes(context);
  const classes = new Classes(context, types, options.specified);
  const further = new NameScope(names.values());
  const declarations = declareAll(context, types, classes, choices, (name) => further.claim(name));

  // An anonymous type is listed under its class's name; a wrapper that has no declaration, under its element's.
  const labels = new NameScope(names.values());
  const labelOf = (type: Type): string | undefined => {
    if (!isComplex(type)) return undefined;
    return names.get(type) ?? labels.claim(pascalCase(survey.homes.get(type)?.declaration?.name ?? ""));
  };
  const assembly = {
    schema,
    survey,
    conversions,
    isKept,
    documents,
    tabulated: tabulate(kept, { labelOf, docs: options.docs }),
  };
  const roots = rootsOf(assembly, (element) => types.ofElement(element)).map((root) => ({
    ...root,
    name: options.rename.get(root.name) ?? root.name,
  }));
  const model: Model = {
    modules: sortIntoModules(declarations, schema.prefixes),
    roots,
    services: options.services && modelServices(options.services, roots, assembly.tabulated),
    table: tableOf(assembly, bindOwners(context, types, classes, assembly.tabulated)),
    sources: [],
    converters: conversions.imports,
  };
  const warnings = [
    ...warnOfAmbiguity(context),
    ...warnOfNumbers(context),
    ...warnOfUnmapped(context, mapped),
  ];
  return { model, warnings: inReadingOrder(warnings) };
}
