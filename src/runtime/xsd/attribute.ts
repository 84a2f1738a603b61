import { own } from "../base/records.js";
import type { AttributeDef, ComplexDef, GlobalAttributeDef, WildcardDef } from "../table/definitions.js";
import { definitionOf } from "../table/derivation.js";
import { SOAP_ENCODING, XSI } from "../xml/namespaces.js";
import { valueConstraint } from "./literal.js";
import type { SchemaFile } from "./schema-file.js";
import { annotation, type Attributes, type Tag, xs } from "./tag.js";
import { useType } from "./type-use.js";
import { homeOfWildcard, wildcardAttributes } from "./wildcard.js";

const ANY_SIMPLE_TYPE = "xs:anySimpleType";

export function printAttributeDeclaration(
  file: SchemaFile,
  name: string,
  def: GlobalAttributeDef,
  local: Attributes = {},
): Tag {
  const type = def.type === ANY_SIMPLE_TYPE ? undefined : useType(file, def.type);
  return xs(
    "attribute",
    {
      name,
      type: type?.name,
      ...local,
      ...valueConstraint(file, def.type, def),
      inheritable: def.inheritable,
    },
    [annotation(def.doc), type?.tag],
  );
}

/** A complex type's attributes, then its attribute wildcard. */
export function printAttributes(file: SchemaFile, def: ComplexDef): Tag[] {
  // Only in a restriction may a local declaration name its namespace (XSD 1.1, src-attribute 6.3).
  const mayTarget = file.set.definitions.xsdVersion !== undefined && def.restricts !== undefined;
  const tags = (def.attributes ?? []).map((each) =>
    printUse(file, each, each.required ? "required" : undefined, mayTarget),
  );
  for (const name of def.prohibited ?? []) {
    const isGlobal = own(file.set.definitions.attributes, name) !== undefined;
    tags.push(printUse(file, isGlobal ? { name } : { name, type: ANY_SIMPLE_TYPE }, "prohibited", mayTarget));
  }
  for (const local of addedXsi(file, def))
    tags.push(xs("attribute", { ref: file.qualify(XSI, local, "xsi"), use: "required" }));
  const wildcard = ownWildcard(file, def);
  return wildcard ? [...tags, printWildcard(file, wildcard)] : tags;
}

function printUse(
  file: SchemaFile,
  def: AttributeDef,
  use: "required" | "prohibited" | undefined,
  mayTarget: boolean,
): Tag {
  const { type } = def;
  if (type === undefined) return printReference(file, def, use);

  const { namespace, local } = file.set.names.of(def.name);
  const home = namespace && !mayTarget ? file.set.fileOf(namespace) : file;
  const place =
    namespace === ""
      ? {}
      : namespace === home.namespace
        ? { form: "qualified" }
        : { targetNamespace: namespace };
  const declare = (): Tag =>
    printAttributeDeclaration(home, local, { ...valueOf(def), type }, { ...place, use });
  if (home === file) return declare();
  const group = home.host("attributeGroup", `${local}Attribute`, [def, use], declare);
  return xs("attributeGroup", { ref: file.referTo(namespace, group) });
}

function printReference(file: SchemaFile, def: AttributeDef, use: string | undefined): Tag {
  const global = own(file.set.definitions.attributes, def.name);
  const isRepeated = def.fixed === global?.fixed && def.default === global?.default;
  const value = isRepeated ? {} : valueConstraint(file, global?.type ?? ANY_SIMPLE_TYPE, valueOf(def));
  const inheritable = def.inheritable === global?.inheritable ? undefined : (def.inheritable ?? "false");
  return xs("attribute", { ref: file.reference(def.name), use, ...value, inheritable }, [
    annotation(def.doc),
  ]);
}

/** Only an optional attribute may have a default (src-attribute 2). */
function valueOf(def: AttributeDef): AttributeDef {
  const { default: _, ...rest } = def;
  return def.required ? rest : def;
}

function addedXsi(
  file: SchemaFile,
  { requiredXsi = [], extends: extended, restricts }: ComplexDef,
): string[] {
  const base = definitionOf(file.set.definitions, extended ?? restricts ?? "");
  return requiredXsi.filter((local) => !(base && "complex" in base && base.requiredXsi?.includes(local)));
}

/** An extension inherits its base's wildcard. A SOAP array carries attributes such as `soapenc:arrayType`. */
function ownWildcard(file: SchemaFile, def: ComplexDef): WildcardDef | undefined {
  if (def.soapArray) return def.anyAttribute ?? { only: [SOAP_ENCODING], process: "skip" };
  const base = definitionOf(file.set.definitions, def.extends ?? "");
  const inherited = base && "complex" in base ? base.anyAttribute : undefined;
  return JSON.stringify(inherited) === JSON.stringify(def.anyAttribute) ? undefined : def.anyAttribute;
}

function printWildcard(file: SchemaFile, wildcard: WildcardDef): Tag {
  const home = homeOfWildcard(file, wildcard);
  const declare = (): Tag => xs("anyAttribute", wildcardAttributes(home, wildcard));
  if (home === file) return declare();
  const group = home.host("attributeGroup", "otherAttributes", wildcard, declare);
  return xs("attributeGroup", { ref: file.referTo(home.namespace, group) });
}
