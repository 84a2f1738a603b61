import { expect, it } from "vitest";
import { anyValue, parseNode, printNode } from "xsdgen/runtime";
import { BARE, codeFor, inNamespace, XSI } from "../../support/generated.js";
import { element, faultOf, sequence } from "./support.js";

const { readR, writeR, schema } = await codeFor(
  element("r", sequence([element("any", "xs:anyType")])),
  inNamespace("urn:t"),
);

it("prints a root in the XML namespace with its prefix", () => {
  expect(printNode(parseNode("<xml:a/>"))).toBe("<xml:a/>");
});

it("refuses a misspelt key of a node when asked to", () => {
  const any = { namespace: "", local: "a", children: [], atributes: [] };
  expect(faultOf(() => writeR({ any }, { unknownKeys: "error" }))).toContain('"atributes" is no member');
});

it("keeps the meaning of a typed QName under local namespaces", () => {
  const declarations = `xmlns:t="urn:t" xmlns="urn:d" xmlns:xs="http://www.w3.org/2001/XMLSchema" ${XSI}`;
  const value = readR(`<t:r ${declarations}><t:any xsi:type="xs:QName">x</t:any></t:r>`);
  const { any } = readR(writeR(value, { ...BARE, namespaces: "local" }));
  expect(anyValue(schema, any)).toEqual({ namespace: "urn:d", local: "x" });
});

it("takes a namespace that ends in # and a file for a pair of locations", () => {
  const schemaLocation = "http://www.w3.org/2000/09/xmldsig# xmldsig.xsd";
  expect(writeR({ any: parseNode("<a/>") }, { schemaLocation })).toContain(
    `xsi:schemaLocation="${schemaLocation}"`,
  );
});
