import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { camelCase, literalKey, pascalCase } from "../../../src/pipeline/model/names/spelling.js";
import { codeFor, generateFrom, inNamespace, xsd } from "../../support/generated.js";

const exportsOf = (code) =>
  Object.keys(code)
    .filter((name) => !/^(read|write|schema|elements)$/.test(name))
    .sort();
const element = (name, type = "xs:string") => `<xs:element name="${name}" type="${type}"/>`;
const holding = (name, content) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`;

describe("spelling", () => {
  test.each([
    ["UBLVersionID", "ublVersionId", "UBLVersionID"],
    ["IDType", "idType", "IDType"],
    ["ship-to.address_line", "shipToAddressLine", "ShipToAddressLine"],
    ["ISO8601Date", "iso8601Date", "ISO8601Date"],
    ["ProductIDs", "productIds", "ProductIDs"],
    ["LONG-NAME", "longName", "LONGNAME"],
    ["größe", "größe", "Größe"],
    ["Счёт", "счёт", "Счёт"],
    ["請求書", "請求書", "請求書"],
    ["_3d", "_3d", "_3d"],
    ["_", "_", "_"],
  ])("%s gives the member %s and the type %s", (name, member, type) => {
    expect([camelCase(name), pascalCase(name)]).toEqual([member, type]);
  });

  test("keys of literals stay legible", () => {
    expect(["on-hold", "ON_HOLD", "EUR", "B+", "1st", ""].map(literalKey)).toEqual([
      "OnHold",
      "ON_HOLD",
      "EUR",
      "B+",
      "1st",
      "Empty",
    ]);
  });
});

describe("clashes", () => {
  const other = (uri) => xsd(`<xs:complexType name="Amount"/>${element("id")}`, inNamespace(uri));
  const files = (prefix) => ({
    "main.xsd": xsd(
      `<xs:import namespace="urn:example:money:2" schemaLocation="other.xsd"/><xs:complexType name="Amount"/>${element("id")}
       ${holding("bill", `<xs:element ref="id"/><xs:element ref="${prefix}:id"/>`)}`,
      `${inNamespace("urn:example:bill")} xmlns:${prefix}="urn:example:money:2"`,
    ),
    "other.xsd": other("urn:example:money:2"),
  });

  test("across namespaces all but the inputs' own gain their prefix", async () => {
    const { code } = await generateFrom(files("cbc"));
    expect(exportsOf(code)).toEqual([
      "Amount",
      "Bill",
      "CbcAmount",
      "readBill",
      "readCbcId",
      "readId",
      "writeBill",
      "writeCbcId",
      "writeId",
    ]);
    expect(
      code.readBill('<bill xmlns="urn:example:bill"><id>a</id><id xmlns="urn:example:money:2">b</id></bill>'),
    ).toEqual({ id: "a", cbcId: "b" });
    expect(code.read('<id xmlns="urn:example:money:2">b</id>')).toEqual({ name: "cbc:id", value: "b" });
  });

  test("a prefix that is only a counter gives way to the URI's last word", async () => {
    expect(exportsOf((await generateFrom(files("q1"))).code)).toContain("MoneyAmount");
  });

  test("with inputs in several namespaces each gains its prefix", async () => {
    const { code } = await generateFrom(files("cbc"), { inputs: ["main.xsd", "other.xsd"] });
    expect(exportsOf(code)).toEqual(
      expect.arrayContaining(["BillAmount", "CbcAmount", "readBillId", "readCbcId"]),
    );
  });

  test("anonymous types of one name gain their parents' names", async () => {
    const address = holding("address", element("street"));
    const code = await codeFor(
      holding("buyer", address) + holding("seller", address + holding("bank", element("iban"))),
    );
    expect(exportsOf(code).filter((name) => /^[A-Z]/.test(name))).toEqual([
      "Bank",
      "Buyer",
      "BuyerAddress",
      "Seller",
      "SellerAddress",
    ]);
  });

  test("a number never takes the name that another member really has", async () => {
    const { readRoute } = await codeFor(
      holding("route", element("stop") + element("stop") + element("stop2")),
    );
    expect(readRoute("<route><stop>a</stop><stop>b</stop><stop2>c</stop2></route>")).toEqual({
      stop: "a",
      stop3: "b",
      stop2: "c",
    });
  });

  test("a module is never named like the output's other files", async () => {
    const { outDir } = await generateFrom({
      "a.xsd": xsd('<xs:complexType name="A"/>', 'targetNamespace="urn:x" xmlns:Index="urn:x"'),
    });
    expect(readdirSync(outDir)).toEqual(["index-types.ts", "index.ts", "table.ts"]);
  });
});

test("names: preserve keeps the XML spelling of members", async () => {
  const content = element("UBLVersionID") + element("dock-code") + element("__proto__");
  const { readInvoice, writeInvoice } = await codeFor(holding("invoice", content), "", { names: "preserve" });
  const xml =
    "<invoice><UBLVersionID>2.1</UBLVersionID><dock-code>n</dock-code><__proto__>p</__proto__></invoice>";
  expect(readInvoice(xml)).toEqual({ UBLVersionID: "2.1", "dock-code": "n", __proto___: "p" });
  expect(writeInvoice(readInvoice(xml), { declaration: false })).toBe(xml);
});
