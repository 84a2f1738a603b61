import type { ts } from "ts-morph";
import type { AttributeUse, ComplexType, Particle } from "../../schema/components.js";
import type { SourceClass } from "../bindings.js";
import { remarksOn } from "../source/annotations.js";
import { propertiesOf } from "../source/classes.js";
import { type Field, fieldOf } from "../source/fields.js";
import { attempt, fail } from "../source/places.js";
import { type ClassEntry, type Context, lineageOf, sequenceOf } from "./context.js";
import { attributeUse, elementParticle, textTypeOf } from "./members.js";
import { inventName, withName } from "./names.js";
import { attributeWildcard, elementWildcard } from "./wildcards.js";

/** Reads a class's own fields into its type. Its base is complete by now. */
export function fillClass(context: Context, entry: ClassEntry): void {
  const { info, type, base, label } = entry;
  type.attributes = base?.type.attributes ?? [];
  type.attributeWildcard = base?.type.attributeWildcard;
  type.simpleContent = base?.type.simpleContent;
  for (const property of propertiesOf(context.source, info)) {
    attempt(context.errors, () => {
      const inherited = base?.info.type
        .getProperties()
        .find((each) => each.escapedName === property.escapedName);
      if (inherited) return checkOverride(context, entry, property, inherited);
      const field = fieldOf(context.source, property, { name: info.name ?? label, node: info.node });
      if (!field) return;
      addField(context, entry, field);
      entry.fields.push(field);
    });
  }
  type.particle = sequenceOf(
    type.namespace,
    [...entry.members.keys()].filter((member) => "term" in member),
  );
  attempt(context.errors, () => checkText(entry));
}

/** A subclass may declare a field again, to narrow it or to give it a value. An extension cannot say otherwise in XML. */
function checkOverride(context: Context, entry: ClassEntry, property: ts.Symbol, inherited: ts.Symbol): void {
  const own = (property.declarations ?? []).filter((node) => !inherited.declarations?.includes(node));
  const said = (nodes: readonly ts.Node[]): string =>
    remarksOn(context.source, nodes, "field")
      .annotations.map(({ node }) => node.getText())
      .join();
  const [annotation] = remarksOn(context.source, own, "field").annotations;
  if (annotation && said(own) !== said(inherited.declarations ?? [])) {
    fail(
      annotation.node,
      `${entry.label}.${property.name} is inherited, and an extension cannot change it: annotate it in the base class`,
    );
  }
}

function addField(context: Context, entry: ClassEntry, field: Field): void {
  const { type } = entry;
  const site = { owner: entry, field, namespace: type.namespace, hint: inventName(entry.label, field.key) };
  switch (field.role) {
    case "element": {
      const { particle, emptyIfAbsent } = elementParticle(context, site);
      return addMember(entry, particle, field, emptyIfAbsent);
    }
    case "anyElement": {
      const particle = elementWildcard(field);
      return addMember(entry, particle, field, particle.max > 1 && !field.optional);
    }
    case "attribute": {
      const use = attributeUse(context, site);
      addMember(entry, use, field, false);
      type.attributes = [...type.attributes, use];
      return;
    }
    case "anyAttribute":
      checkAlone(entry, field, "XmlAnyAttribute");
      type.attributeWildcard = attributeWildcard(field);
      return;
    case "text":
      checkAlone(entry, field, "XmlText");
      if (entry.base) {
        fail(
          field.node,
          `a type with text cannot extend one without (cos-ct-extends 1.4): move ${field.label} to the first base class`,
        );
      }
      type.simpleContent = textTypeOf(context, site, "the text");
      type.base = withName(context, type.simpleContent, site);
      type.derivation = "extension";
      return;
    case "parent":
      if (field.shape.kind !== "object") {
        fail(
          field.node,
          `${field.label} is set to the object that holds this one: declare it with that one's class, and use a field for each class`,
        );
      }
  }
}

/** For messages, and the same for two members only if XML cannot tell them apart. */
function describe(member: Particle | AttributeUse): string | undefined {
  const named = "term" in member ? member.term : member.declaration;
  if (!("name" in named)) return undefined;
  return `the ${"term" in member ? "element" : "attribute"} "${named.name}"${named.namespace && ` in ${named.namespace}`}`;
}

function addMember(
  entry: ClassEntry,
  member: Particle | AttributeUse,
  field: Field,
  emptyIfAbsent: boolean,
): void {
  const name = describe(member);
  for (const [
    other,
    {
      field: { label },
    },
  ] of lineageOf(entry).flatMap(({ members }) => [...members])) {
    if (name && name === describe(other))
      fail(field.node, `${label} and ${field.label} are both ${name}: give one another name`);
  }
  entry.members.set(member, { key: field.key, field, ...(emptyIfAbsent && { emptyIfAbsent }) });
}

function allFields(entry: ClassEntry): Field[] {
  return lineageOf(entry).flatMap(({ fields }) => fields);
}

function checkAlone(entry: ClassEntry, field: Field, annotation: string): void {
  const other = allFields(entry).find(({ role }) => role === field.role);
  if (other) fail(field.node, `${other.label} and ${field.label} are both ${annotation}: keep one`);
}

function checkText(entry: ClassEntry): void {
  const text = allFields(entry).find(({ role }) => role === "text");
  const child = entry.fields.find(({ role }) => role === "element" || role === "anyElement");
  if (text && child) {
    fail(
      child.node,
      `${child.label} is an element beside the text ${text.label}: make it an attribute with @XmlAttribute(), or remove XmlText`,
    );
  }
}

export function bindingOf({ classes }: Context, { info, label, fields, members }: ClassEntry): SourceClass {
  const keyOf = (role: Field["role"]): string | undefined => fields.find((field) => field.role === role)?.key;
  // A parent's class that the schema does not hold can never be the one being read.
  const parents = fields.flatMap(({ role, key, shape }): [string, ComplexType][] => {
    const parent = role === "parent" && shape.kind === "object" && classes.get(shape.type);
    return parent ? [[key, parent.type]] : [];
  });
  return {
    name: info.name ?? label,
    export: info.export,
    create: info.create,
    fields: new Map([...members].map(([member, { field: _, ...binding }]) => [member, binding])),
    text: keyOf("text"),
    anyAttributes: keyOf("anyAttribute"),
    parents: new Map(parents),
  };
}
