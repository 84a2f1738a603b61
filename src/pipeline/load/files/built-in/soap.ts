/** The types that SOAP's encodings, its attachments and Apache Axis take for granted. */
import { BUILTIN_NAMES } from "../../../../runtime/datatypes/index.js";
import { alias, enumeration } from "./w3c.js";

/** SOAP's twin of a built-in type. It is simple here, so that a `soapenc:string` reads as a string. */
function twin(name: string, base: string = name): string {
  return `${alias(name, base)}<element name="${name}" type="enc:${name}"/>`;
}

const ANY_CHILDREN = '<sequence><any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></sequence>';

const encodedTypes = `
  ${BUILTIN_NAMES.filter((name) => name !== "anySimpleType" && name !== "NOTATION")
    .map((name) => twin(name))
    .join("")}
  ${twin("base64", "base64Binary")}
  <element name="Array" type="enc:Array"/>
  <complexType name="Array">
    ${ANY_CHILDREN}<attributeGroup ref="enc:arrayAttributes"/><attributeGroup ref="enc:commonAttributes"/>
  </complexType>
  <element name="Struct" type="enc:Struct"/>
  <complexType name="Struct">${ANY_CHILDREN}<attributeGroup ref="enc:commonAttributes"/></complexType>`;

/** SOAP 1.1, section 5. */
export const soapEncoding = `
  ${encodedTypes}
  <attribute name="arrayType" type="string"/>
  <attribute name="offset" type="string"/>
  <attribute name="position" type="string"/>
  <attribute name="root" type="boolean"/>
  <attributeGroup name="commonAttributes">
    <attribute name="id" type="ID"/><attribute name="href" type="anyURI"/>
    <anyAttribute namespace="##other" processContents="lax"/>
  </attributeGroup>
  <attributeGroup name="arrayAttributes">
    <attribute ref="enc:arrayType"/><attribute ref="enc:offset"/>
  </attributeGroup>
  <attributeGroup name="arrayMemberAttributes"><attribute ref="enc:position"/></attributeGroup>`;

/** SOAP 1.2 part 2, section 3.1. It has no `Array` or `Struct`, but WSDLs carried over from 1.1 name them. */
export const soap12Encoding = `
  ${encodedTypes}
  <attribute name="id" type="ID"/>
  <attribute name="ref" type="IDREF"/>
  <attribute name="itemType" type="QName"/>
  <attribute name="arraySize" type="enc:arraySize"/>
  <simpleType name="arraySize">
    <restriction base="token"><pattern value="(\\*|[0-9]+)( [0-9]+)*"/></restriction>
  </simpleType>
  <attribute name="nodeType" type="enc:nodeType"/>
  ${enumeration("nodeType", "token", "simple struct array")}
  <attributeGroup name="commonAttributes">
    <attribute ref="enc:id"/><attribute ref="enc:ref"/><attribute ref="enc:nodeType"/>
    <anyAttribute namespace="##other" processContents="lax"/>
  </attributeGroup>
  <attributeGroup name="arrayAttributes">
    <attribute ref="enc:itemType"/><attribute ref="enc:arraySize"/>
  </attributeGroup>`;

/** The `cid:` URL of an attachment (WS-I Attachments Profile 1.0, section 4.4). */
export const swaRef = alias("swaRef", "anyURI");

/** What Axis 1 writes for Java's attachments, collections and DOM nodes. */
export const apacheAxis = `
  ${["DataHandler", "Image", "Multipart", "Source", "octet-stream"].map((name) => alias(name, "base64Binary")).join("")}
  ${alias("PlainText", "string")}
  <complexType name="mapItem">
    <sequence><element name="key" nillable="true"/><element name="value" nillable="true"/></sequence>
  </complexType>
  <complexType name="Map">
    <sequence><element name="item" type="apachesoap:mapItem" minOccurs="0" maxOccurs="unbounded"/></sequence>
  </complexType>
  <complexType name="Vector">
    <sequence><element name="item" nillable="true" minOccurs="0" maxOccurs="unbounded"/></sequence>
  </complexType>
  <complexType name="Element">${ANY_CHILDREN}</complexType>
  <complexType name="Document">${ANY_CHILDREN}</complexType>`;
