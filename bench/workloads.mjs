// The schemas and documents that the benchmark makes for itself. `size` scales each linearly.
const repeat = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join("\n");
const schema = (body) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:bench" targetNamespace="urn:bench"
     elementFormDefault="qualified">${body}</xs:schema>`;
const document = (rows) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<table xmlns="urn:bench" id="t">\n${rows}\n</table>`;

const table = (row) =>
  schema(`
    <xs:element name="table"><xs:complexType>
      <xs:sequence><xs:element name="row" type="Row" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute name="id" type="xs:string"/>
    </xs:complexType></xs:element>
    <xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:pattern value="[A-Z]{3}-\\d+"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="State"><xs:restriction base="xs:string">
      <xs:enumeration value="open"/><xs:enumeration value="closed"/>
    </xs:restriction></xs:simpleType>
    <xs:complexType name="Row">${row}</xs:complexType>`);

/** Each column's type, and its text in a row. */
const COLUMNS = Object.entries({
  code: ["Code", (at) => `ABC-${at}`],
  name: ["xs:string", (at) => `Item number ${at}`],
  count: ["xs:int", (at) => at % 997],
  price: ["xs:decimal", (at) => `${at % 500}.${10 + (at % 90)}`],
  day: ["xs:date", (at) => `2030-0${1 + (at % 9)}-${10 + (at % 18)}`],
  state: ["State", (at) => (at % 3 ? "open" : "closed")],
  urgent: ["xs:boolean", (at) => at % 2 === 0],
});
const columns = (print) => COLUMNS.map(([name, [type, text]]) => print(name, type, text)).join("");

const PROSE =
  "The harbour wall runs a mile out to sea, and on calm evenings half the town walks its length. ";

export const WORKLOADS = {
  "element-heavy": (size = 1) => ({
    xsd: table(
      `<xs:sequence>${columns((name, type) => `<xs:element name="${name}" type="${type}"/>`)}</xs:sequence>`,
    ),
    xml: document(
      repeat(
        8000 * size,
        (at) => `  <row>${columns((name, _, text) => `\n    <${name}>${text(at)}</${name}>`)}\n  </row>`,
      ),
    ),
  }),
  "attribute-heavy": (size = 1) => ({
    xsd: table(columns((name, type) => `<xs:attribute name="${name}" type="${type}" use="required"/>`)),
    xml: document(
      repeat(12_000 * size, (at) => `  <row${columns((name, _, text) => ` ${name}="${text(at)}"`)}/>`),
    ),
  }),
  "text-heavy": (size = 1) => ({
    xsd: table(
      '<xs:sequence><xs:element name="title" type="xs:string"/><xs:element name="body" type="xs:string"/></xs:sequence>',
    ),
    xml: document(
      repeat(
        1000 * size,
        (at) =>
          `  <row><title>Part ${at}</title><body>${PROSE.repeat(10)}Fish &amp; chips. ${PROSE.repeat(10)}</body></row>`,
      ),
    ),
  }),
};

/** A schema of many types that extend and refer to each other. */
export function wideSchema(types) {
  const members = (at) =>
    columns((name, type) => `<xs:element name="${name}${at % 5}" type="${type}" minOccurs="0"/>`);
  const sequence = (at) =>
    `<xs:sequence>${members(at)}<xs:element ref="e${(at * 7 + 1) % types}" minOccurs="0"/></xs:sequence>`;
  const content = (at) =>
    at % 5 === 0
      ? sequence(at)
      : `<xs:complexContent><xs:extension base="T${at - 1}">${sequence(at)}</xs:extension></xs:complexContent>`;
  const definitions = repeat(
    types,
    (at) =>
      `<xs:element name="e${at}" type="T${at}"/><xs:complexType name="T${at}">${content(at)}</xs:complexType>`,
  );
  return table("").replace("</xs:schema>", `${definitions}</xs:schema>`);
}
