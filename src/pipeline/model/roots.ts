/** What every model has, whoever wrote its classes: its roots, and the table around its bindings. */
import { Name } from "../../runtime/linked/index.js";
import type { Table } from "../../runtime/table/index.js";
import type { ElementDeclaration, Schema, Type } from "../schema/components.js";
import { compact, nonEmpty, recordOf } from "../tabulate/compact.js";
import type { Tabulated } from "../tabulate/index.js";
import { sharedNames } from "./names/clashes.js";
import { lookUp } from "./collections.js";
import type { Conversions } from "./types/conversions.js";
import type { Root, ValueType } from "./model.js";
import type { Survey } from "./survey.js";
import { nameRoots } from "./names/type-names.js";

export interface Assembly {
  /** The whole schema, which settles the names. */
  readonly schema: Schema;
  readonly survey: Survey;
  readonly tabulated: Tabulated;
  readonly conversions: Conversions;
  readonly isKept: (component: Type | ElementDeclaration) => boolean;
}

function qualifiedRoots(schema: Schema): string[] {
  return sharedNames(schema.elements.filter((element) => !element.abstract));
}

export function rootsOf(
  { schema, tabulated, isKept }: Assembly,
  typeOf: (element: ElementDeclaration) => ValueType,
): Root[] {
  const names = nameRoots(schema);
  const qualified = qualifiedRoots(schema);
  return schema.elements
    .filter((element) => !element.abstract && isKept(element))
    .map((element) => ({
      name: lookUp(names, element),
      key: tabulated.nameOf(element.namespace, element.name),
      label: new Name(element.namespace, element.name, schema.prefixes.get(element.namespace)).label(
        qualified,
      ),
      local: element.name,
      documentation: element.documentation,
      type: typeOf(element),
    }));
}

export function tableOf(
  { schema, survey, tabulated, conversions, isKept }: Assembly,
  bindings: Table["bindings"],
): Table {
  const converted = [...conversions.defs].filter(([type]) => type.kind === "builtin" || isKept(type));
  return compact({
    // A table says the oldest format that holds it, so that older runtimes go on reading it.
    format: schema.xsdVersion || schema.leftOpen ? 2 : 1,
    ...tabulated.definitions,
    bindings,
    conversions: recordOf(converted.map(([type, def]) => [tabulated.keyOf(type), def])),
    qualified: nonEmpty(qualifiedRoots(schema)),
    prefixed: nonEmpty([...survey.unqualified].flatMap((uri) => schema.prefixes.get(uri) ?? []).sort()),
  });
}
