import { describe, expect, it } from "vitest";
import { checkRules } from "xsdgen/rules";
import {
  parseNode,
  readEach,
  readMember,
  rewrite,
  standardSchema,
  validate,
  validateXml,
  writeChunks,
  writeMember,
  XmlError,
} from "xsdgen/runtime";
import { createClient } from "xsdgen/soap";
import { answering, envelope, generatedFor, ORDER, ORDER_XML, rejectionOf } from "../../soap/support.js";
import { BARE, errorOf, generateFrom, inNamespace, xsd } from "../../support/generated.js";
import { rule, rulesOf, sch } from "./support.js";

const { code } = await generateFrom(
  {
    "bill.xsd": xsd(
      `<xs:element name="bill"><xs:complexType><xs:sequence>
        <xs:element name="line" maxOccurs="unbounded"><xs:complexType>
          <xs:sequence><xs:element name="price" type="xs:decimal"/></xs:sequence>
          <xs:attribute name="unit-code" type="xs:string"/>
        </xs:complexType></xs:element>
        <xs:any namespace="##other" processContents="skip" minOccurs="0"/>
      </xs:sequence></xs:complexType></xs:element>`,
      inNamespace("urn:bill"),
    ),
    "bill-rules.sch": sch(
      '<ns prefix="b" uri="urn:bill"/>' +
        rule("b:price", '<assert id="positive" test="xs:decimal(.) >= 0">below zero</assert>') +
        rule("@unit-code", `<report id="unit" role="warning" test=". = 'lb'">not metric</report>`) +
        rule(
          "/",
          '<report id="draft" test="//comment() | //processing-instruction() | //*:draft">a draft</report>',
        ),
    ),
  },
  { inputs: ["bill.xsd", "bill-rules.sch"] },
);
const { Bill, elements, readBill, writeBill } = code;
const options = { rules: code.rules.BillRules };

const WARNED = { line: [{ price: "1", unitCode: "lb" }] };
const BROKEN = { line: [...WARNED.line, { price: "-1" }] };
const FOUND = [
  { id: "unit", severity: "warning", path: "/bill/line[1]/@unit-code", members: ["line", 0, "unitCode"] },
  { id: "positive", severity: "error", path: "/bill/line[2]/price", members: ["line", 1, "price"] },
];

describe("the option rules", () => {
  it("makes reading and writing throw the first error, and no warning", () => {
    const xml = writeBill(BROKEN);
    expect(errorOf(() => writeBill(BROKEN, options))).toBeInstanceOf(XmlError);
    expect(errorOf(() => writeBill(BROKEN, options))).toMatchObject({
      ...FOUND[1],
      code: "rule",
      text: "below zero",
    });
    expect(errorOf(() => readBill(xml, { ...options, lenient: "all" }))).toMatchObject({
      ...FOUND[1],
      line: 1,
    });
    expect(readBill(writeBill(WARNED, options), options)).toEqual(WARNED);
  });

  it("makes validate and validateXml list all, and standardSchema the errors", () => {
    expect(validate(elements.Bill, BROKEN, options)).toMatchObject(FOUND);
    expect(validateXml(elements.Bill, writeBill(BROKEN), options)).toMatchObject(FOUND);
    for (const input of [undefined, "json"]) {
      const check = standardSchema(elements.Bill, { ...options, input })["~standard"].validate;
      expect(check(WARNED)).toEqual({ value: WARNED });
      expect(check(BROKEN).issues).toMatchObject([
        { message: "[positive] below zero", path: FOUND[1].members },
      ]);
    }
  });

  it("runs the rules beside the schema's faults", () => {
    const value = { line: [{ price: "much" }, { price: "-1" }] };
    const xml = writeBill(BROKEN, BARE).replace(">1<", ">much<").replace(' unit-code="lb"', "");
    const codesOf = (issues) => issues.map((issue) => issue.code).sort();
    expect(codesOf(validateXml(elements.Bill, xml, options))).toEqual(["rule", "rule-error", "value"]);
    expect(codesOf(validate(elements.Bill, value, options))).toEqual(
      expect.arrayContaining(["rule", "value"]),
    );
  });

  it.each([
    '<!-- x --><bill xmlns="urn:bill">LINE</bill>',
    '<bill xmlns="urn:bill">LINE<?x?></bill>',
    '<bill xmlns="urn:bill">LINE<x xmlns="urn:x"><draft/></x></bill>',
  ])("shows rules what the value does not hold, in %s", (text) => {
    const xml = text.replace("LINE", "<line><price>1</price></line>");
    expect(errorOf(() => readBill(xml, options))).toMatchObject({ id: "draft", path: "/", members: [] });
  });

  it("takes the element in an envelope for the root", () => {
    const xml = `<!-- outside --><e><draft/>${writeBill(BROKEN, BARE)}</e>`;
    expect(errorOf(() => readBill(xml, { ...options, within: true }))).toMatchObject({
      id: "positive",
      members: FOUND[1].members,
    });
  });

  it("shows rules the prefixes that an envelope declares", async () => {
    const rules = await rulesOf(
      sch(rule("/*", '<report test="namespace::z"><value-of select="namespace::z"/></report>')),
    );
    const xml = `<e xmlns:z="urn:z">${writeBill(WARNED, BARE)}</e>`;
    expect(errorOf(() => readBill(xml, { rules, within: true })).text).toBe("urn:z");
    const [service] = Object.values((await generatedFor("shop")).code.services);
    const fetch = answering(envelope(ORDER_XML).replace("Body>", 'Body xmlns:z="urn:z">'));
    const client = createClient(service, { fetch, read: { rules } });
    expect((await rejectionOf(client.getOrder({ id: 1 }))).text).toBe("urn:z");
  });

  it("shows rules the declared name of what a repair or an alias accepts", () => {
    const xml = '<bill xmlns="urn:old"><line unit="lb"><price>-1</price></line></bill>';
    const lax = { ...options, lenient: true, aliases: { unit: "unit-code" } };
    expect(validateXml(elements.Bill, xml, lax)).toMatchObject([FOUND[0], { id: "positive" }]);
  });

  it("names the places and members of a user's own class alike on reading and writing", async () => {
    const files = {
      "shop.ts": `/** @XmlRoot({ name: "shop" }) */ export class Shop {
        /** @XmlElement({ path: "head", name: "n" }) */ count!: number;
        /** @XmlMap({ item: "p", key: "k" }) */ prices!: Map<string, number>; }`,
      "all.sch": sch(rule("n | p", '<report test="true()"/>')),
    };
    const own = (await generateFrom(files, { inputs: Object.keys(files) })).code;
    const value = { count: 1, prices: new Map([["tea", 2]]) };
    const found = [
      { path: "/shop/head/n", members: ["count"] },
      { path: "/shop/prices/p[1]", members: ["prices", "tea"] },
    ];
    expect(validate(own.elements.Shop, value, { rules: own.rules.All })).toMatchObject(found);
    expect(validateXml(own.elements.Shop, own.writeShop(value), { rules: own.rules.All })).toMatchObject(
      found,
    );
  });

  it("makes rewrite refuse a change that breaks a rule", () => {
    const xml = writeBill({ line: [{ price: "1" }] });
    expect(rewrite(elements.Bill, xml, WARNED, options)).toContain('"lb"');
    expect(errorOf(() => rewrite(elements.Bill, xml, BROKEN, options)).id).toBe("positive");
  });

  it("is refused where there is no whole document, or no rule set", async () => {
    const refusal = "cannot take rules, as they need the whole document";
    expect(() => readEach(elements.Bill, Bill, "line", "", options)).toThrow(refusal);
    expect(() => readMember(Bill, "line", "", options)).toThrow(refusal);
    expect(() => writeMember(Bill, "line", [], options)).toThrow(refusal);
    await expect(writeChunks(elements.Bill, WARNED, options).next()).rejects.toThrow(refusal);
    expect(() => writeBill(WARNED, { rules: [undefined] })).toThrow('expected one of the generated "rules"');
  });

  it("holds the bodies of SOAP messages to the rules", async () => {
    const rules = await rulesOf(sch(rule("*:item", `<report id="tea" test=". = 'tea'"/>`)));
    const [service] = Object.values((await generatedFor("shop")).code.services);
    const fetch = answering(envelope(ORDER_XML));
    const client = createClient(service, { fetch, read: { rules } });
    expect(await rejectionOf(client.getOrder({ id: 1 }))).toMatchObject({
      id: "tea",
      members: ["order", "item", 0],
    });
    expect(await createClient(service, { fetch }).getOrder({ id: 1 })).toEqual(ORDER);
    const never = await rulesOf(sch(rule("/*", '<assert id="never" test="false()"/>')));
    const writer = createClient(service, { fetch, write: { rules: never } });
    expect(await rejectionOf(writer.getOrder({ id: 1 }))).toMatchObject({ id: "never" });
  });
});

describe("checkRules", () => {
  it("gives the names in a node the prefixes that it declares", async () => {
    const rules = await rulesOf(sch(rule("* | @*", '<report test="true()"><name/></report>')));
    const node = parseNode('<a xmlns="urn:a" xmlns:p="urn:p"><p:b xml:lang="en" c=""/></a>');
    expect(checkRules(rules, node).map(({ text }) => text)).toEqual(["a", "p:b", "xml:lang", "c"]);
  });

  it("takes text, bytes and nodes, and refuses what is not well-formed", () => {
    const xml = writeBill(BROKEN);
    for (const source of [xml, new TextEncoder().encode(xml), parseNode(xml)]) {
      expect(checkRules(options.rules, source).map(({ id }) => id)).toEqual(["unit", "positive"]);
    }
    expect(errorOf(() => checkRules(options.rules, "<a>\n<b></a>"))).toMatchObject({
      code: "syntax",
      line: 2,
    });
    expect(() => checkRules(options.rules, "bill.xml")).toThrow("is a path or a URL");
    expect(errorOf(() => checkRules(options.rules, xml, { limits: { depth: 2 } })).code).toBe("limit");
  });
});
