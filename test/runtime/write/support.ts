import { errorOf } from "../../support/generated.js";

/** An element declaration: of a type by name, or with this content. */
export function element(name, type = "xs:string", more = "") {
  return type.startsWith("<")
    ? `<xs:element name="${name}" ${more}>${type}</xs:element>`
    : `<xs:element name="${name}" type="${type}" ${more}/>`;
}

export function attribute(name, type = "xs:string", more = "") {
  return `<xs:attribute name="${name}" type="${type}" ${more}/>`;
}

/** A complex type with a sequence of particles. */
export function sequence(particles, attributes = "", more = "") {
  return `<xs:complexType ${more}><xs:sequence>${particles.join("")}</xs:sequence>${attributes}</xs:complexType>`;
}

export function extension(name, base, particles) {
  return `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}">
    <xs:sequence>${particles.join("")}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
}

export function withText(name, base, attributes) {
  return `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="${base}">${attributes}
    </xs:extension></xs:simpleContent></xs:complexType>`;
}

export function node(namespace, local, children = [], more = {}) {
  return { namespace, local, attributes: [], children, prefixes: {}, ...more };
}

/** The code and message of the XmlError that a function throws. */
export function faultOf(action) {
  const error = errorOf(action);
  if (error.name !== "XmlError") throw error;
  return `${error.code} ${error.message}`;
}

export const OPTIONAL = 'minOccurs="0"';
export const MANY = 'minOccurs="0" maxOccurs="unbounded"';
