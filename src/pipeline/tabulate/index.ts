import type { ComplexDef, Definitions, GroupDef, SimpleDef } from "../../runtime/table/index.js";
import type { Schema, Type } from "../schema/components.js";
import { compact, recordOf } from "./compact.js";
import { complexDef } from "./complex-defs.js";
import { elementDef, groupDef } from "./content-defs.js";
import { Keys, type LabelOf } from "./keys.js";
import { simpleDef, type Tabulation, typeRef } from "./simple-defs.js";

export interface TabulateOptions {
  /** Keeps documentation. */
  readonly docs?: boolean | undefined;
  /** The label under which an anonymous type is listed. Labels are distinct, and none is a number. */
  readonly labelOf?: LabelOf | undefined;
}

export interface Tabulated {
  readonly definitions: Definitions;
  /** The key of a built-in, named, complex or labelled type. Any other stands in place and has no entry. */
  readonly keyOf: (type: Type) => string;
  readonly nameOf: (namespace: string, local: string) => string;
}

/** A schema as plain data. Particle trees keep their exact shape, so that the two can be walked in step. */
export function tabulate(schema: Schema, options: TabulateOptions = {}): Tabulated {
  const keys = new Keys(schema, options.labelOf);
  const tabulation: Tabulation = {
    schema,
    keys,
    docOf: ({ documentation }) => (options.docs && documentation) || undefined,
    inPlace: new Map(),
  };
  const entriesOf = <T extends { namespace: string; name: string }, Def>(
    components: readonly T[],
    define: (component: T) => Def,
  ): [string, Def][] => components.map((each) => [keys.name(each.namespace, each.name), define(each)]);

  for (const type of schema.types) keys.type(type);
  const elements = entriesOf(schema.elements, (element) => elementDef(element, tabulation));
  const attributes = entriesOf(schema.attributes, (attribute) =>
    compact({
      type: typeRef(attribute.type, tabulation),
      default: attribute.default,
      fixed: attribute.fixed,
      inheritable: attribute.inheritable || undefined,
      doc: tabulation.docOf(attribute),
    }),
  );
  const notations = entriesOf(schema.notations, (each) =>
    compact({ public: each.public, system: each.system }),
  );
  const { types, groups } = defineReached(tabulation);

  return {
    definitions: compact({
      xsdVersion: schema.xsdVersion,
      hasAssertions: tabulation.hasAssertions,
      namespaces: keys.namespaces(),
      elements: Object.fromEntries(elements),
      attributes: recordOf(attributes),
      types: Object.fromEntries(types),
      groups: recordOf(groups),
      notations: recordOf(notations),
    }),
    keyOf: (type) => keys.type(type),
    nameOf: (namespace, local) => keys.name(namespace, local),
  };
}

interface Reached {
  readonly types: [string, SimpleDef | ComplexDef][];
  readonly groups: [string, GroupDef][];
}

/** Defines every type and group that has a key, those that get one along the way included. */
function defineReached(tabulation: Tabulation): Reached {
  const { keys } = tabulation;
  const reached: Reached = { types: [], groups: [] };
  const groups = keys.groups.entries();
  for (const [type, key] of keys.types) {
    if (type.kind === "complex") reached.types.push([key, complexDef(type, tabulation)]);
    else if (type.kind !== "builtin") reached.types.push([key, simpleDef(type, tabulation)]);

    // An iterator that has once run out stays so, hence the count.
    while (reached.groups.length < keys.groups.size) {
      const next = groups.next().value;
      if (next) reached.groups.push([next[1], groupDef(next[0], tabulation)]);
    }
  }
  return reached;
}
