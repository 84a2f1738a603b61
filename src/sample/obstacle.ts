/** Says where and why an element can have no valid sample. */
import { XmlError } from "../runtime/base/index.js";
import type { Datatype } from "../runtime/datatypes/index.js";
import { ComplexType, type Element, type Particle } from "../runtime/linked/index.js";
import type { Sizes } from "./sizes.js";
import { hasValue, whyNoValue } from "./values/index.js";

/** For an element whose size is infinite. */
export function obstacleIn(sizes: Sizes, root: Element): XmlError {
  const visited = new Set<ComplexType>();
  let path = "";
  const because = (reason: string, step = ""): XmlError => noSample(reason, path + step);
  const inValue = (type: Datatype, step = ""): XmlError => because(whyNoValue(type), step);

  function inElement(element: Element): XmlError {
    const [variant] = element.alternatives?.variants ?? [];
    if (variant) return inElement(variant);
    path += `/${element.name.local}`;
    if (element.alternatives) return because("each of its type alternatives is xs:error");
    const { type = element.type } = sizes.typesOf(element)[0] ?? {};
    if (!(type instanceof ComplexType)) return inValue(type);
    if (type.abstract) return because(`the type ${type.label} is abstract, and no type may stand in for it`);
    if (visited.has(type)) return because(`the type ${type.label} must contain itself without end`);
    visited.add(type);
    const attribute = type.attributes.find((each) => each.required && !hasValue(each.type));
    if (attribute) return inValue(attribute.type, `/@${attribute.name.local}`);
    return type.text ? inValue(type.text) : inParticle(type.model.root);
  }

  function inParticle({ kind, children, elements, name }: Particle): XmlError {
    const child = children.find((each) => sizes.ofParticle(each) === Infinity);
    if (child) return inParticle(child);
    const [element] = elements.values();
    if (element) return inElement(element);
    if (name) return because(`<${name.local}> is abstract, and no element may stand in for it`);
    return because(`it needs a ${kind === "leaf" ? "wildcard" : "choice"} that admits nothing`);
  }

  return inElement(root);
}

export function noSample(reason: string, path: string): XmlError {
  return new XmlError("value", `no valid sample was found: ${reason}`, { path });
}
