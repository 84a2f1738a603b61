import { own } from "../base/records.js";
import type { ElementDef, GroupDef, ParticleDef, WildcardDef } from "../table/definitions.js";
import { XS } from "../xml/namespaces.js";
import { printElement } from "./element.js";
import type { SchemaFile } from "./schema-file.js";
import { digitsOf } from "./simple-type.js";
import { annotation, type Attributes, type Tag, xs } from "./tag.js";
import { homeOfWildcard, wildcardAttributes } from "./wildcard.js";

/** An ASMX DataSet carries its own schema, for whose elements there are no declarations at hand. */
const INLINE_SCHEMA = "xs:schema";

/** A complex type's particle, which XSD wants to be a group. */
export function printContent(file: SchemaFile, def: ParticleDef): Tag {
  const isLeaf = "element" in def || "ref" in def || "any" in def;
  return printParticle(file, isLeaf ? { sequence: [def] } : def);
}

export function printNamedGroup(file: SchemaFile, name: string, def: GroupDef): Tag {
  return xs("group", { name }, [annotation(def.doc), printGroup(file, def, {}, undefined)]);
}

function printParticle(file: SchemaFile, def: ParticleDef): Tag {
  const { min, max, doc } = def;
  const occurs = {
    minOccurs: min && digitsOf(min),
    maxOccurs: typeof max === "number" ? digitsOf(max) : max,
  };
  if (isInlineSchema(file, def)) return printAny(file, { only: [XS], process: "skip" }, occurs, doc);
  if ("element" in def) return printLocalElement(file, def, occurs);
  if ("any" in def) return printAny(file, def.any, occurs, doc);
  if ("ref" in def) return xs("element", { ref: file.reference(def.ref), ...occurs }, [annotation(doc)]);
  if ("group" in def) return xs("group", { ref: file.reference(def.group), ...occurs }, [annotation(doc)]);
  return printGroup(file, def, occurs, doc);
}

function isInlineSchema(file: SchemaFile, def: ParticleDef): boolean {
  if ("element" in def) return def.element === INLINE_SCHEMA;
  return "ref" in def && def.ref === INLINE_SCHEMA && !own(file.set.definitions.elements, def.ref);
}

function printGroup(file: SchemaFile, def: GroupDef, occurs: Attributes, doc: string | undefined): Tag {
  const [kind, particles] =
    "sequence" in def
      ? ["sequence", def.sequence]
      : "choice" in def
        ? ["choice", def.choice]
        : ["all", def.all];
  return xs(kind, occurs, [annotation(doc), ...particles.map((particle) => printParticle(file, particle))]);
}

function printLocalElement(file: SchemaFile, def: ElementDef & { element: string }, occurs: Attributes): Tag {
  const { namespace, local } = file.set.names.of(def.element);
  if (file.set.definitions.xsdVersion && namespace !== "" && namespace !== file.namespace) {
    return printElement(file, local, def, { targetNamespace: namespace, ...occurs });
  }
  const home = namespace ? file.set.fileOf(namespace) : file;
  const form = namespace ? "qualified" : "unqualified";
  if (home === file) return file.withForm(printElement(file, local, def, { form, ...occurs }));
  const group = home.host("group", `${local}Element`, { ...def, min: undefined, max: undefined }, () =>
    xs("sequence", {}, [home.withForm(printElement(home, local, def, { form }))]),
  );
  return xs("group", { ref: file.referTo(namespace, group), ...occurs });
}

function printAny(file: SchemaFile, wildcard: WildcardDef, occurs: Attributes, doc: string | undefined): Tag {
  const home = homeOfWildcard(file, wildcard);
  const attributes = wildcardAttributes(home, wildcard);
  if (home === file) return xs("any", { ...attributes, ...occurs }, [annotation(doc)]);
  const group = home.host("group", "otherElement", wildcard, () =>
    xs("sequence", {}, [xs("any", attributes)]),
  );
  return xs("group", { ref: file.referTo(home.namespace, group), ...occurs }, [annotation(doc)]);
}
