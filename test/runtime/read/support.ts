import { type ReadOptions, XmlError } from "xsdgen/runtime";
import { errorOf } from "../../support/generated.js";

/** An `XmlError` as its code and its message, which starts with its path, line and column. */
export function faultOf(action: () => unknown): string {
  const error = errorOf(action);
  if (!(error instanceof XmlError)) throw error;
  return `${error.code} ${error.message}`;
}

/** Options that note each repair in `log`. */
export function logging(lenient: ReadOptions["lenient"]): ReadOptions & { log: string[] } {
  const log: string[] = [];
  return { lenient, log, onRepair: ({ repair, path }) => log.push(`${repair} ${path}`) };
}

export function hint(repair: string): string {
  return `; to accept it, read with { lenient: true } or { lenient: ["${repair}"] }`;
}

/** The hint for repairs that `lenient: true` lacks. */
export function unsafeHint(...repairs: string[]): string {
  return `; to accept it, read with { lenient: ["${repairs.join('", "')}"] }`;
}

export function element(name: string, type = "xs:string", more = ""): string {
  return `<xs:element name="${name}" type="${type}" ${more}/>`;
}

export function sequence(body: string, occurs = ""): string {
  return `<xs:sequence ${occurs}>${body}</xs:sequence>`;
}

export function complex(name: string, body: string, more = ""): string {
  return `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;
}

/** A global element of an anonymous type. */
export function root(name: string, body: string, more = ""): string {
  return `<xs:element name="${name}"><xs:complexType ${more}>${body}</xs:complexType></xs:element>`;
}

export const OPTIONAL = 'minOccurs="0"';
export const MANY = 'minOccurs="0" maxOccurs="unbounded"';
export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** A member of every shape. */
export const SHOP = `
  <xs:simpleType name="Status">
    <xs:restriction base="xs:string"><xs:enumeration value="Open"/><xs:enumeration value="Done"/></xs:restriction>
  </xs:simpleType>
  ${complex("Tags", sequence(element("tag", "xs:string", MANY)))}
  ${complex("Text", sequence(element("b", "xs:string", MANY)), 'mixed="true"')}
  ${complex("Price", '<xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="unit" default="EUR"/></xs:extension></xs:simpleContent>')}
  ${complex("Line", `${sequence(element("sku") + element("line", "Line", MANY))}<xs:attribute name="n" type="xs:int"/>`)}
  ${complex("Gift", `<xs:complexContent><xs:extension base="Line">${sequence(element("to"))}</xs:extension></xs:complexContent>`)}
  ${complex("Log", sequence(element("title", "xs:string", OPTIONAL) + sequence(element("at", "xs:int", OPTIONAL) + element("what"), MANY)))}
  ${complex("Map", sequence(sequence(element("key") + element("val", "xs:int", OPTIONAL), MANY) + element("end", "xs:string", OPTIONAL)))}
  ${element("tags", "Tags")}
  ${element("count", "xs:integer")}
  ${root(
    "order",
    `${sequence(`
      ${element("id", "xs:int")}
      ${element("status", "Status", OPTIONAL)}
      ${element("express", "xs:boolean", OPTIONAL)}
      ${element("rate", "xs:decimal", OPTIONAL)}
      ${element("sent", "xs:dateTime", `${OPTIONAL} nillable="true"`)}
      ${element("price", "Price", `${OPTIONAL} nillable="true"`)}
      ${element("tags", "Tags", `${OPTIONAL} nillable="true"`)}
      ${element("line", "Line", MANY)}
      ${element("note", "Text", OPTIONAL)}
      ${element("log", "Log", MANY)}
      ${element("map", "Map", MANY)}
      <xs:choice ${MANY}>${element("card")}${element("cash", "xs:int")}</xs:choice>
      ${element("extra", "xs:anyType", OPTIONAL)}
    `)}<xs:attribute name="age" type="xs:int"/>`,
  )}`;

export function order(children: string, attributes = ""): string {
  return `<order${attributes && ` ${attributes}`}><id>1</id>${children}</order>`;
}
