import { expect, it } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { createClient, readDataSet } from "xsdgen/soap";
import { answering, envelope, generatedFor } from "./support.js";

const { services } = (await generatedFor("depot")).code;
const column = (name, type) => `<xs:element name="${name}" type="xs:${type}" minOccurs="0"/>`;
const table = (name, columns, attributes = "") =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${columns}</xs:sequence>${attributes}</xs:complexType></xs:element>`;
const dataSet = (tables, rows, rest = "") => `
  <Rates xmlns="urn:depot" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xmlns:msdata="urn:schemas-microsoft-com:xml-msdata" xmlns:diffgr="urn:schemas-microsoft-com:xml-diffgram-v1">
    <xs:schema id="Set" xmlns="">
      <xs:element name="Set" msdata:IsDataSet="true">
        <xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">${tables}</xs:choice></xs:complexType>
      </xs:element>
    </xs:schema>
    <diffgr:diffgram>${rows && `<Set xmlns="">${rows}</Set>`}${rest}</diffgr:diffgram>
  </Rates>`;
const read = (...parts) => readDataSet(parseNode(dataSet(...parts)));
const RATE = table(
  "Day_x0020_Rate",
  column("Day", "dateTime") + column("Rate_x0025_", "decimal") + column("Deals", "int"),
);

it("an answer's DataSet gives typed rows under their own names, and an empty table none", async () => {
  const rows = `
    <Day_x0020_Rate diffgr:id="R1" msdata:rowOrder="0">
      <Day>2024-02-01T00:00:00+03:00</Day><Rate_x0025_>7.2500</Rate_x0025_><Deals>12</Deals>
    </Day_x0020_Rate>
    <Day_x0020_Rate diffgr:id="R2" diffgr:hasChanges="modified"><Deals xsi:nil="true"/></Day_x0020_Rate>`;
  const before =
    '<diffgr:before><Day_x0020_Rate xmlns="" diffgr:id="R2"><Deals>1</Deals></Day_x0020_Rate></diffgr:before>';
  const fetch = answering(envelope(dataSet(RATE + table("Empty", ""), rows, before)));
  expect(readDataSet(await createClient(services.Depot, { fetch }).rates("t"))).toEqual({
    "Day Rate": [{ Day: "2024-02-01T00:00:00+03:00", "Rate%": "7.2500", Deals: 12 }, { Deals: null }],
    Empty: [],
  });
  expect(read(RATE, "")).toEqual({ "Day Rate": [] });
});

it("a column may be an attribute, hidden, restricted, or of any type", () => {
  const restricted =
    '<xs:element name="Code"><xs:simpleType><xs:restriction base="xs:string"><xs:maxLength value="9"/></xs:restriction></xs:simpleType></xs:element>';
  const attributes =
    '<xs:attribute name="Id" type="xs:long"/><xs:attribute name="On" type="xs:boolean" use="prohibited"/>';
  const row =
    '<T Id="9007199254740993" msdata:hiddenOn="true"><Code xml:space="preserve"> 7 </Code><Any xsi:type="xs:int">7</Any><__proto__>AQ==</__proto__></T>';
  const { T } = read(
    table("T", restricted + column("Any", "anyType") + column("__proto__", "base64Binary"), attributes),
    row,
  );
  expect(Object.entries(T[0])).toEqual([
    ["Id", 9007199254740993n],
    ["On", true],
    ["Code", " 7 "],
    ["Any", 7],
    ["__proto__", Uint8Array.of(1)],
  ]);
});

it("the rows of a nested table are a table like any other", () => {
  const tag =
    '<xs:element name="Tag"><xs:complexType><xs:simpleContent msdata:ColumnName="Size"><xs:extension base="xs:int"/></xs:simpleContent></xs:complexType></xs:element>';
  const tables = table("Order", column("Id", "int") + table("Line", column("Order", "int") + tag));
  const rows = "<Order><Id>1</Id><Line><Order>1</Order><Tag>5</Tag></Line></Order><Order><Id>2</Id></Order>";
  expect(read(tables, rows)).toEqual({
    Order: [{ Id: 1 }, { Id: 2 }],
    Line: [{ Order: 1 }],
    Tag: [{ Size: 5 }],
  });
});

it("what is wrong is named with its place", () => {
  const rows = "<Day_x0020_Rate/><Day_x0020_Rate><Deals>many</Deals></Day_x0020_Rate>";
  expect(() => read(RATE, rows)).toThrow(/^\/diffgram\/Day_x0020_Rate\[2\]\/Deals: "many"/);
  expect(() => read(RATE, "<Other/>")).toThrow(/^\/diffgram\/Other: no schema/);
  expect(() => readDataSet(undefined)).toThrow("expected a DataSet");
});

it("the rows of a nested table have the order that they have in .NET", () => {
  const tables = table("Order", table("Line", column("Id", "int")));
  const line = (id) => `<Line msdata:rowOrder="${id}"><Id>${id}</Id></Line>`;
  const { Line } = read(tables, `<Order>${line(10)}</Order><Order>${line(0)}</Order>${line(2)}`);
  expect(Line).toEqual([{ Id: 0 }, { Id: 2 }, { Id: 10 }]);
});
