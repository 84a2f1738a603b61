import { compareText, sortedByName } from "../../../support/order.js";
import type {
  AttributeDeclaration,
  ElementDeclaration,
  Notation,
  Schema,
  Type,
} from "../../schema/components.js";
import type { SchemaDocument } from "../document.js";
import type { Definition } from "../symbols.js";
import { token } from "../tree.js";
import { globalAttribute, globalAttributeGroup } from "./attributes.js";
import type { Build } from "./context.js";
import { documentationOf } from "./documentation.js";
import { globalElement } from "./elements.js";
import { globalGroup } from "./particles.js";
import { builtinNamed, globalType } from "./types.js";

interface Globals {
  readonly elements: ElementDeclaration[];
  readonly attributes: AttributeDeclaration[];
  readonly types: Type[];
  readonly notations: Notation[];
}

/** Parts come before what is made of them, so that one kind's recursion does not stand on another's. */
const BUILD_ORDER = [
  "simpleType",
  "attribute",
  "attributeGroup",
  "group",
  "complexType",
  "element",
  "notation",
];

/** Builds every definition. The result is whole only if `build.problems` has no error. */
export function buildSchema(documents: readonly SchemaDocument[], build: Build): Schema {
  const { symbols } = build;
  const globals: Globals = { elements: [], attributes: [], types: [], notations: [] };
  for (const kind of BUILD_ORDER) {
    for (const definition of symbols.declared)
      if (definition.tag.local === kind) add(build, definition, globals);
  }
  for (const step of build.pending) step();
  build.pending.length = 0;
  for (const step of build.finishing) step();
  // What was used of the known schemas, which is built by now or has no elements.
  for (const definition of build.used) if (!definition.tag.at) add(build, definition, globals);

  const defined = new Set([...build.used].map(({ namespace }) => namespace));
  const inputs = documents.filter(({ input }) => input).map(({ namespace }) => namespace);
  for (const namespace of inputs) build.prefixes.mention(namespace);
  return {
    ...(build.version === "1.1" && { xsdVersion: build.version }),
    elements: sortedByName(globals.elements),
    attributes: sortedByName(globals.attributes),
    // The sort is stable, and redefinitions were declared after what they replace.
    types: sortedByName(globals.types),
    notations: sortedByName(globals.notations),
    prefixes: build.prefixes.settle(documents, defined),
    leftOpen: build.standIns.size > 0,
    inputNamespaces: [...new Set(inputs)].toSorted(compareText),
  };
}

/** Builds what has come into use since `buildSchema`: the definitions of known schemas that a WSDL's messages name. */
export function buildFurther(build: Build, before: ReadonlySet<Definition>): Globals {
  const globals: Globals = { elements: [], attributes: [], types: [], notations: [] };
  for (const step of build.pending) step();
  for (const definition of build.used) if (!before.has(definition)) add(build, definition, globals);
  return globals;
}

function add(build: Build, definition: Definition, globals: Globals): void {
  const { space, namespace, local: name, tag } = definition;
  switch (space) {
    case "type": {
      // The schema for schemas spells out the built-in types, in terms of themselves.
      const type = builtinNamed(definition, build.version) ? undefined : globalType(build, definition);
      if (type) globals.types.push(type);
      break;
    }
    case "element":
      globals.elements.push(globalElement(build, definition));
      break;
    case "attribute": {
      const attribute = globalAttribute(build, definition);
      if (attribute) globals.attributes.push(attribute);
      break;
    }
    case "group":
      globalGroup(build, definition, tag);
      break;
    case "attributeGroup":
      globalAttributeGroup(build, definition, tag);
      break;
    case "notation": {
      const identifiers = { public: token(tag, "public"), system: token(tag, "system") };
      globals.notations.push({
        namespace,
        name,
        ...identifiers,
        documentation: documentationOf(tag),
        at: tag.at,
      });
    }
  }
}
