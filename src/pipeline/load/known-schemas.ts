/** Schemas that others use without supplying them. A definition in a user's own copy takes precedence. */
import { BUILTIN_NAMES } from "../../runtime/datatypes/index.js";
import { SOAP_ENCODING, XML, XS, XSI } from "../../runtime/xml/index.js";
import type { SchemaDocument } from "./document.js";
import { WSDL_1 } from "./files/references.js";
import { parseTree } from "./tree.js";

const xmlAttributes = `
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>`;

/** SOAP's twin of a built-in type. It is simple here, so that a `soapenc:string` reads as a string. */
function soapTwin(name: string, base: string = name): string {
  return `
  <simpleType name="${name}"><restriction base="${base}"/></simpleType>
  <element name="${name}" type="enc:${name}"/>`;
}

const soapEncoding = `
  ${BUILTIN_NAMES.filter((name) => name !== "anySimpleType" && name !== "NOTATION")
    .map((name) => soapTwin(name))
    .join("")}
  ${soapTwin("base64", "base64Binary")}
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
  <attributeGroup name="arrayMemberAttributes"><attribute ref="enc:position"/></attributeGroup>
  <element name="Array" type="enc:Array"/>
  <complexType name="Array">
    <sequence><any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></sequence>
    <attributeGroup ref="enc:arrayAttributes"/><attributeGroup ref="enc:commonAttributes"/>
  </complexType>
  <element name="Struct" type="enc:Struct"/>
  <complexType name="Struct">
    <sequence><any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></sequence>
    <attributeGroup ref="enc:commonAttributes"/>
  </complexType>`;

const BODIES: ReadonlyMap<string, string> = new Map([
  [XML, xmlAttributes],
  [SOAP_ENCODING, soapEncoding],
]);

export function knownSchema(namespace: string): SchemaDocument | undefined {
  const body = BODIES.get(namespace);
  if (body === undefined) return undefined;
  const root = parseTree(
    `<schema xmlns="${XS}" xmlns:enc="${SOAP_ENCODING}" targetNamespace="${namespace}">${body}</schema>`,
  );
  return { root, namespace, chameleon: false, input: false, imports: new Set(), parts: new Map() };
}

/** WSDL's namespace is imported for `wsdl:arrayType`, which needs no declaration. */
export function needsNoFile(namespace: string): boolean {
  return BODIES.has(namespace) || namespace === XS || namespace === XSI || namespace === WSDL_1;
}
