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
  /** Missing where a document may start with any global element. */
  readonly documents: ReadonlySet<ElementDeclaration> | undefined;
}

function qualifiedRoots(schema: Schema): string[] {
  return sharedNames(schema.elements.filter((element) => !element.abstract));
}

export function rootsOf(
  { schema, tabulated, isKept, documents }: Assembly,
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
      isDocument: documents?.has(element) ?? true,
    }));
}

export function tableOf(
  { schema, survey, tabulated, conversions, isKept, documents }: Assembly,
  bindings: Table["bindings"],
): Table {
  const converted = [...conversions.defs].filter(([type]) => type.kind === "builtin" || isKept(type));
  const roots = documents && schema.elements.filter((element) => documents.has(element));
  const table = compact({
    ...tabulated.definitions,
    bindings,
    conversions: recordOf(converted.map(([type, def]) => [tabulated.keyOf(type), def])),
    roots: roots?.map(({ namespace, name }) => tabulated.nameOf(namespace, name)),
    qualified: nonEmpty(qualifiedRoots(schema)),
    prefixed: nonEmpty([...survey.unqualified].flatMap((uri) => schema.prefixes.get(uri) ?? []).sort()),
  });
  return { format: formatOf(table, schema), ...table };
}

/** A table says the oldest format that holds it, so that older runtimes go on reading it. */
function formatOf(
  { hasAssertions, roots, bindings, conversions = {} }: Omit<Table, "format">,
  { xsdVersion, leftOpen }: Schema,
): number {
  if (hasAssertions) return 5;
  const isFlattened = Object.values(bindings).some(({ flat, textOnly }) => flat ?? textOnly);
  const hasFlags = Object.values(conversions).some((def) => typeof def === "object" && "flags" in def);
  if (roots || isFlattened || hasFlags) return 4;
  if (Object.values(bindings).some(({ traits }) => traits)) return 3;
  return xsdVersion || leftOpen ? 2 : 1;
}
