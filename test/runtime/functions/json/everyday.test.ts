import { describe, expect, it } from "vitest";
import { clone, fromJson, toJson } from "xsdgen/runtime";
import { BARE, codeFor, XSI } from "../../../support/generated.js";
import { attribute, element, faultOf, MANY, OPTIONAL, sequence, withText } from "../../write/support.js";

const simple = (body) => `<xs:simpleType>${body}</xs:simpleType>`;
const code = await codeFor(
  element(
    "r",
    sequence(
      [
        element("id", "xs:long"),
        element("blob", "xs:hexBinary", OPTIONAL),
        element("color", simple('<xs:union memberTypes="xs:boolean xs:hexBinary"/>'), OPTIONAL),
        element("list", simple('<xs:list itemType="xs:long"/>'), OPTIONAL),
        element("ratio", "xs:double", OPTIONAL),
        element("price", "xs:decimal", OPTIONAL),
        element(
          "padded",
          simple('<xs:restriction base="xs:decimal"><xs:pattern value="\\d+\\.\\d\\d"/></xs:restriction>'),
          OPTIONAL,
        ),
        element("either", simple('<xs:union memberTypes="xs:int xs:decimal"/>'), OPTIONAL),
        element("note", "xs:string", `${OPTIONAL} nillable="true"`),
        element("size", "Size", `${MANY} nillable="true"`),
        `<xs:choice ${MANY}>${element("big", "xs:integer")}${element("text")}</xs:choice>`,
      ],
      attribute("serial", "xs:long"),
    ),
  ) +
    withText("Size", "xs:long", attribute("max", "xs:long")) +
    element("count", "xs:long") +
    element("bytes", "xs:base64Binary") +
    element("ids", sequence([element("id", "xs:long", MANY)])),
);
const { R } = code.elements;

describe("JSON.stringify of what a reader returns", () => {
  const xml =
    `<r ${XSI} serial="1"><id>9007199254740993</id><blob>FF</blob><color>FF0000</color><list>1 2</list>` +
    '<size>3</size><size xsi:nil="true" max="4"/><big>5</big><text>t</text></r>';

  it("spells a bigint and bytes as toJson does, wherever they are", () => {
    const value = code.readR(xml);
    expect(JSON.parse(JSON.stringify(value))).toEqual(toJson(R, value));
    expect(code.writeR(fromJson(R, JSON.stringify(clone(value))), BARE)).toBe(xml);
    expect(value.id).toBe(9007199254740993n);
  });

  it("does so for a root that has no class", () => {
    const roots = [
      code.read("<count>1</count>"),
      code.readBytes("<bytes>/w==</bytes>"),
      code.readIds("<ids><id>2</id></ids>"),
    ];
    expect(JSON.stringify(roots)).toMatch(/^\[\{"name":"count","value":"1"\},"\/w==",.*\["2"\]/);
  });

  it("does so for a Buffer that was assigned, and leaves all else as it is", () => {
    const value = new code.R({ id: 1n, blob: Buffer.of(255), ratio: NaN });
    expect(JSON.stringify(value)).toBe('{"id":"1","blob":"/w==","ratio":null}');
    expect(Object.keys(value)).toEqual(["id", "blob", "ratio"]);
  });

  it("gives way to a subclass's own toJSON", () => {
    class Mine extends code.R {
      toJSON() {
        return "mine";
      }
    }
    expect(JSON.stringify(new Mine({ id: 1n }))).toBe('"mine"');
  });
});

describe("fromJson", () => {
  it("takes a number for a decimal or a long", () => {
    expect(
      fromJson(R, { id: 7, price: 19.99, padded: 2.5, either: 1.5, list: [1], ratio: 0.1 + 0.2 }),
    ).toEqual({
      id: 7n,
      price: "19.99",
      padded: "2.50",
      either: "1.5",
      list: [1n],
      ratio: 0.1 + 0.2,
    });
    expect(fromJson(R, { id: 7, price: 1e-7, either: 2 })).toEqual({ id: 7n, price: "0.0000001", either: 2 });
  });

  it.each([
    '{ "id": 9007199254740993 }',
    '{ "id": 1, "price": 0.12345678901234567891 }',
    '{ "id": 1, "price": 1e21 }',
  ])("refuses a number that may have been rounded: %s", (json) => {
    expect(faultOf(() => fromJson(R, json))).toMatch(/^value \/r\/\w+: the number .* give it as a string$/);
  });

  it("takes the bytes of a request body", () => {
    expect(fromJson(R, Buffer.from('{ "id": 7, "note": "é" }'))).toEqual({ id: 7n, note: "é" });
    expect(faultOf(() => fromJson(R, Buffer.of(34, 0xe9, 34)))).toMatch(/^syntax this is not JSON/);
  });

  it("takes null for an absent member, unless it is nillable", () => {
    const value = fromJson(R, { id: 1, serial: null, price: null, size: null, note: null });
    expect({ ...value }).toStrictEqual({ id: 1n, note: null });
  });

  it("names null for a required member, and for a key that is no member", () => {
    expect(faultOf(() => fromJson(R, { id: null }))).toBe('missing /r: missing <id>: set the member "id"');
    expect(faultOf(() => fromJson(R, { id: 1, prize: null }))).toMatch(/has no member "prize"/);
  });

  it("names the member that a key in the schema's spelling is meant for", () => {
    expect(faultOf(() => fromJson(R, { ID: 1 }))).toBe(
      'unexpected /r: R has no member "ID": did you mean "id"?',
    );
  });
});

describe("a number in JSON text", () => {
  const from = (members) => fromJson(code.elements.R, `{ "id": 1, ${members} }`);

  it.each(["12345678.000000000123", "1e-400"])("is not rounded to a decimal from %s", (number) => {
    expect(faultOf(() => from(`"price": ${number}`))).toContain(`the number ${number} has more digits`);
  });

  it("may have padding, or stand for a double, or be text", () => {
    const value = from(
      '"price": 1.500e1, "ratio": 0.10000000000000001, "note": "\\" 15.0000000000000000001"',
    );
    expect(value).toMatchObject({ price: "15", ratio: 0.1 });
  });
});
