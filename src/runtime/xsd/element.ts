import type { ElementDef, IdentityDef } from "../table/definitions.js";
import { typeOfElement } from "../table/derivation.js";
import { printAlternative } from "./alternative.js";
import { valueConstraint } from "./literal.js";
import type { SchemaFile } from "./schema-file.js";
import { annotation, type Attributes, type Tag, xs } from "./tag.js";
import { useType } from "./type-use.js";

/** A prefix in an XPath, as opposed to an axis such as `child::`. */
const XPATH_PREFIX = /[^\s/|@:]+:(?!:)/g;

export function printElement(file: SchemaFile, name: string, def: ElementDef, local: Attributes = {}): Tag {
  const type = def.type === undefined ? undefined : useType(file, def.type);
  const attributes = {
    name,
    type: type?.name,
    ...local,
    substitutionGroup:
      def.substitutionGroup &&
      [def.substitutionGroup, ...(def.furtherHeads ?? [])].map((head) => file.reference(head)).join(" "),
    abstract: def.abstract,
    nillable: def.nillable,
    ...valueConstraint(file, typeOfElement(file.set.definitions, def), def),
    block: def.block?.join(" "),
  };
  const constraints = (def.identity ?? []).map((constraint) => printIdentity(file, constraint));
  const alternatives = (def.alternatives ?? []).map((alternative) => printAlternative(file, alternative));
  return xs("element", attributes, [annotation(def.doc), type?.tag, ...alternatives, ...constraints]);
}

function printIdentity(file: SchemaFile, { kind, name, refer, selector, fields }: IdentityDef): Tag {
  const { constraints, definitions, names } = file.set;
  const isElsewhere = constraints.has(name) || names.of(name).namespace !== file.namespace;
  if (definitions.xsdVersion && isElsewhere) return xs(kind, { ref: file.reference(name) });
  constraints.add(name);
  return xs(kind, { name: file.set.localOf(name), refer: refer && file.reference(refer) }, [
    printXPath(file, "selector", selector),
    ...fields.map((field) => printXPath(file, "field", field)),
  ]);
}

function printXPath(file: SchemaFile, kind: string, xpath: string): Tag {
  for (const [prefix] of xpath.matchAll(XPATH_PREFIX)) file.qualify(file.set.names.of(prefix).namespace, "");
  return xs(kind, { xpath });
}
