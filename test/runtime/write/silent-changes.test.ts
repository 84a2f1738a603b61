import { describe, expect, it } from "vitest";
import { clone, fromJson, toJson, validate } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, inNamespace, XSI } from "../../support/generated.js";
import { element, MANY, OPTIONAL, root, sequence, XS } from "../read/support.js";

describe("an instance of another version's class", async () => {
  const bank = (bic: string) =>
    root(
      "Bank",
      sequence(
        element(bic, "xs:string", OPTIONAL) +
          sequence(element("Nm") + element(`${bic}2`, "xs:string", OPTIONAL), MANY),
      ),
    );
  const next = await codeFor(bank("BICFI"));
  const versions = [await codeFor(bank("BIC")), await codeFor(bank("BIC"), "", { runtime: "inline" })];

  it.each(versions)("is refused if a member has no place, whichever runtime made it", ({ readBank }) => {
    const old = readBank("<Bank><BIC>BANKDEFF</BIC></Bank>");
    expect(errorOf(() => next.writeBank(old)).message).toBe(
      `/Bank: "bic" is a member of another schema's Bank, but this one has no place for it`,
    );
    expect(validate(next.elements.Bank, readBank("<Bank><Nm>B</Nm><BIC2>C</BIC2></Bank>"))).toHaveLength(1);
    expect(next.writeBank(readBank("<Bank><Nm>B</Nm></Bank>"), BARE)).toBe("<Bank><Nm>B</Nm></Bank>");
  });
});

const union = (name: string, members: string) =>
  `<xs:element name="${name}" ${OPTIONAL}><xs:simpleType><xs:union memberTypes="${members}"/></xs:simpleType></xs:element>`;
const { elements, readR, writeR } = await codeFor(
  `<xs:simpleType name="Digits"><xs:restriction base="xs:string"><xs:pattern value="[0-9]+"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Names"><xs:list itemType="xs:QName"/></xs:simpleType>
  ${root(
    "r",
    `${sequence(element("any", "xs:anySimpleType", OPTIONAL) + element("code", "Digits", OPTIONAL) + union("u", "xs:int xs:token xs:string xs:long xs:hexBinary"))}
    <xs:attribute name="day" type="xs:date" default="2020-01-01"/>
    <xs:attribute name="key" type="xs:hexBinary" default="0102"/>
    <xs:attribute name="q" type="xs:QName" default="xs:int"/>
    <xs:attribute name="inst" type="Digits"/>`,
  )}`,
  inNamespace("urn:t"),
  { map: { "xs:date": "Date" } },
);
const r = (content = "", attributes = "") => `<r xmlns="urn:t"${attributes}>${content}</r>`;
const throughJson = (value) => fromJson(elements.R, JSON.stringify(toJson(elements.R, value)));

describe("a default that is an object", () => {
  it("is each value's own, and is written once it is changed", () => {
    const changed = readR(r());
    changed.day.setUTCFullYear(1999);
    changed.key[0] = 99;
    changed.q.local = "long";
    const other = readR(r());
    expect([other.day, [...other.key], other.q.local]).toEqual([new Date("2020-01-01"), [1, 2], "int"]);
    expect(writeR(other, BARE)).toBe('<r xmlns="urn:t"/>');
    for (const value of [clone(changed), changed, throughJson(changed)])
      expect(writeR(value, BARE)).toMatch(/ day="1999-01-01Z?" key="6302" q="xs:long"/);
  });

  it("can be replaced, and read from a frozen value", () => {
    const value = readR(r());
    value.key = value.key.map((byte) => byte + 1);
    expect(writeR(value, BARE)).toContain('key="0203"');
    expect(Object.freeze(readR(r())).q.local).toBe("int");
  });
});

describe("what a value carries unseen", () => {
  const xml = `<p:r xmlns:p="urn:t" day="2020-02-02-05:00" new="1"/>`;
  it.each([
    ["a spread", (value) => ({ ...value }), [false, true, true, false]],
    ["clone", clone, [true, true, true, true]],
    ["JSON", throughJson, [false, true, true, true]],
    ["structuredClone", structuredClone, [false, false, false, false]],
  ])("survives %s as docs/architecture.md says", (_, copy, expected) => {
    const value = copy(readR(xml, { lenient: true }));
    const written = writeR(value, { timeZone: "UTC" });
    const parts = ["<p:r", 'new="1"', "-05:00"].map((part) => written.includes(part));
    expect([...parts, value.key !== undefined]).toEqual(expected);
  });
});

it("keeps a blank that only a facet refuses, where that is accepted", () => {
  const xml = r("<code/>", ' inst=""');
  expect(writeR(readR(xml, { lenient: "all" }), { ...BARE, validate: false })).toBe(xml);
  expect(readR(xml, { lenient: true })).toEqual({});
});

describe("a QName that xsi:type puts in an xs:anySimpleType", () => {
  const outer = `xmlns:t="urn:t" xmlns:p="urn:outer" ${XSI} ${XS}`;
  const namespaceIn = (xml: string, prefix: string) =>
    [...xml.matchAll(new RegExp(`xmlns${prefix && `:${prefix}`}="([^"]*)"`, "g"))].at(-1)?.[1] ?? "";

  it.each([
    ['xmlns:p="urn:inner" xsi:type="xs:QName">p:x', "p", "urn:inner"],
    ['xmlns:n="urn:inner" xsi:type="t:Names">n:x n:y', "n", "urn:inner"],
    ['xmlns="urn:inner" xsi:type="xs:QName">x', "", "urn:inner"],
    ['xsi:type="xs:QName">x', "", ""],
  ])("keeps its namespace: %s", (rest, prefix, namespace) => {
    const value = readR(`<t:r ${outer}><t:any ${rest}</t:any></t:r>`);
    for (const copy of [value, throughJson(value)]) expect(namespaceIn(writeR(copy), prefix)).toBe(namespace);
  });
});

it.each([
  ["string", " a  b ", " a  b "],
  ["string", "007", "007"],
  ["long", "7", 7n],
  ["hexBinary", "10", Uint8Array.of(16)],
])("keeps a union's xsi:type of xs:%s through JSON", (type, text, expected) => {
  const value = readR(r(`<u xsi:type="xs:${type}">${text}</u>`, ` ${XSI} ${XS}`));
  expect(throughJson(value).u).toEqual(expected);
});
