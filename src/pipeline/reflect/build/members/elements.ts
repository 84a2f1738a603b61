/** The fields that are child elements. */
import type { ElementDeclaration, Particle, Type } from "../../../schema/components.js";
import type { SourceTraits } from "../../bindings.js";
import { annotationOf } from "../../source/annotations.js";
import type { Field } from "../../source/fields.js";
import { fail, positionOf } from "../../source/places.js";
import type { ArrayShape } from "../../source/shapes.js";
import { choiceOf } from "./choices.js";
import { contentTypeOf, itemTypeOf, wrapperOf, wrapperType } from "../types/content.js";
import { type Child, type Context, element, type Site } from "../context.js";
import { mapEntries } from "./maps.js";
import { nameOf } from "../names.js";
import { isOneValue } from "../types/simple.js";
import { bound, collectionTraits, listTraits, refuseOptions } from "./traits.js";
import { valueConstraintOf, widenedShapeOf } from "../types/values.js";

/** What a field puts into its holder's content. */
interface Occurrence {
  readonly term: Particle["term"];
  readonly max: number;
  /** An array or a map, which is empty where the XML has nothing. */
  readonly isCollection: boolean;
  readonly traits: SourceTraits;
}

export function childOf(context: Context, site: Site): Child {
  const { field } = site;
  const { term, max, isCollection, traits } = occurrenceOf(context, site);
  if (max > 1 && field.nullable) {
    const cure = traits.map ? "remove wrapper: false" : "put one around its items with @XmlArray()";
    fail(field.node, `${field.label} has no element that could be nil: ${cure}, or use ? for | null`);
  }
  const { documentation } = field;
  const at = positionOf(field.node);
  const min = field.optional || (isCollection && !field.nullable) ? 0 : 1;
  const described =
    term.kind === "element" ? { term: { ...term, documentation, at } } : { term, documentation };
  return {
    field,
    particle: { min, max, at, ...described },
    binding: bound(field, traits, min === 0 && !field.optional),
  };
}

function occurrenceOf(context: Context, outer: Site): Occurrence {
  const { field } = outer;
  const { label, node, options, shape, nullable } = field;
  const { namespace = outer.namespace } = options;
  const site = { ...outer, namespace: namespace || outer.namespace };
  const array = repeatedOf(field);
  const isChoice = annotationOf(field, "XmlChoice") !== undefined;
  const named = (type: Type, nillable: boolean): ElementDeclaration =>
    element(namespace, nameOf(context, field, "XmlElement"), type, nillable);

  if (shape.kind === "unsupported" && !options.converter && !isChoice)
    fail(node, `${label} ${shape.problem}`);
  if (annotationOf(field, "XmlMap") && shape.kind !== "map")
    fail(node, `${label} is neither a Map nor a Record: declare it as one, or remove XmlMap`);

  if (annotationOf(field, "XmlArray")) {
    if (!array) fail(node, `${label} is not an array of elements: declare it as one, or remove XmlArray`);
    if (isChoice) refuseOptions(field, ["item"], "XmlChoice names its items");
    const type = isChoice
      ? wrapperOf(context, site, choiceOf(context, array.item, site), {
          ...collectionTraits(array),
          choice: true,
        })
      : wrapperType(context, array, site, options.item);
    return { term: named(type, nullable), max: 1, isCollection: true, traits: {} };
  }
  const occurs = array ? { max: Infinity, isCollection: true } : { max: 1, isCollection: false };
  if (isChoice) {
    refuseOptions(field, ["name", "where", "aliases"], "XmlChoice names its elements");
    const term = choiceOf(context, array?.item ?? field, site);
    return { ...occurs, term, traits: { ...collectionTraits(shape), choice: true } };
  }
  if (array) {
    const term = named(itemTypeOf(context, array.item.shape, site), array.item.nullable);
    return { ...occurs, term, traits: collectionTraits(array) };
  }
  if (shape.kind === "map" && options.wrapper === false) {
    refuseOptions(field, ["name", "where"], "it has no element of its own");
    const { term, map } = mapEntries(context, shape, site);
    if (term.kind === "wildcard") refuseOptions(field, ["aliases"], "its keys are the names of its elements");
    return { term, max: Infinity, isCollection: true, traits: { map } };
  }
  const type = contentTypeOf(context, widenedShapeOf(field), site);
  return {
    term: { ...named(type, nullable), ...valueConstraintOf(context, field, type) },
    max: 1,
    isCollection: type.kind === "complex" && context.maps.has(type),
    traits: listTraits(field),
  };
}

/** The array that takes an element for each item. Of an array of arrays, only the inner can be a list. */
function repeatedOf({ shape, options }: Field): ArrayShape | undefined {
  if (shape.kind !== "array") return undefined;
  return !isOneValue(options) || shape.item.shape.kind === "array" ? shape : undefined;
}
