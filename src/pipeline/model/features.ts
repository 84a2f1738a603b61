import type { Features } from "../../runtime/linked/index.js";
import {
  ANY_TYPE,
  type ElementDef,
  type ParticleDef,
  typeOfElement,
  type TypeRef,
} from "../../runtime/table/index.js";
import type { Model } from "./model.js";

/** The optional parts of the runtime that a model's table needs, in alphabetical order. */
export function featuresOf({ table, sources }: Model): (keyof Features)[] {
  const needed = new Set<keyof Features>();
  if (table.hasAssertions) needed.add("assertions");
  if (table.conversions) needed.add("conversions");
  if (table.xsdVersion) needed.add("xsd11");
  if (Object.values(table.bindings).some(({ flat }) => flat)) needed.add("flattened");
  if (sources.length > 0) needed.add("ownClasses");

  /** A type with a key is visited as an entry of the table. Only those in place are followed. */
  function use(type: TypeRef | undefined): void {
    if (type === ANY_TYPE) needed.add("wildcards");
    if (typeof type !== "object") return;
    if ("union" in type) needed.add("unions");
    else use("list" in type ? type.list : type.restricts);
  }

  function visitElement(element: ElementDef): void {
    use(typeOfElement(table, element));
    for (const { type } of element.alternatives ?? []) use(type);
  }

  function visitParticle(particle: ParticleDef): void {
    if ("any" in particle) needed.add("wildcards");
    else if ("element" in particle) visitElement(particle);
    else if ("sequence" in particle) particle.sequence.forEach(visitParticle);
    else if ("choice" in particle) particle.choice.forEach(visitParticle);
    else if ("all" in particle) particle.all.forEach(visitParticle);
  }

  for (const type of Object.values(table.types)) {
    if (!("complex" in type)) {
      use(type);
      continue;
    }
    if (type.anyAttribute || type.openContent) needed.add("wildcards");
    if (type.content) visitParticle(type.content);
    [type.extends, type.text, ...(type.attributes ?? []).map((attribute) => attribute.type)].forEach(use);
  }
  Object.values(table.elements).forEach(visitElement);
  Object.values(table.groups ?? {}).forEach(visitParticle);
  for (const attribute of Object.values(table.attributes ?? {})) use(attribute.type);
  for (const { map } of Object.values(table.bindings)) [map?.key, map?.value].forEach(use);
  return [...needed].sort();
}
