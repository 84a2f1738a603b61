import type { ts } from "ts-morph";
import type { ComplexType } from "../../../schema/components.js";
import type { SourceClass } from "../../bindings.js";
import { remarksOn } from "../../source/annotations.js";
import { propertiesOf } from "../../source/classes.js";
import { type Field, fieldOf } from "../../source/fields.js";
import { attempt, fail } from "../../source/places.js";
import { attributeOf } from "../members/attributes.js";
import { type ClassEntry, type Context, lineageOf } from "../context.js";
import { childOf } from "../members/elements.js";
import { addAttribute, addChild, holderAt, membersOf } from "../members/holders.js";
import { inventName } from "../names.js";
import { idOf, referenceOf } from "../members/references.js";
import { addText } from "../members/text.js";
import { attributeWildcard, wildcardChild } from "../members/wildcards.js";

/** Reads a class's own fields into its type. Its base is complete by now. */
export function fillClass(context: Context, entry: ClassEntry): void {
  const { info, type, base, label } = entry;
  type.attributes = base?.type.attributes ?? [];
  type.attributeWildcard = base?.type.attributeWildcard;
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
  const holder = holderAt(context, entry, field);
  switch (field.role) {
    case "element":
      return addChild(holder, childOf(context, site));
    case "anyElement":
      return addChild(holder, wildcardChild(field));
    case "attribute":
      return addAttribute(holder, attributeOf(context, site));
    case "id":
      checkAlone(entry, field, "XmlId");
      return addAttribute(holder, idOf(context, site));
    case "ref":
      return addAttribute(holder, referenceOf(context, site));
    case "anyAttribute":
      checkAlone(entry, field, "XmlAnyAttribute");
      type.attributeWildcard = attributeWildcard(field);
      return;
    case "text":
      return addText(context, holder, site);
    case "parent":
      if (field.shape.kind !== "object") {
        fail(
          field.node,
          `${field.label} is set to the object that holds this one: declare it with that one's class, and use a field for each class`,
        );
      }
  }
}

function checkAlone(entry: ClassEntry, field: Field, annotation: string): void {
  const other = lineageOf(entry)
    .flatMap(({ fields }) => fields)
    .find(({ role }) => role === field.role);
  if (other) fail(field.node, `${other.label} and ${field.label} are both ${annotation}: keep one`);
}

export function bindingOf({ classes }: Context, entry: ClassEntry): SourceClass {
  const { info, label, fields } = entry;
  // A parent's class that the schema does not hold can never be the one being read.
  const parents = fields.flatMap(({ role, key, shape }): [string, ComplexType][] => {
    const parent = role === "parent" && shape.kind === "object" && classes.get(shape.type);
    return parent ? [[key, parent.type]] : [];
  });
  return {
    name: info.name ?? label,
    export: info.export,
    create: info.create,
    ...membersOf(entry),
    anyAttributes: fields.find(({ role }) => role === "anyAttribute")?.key,
    parents: new Map(parents),
  };
}
