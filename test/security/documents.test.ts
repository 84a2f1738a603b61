import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";
import { describe, expect, it, vi } from "vitest";
import { generate } from "xsdgen";
import { readSigned, signatureSlot, signXml } from "xsdgen/security";
import { codeFor, errorOf, folderWith, generateFrom, inNamespace, XSI, xsd } from "../support/generated.js";
import { base64Of, DS, elementIn, EXCLUSIVE, signedByOthers, STRANGER, THEM, US } from "./support.js";

const sequence = (content, attributes = "") =>
  `<xs:complexType><xs:sequence>${content}</xs:sequence>${attributes}</xs:complexType>`;
const element = (name, content, attributes) =>
  `<xs:element name="${name}">${sequence(content, attributes)}</xs:element>`;
const text = (name, type = "xs:string", more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
const ID = '<xs:attribute name="Id" type="xs:ID"/>';
const any = (more = "") => `<xs:any namespace="##any" processContents="skip" ${more}/>`;
const derived = (name, content = "") =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="p:Pet"><xs:sequence>${content}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;

const { code } = await generateFrom({
  "main.xsd": xsd(
    ["ds", "pets", "wild"]
      .map(
        (name) =>
          `<xs:import namespace="${name === "ds" ? DS : `urn:${name}`}" schemaLocation="${name}.xsd"/>`,
      )
      .join("") +
      element("Pay", text("to") + text("sum", "xs:int") + text("pet", "p:Pet", 'minOccurs="0"'), ID) +
      element(
        "Doc",
        element("Slot", '<xs:any namespace="##other" processContents="lax"/>') + text("Day", "xs:date"),
      ) +
      element(
        "Note",
        element("info", text("sum", "xs:int"), ID) +
          text("extra", "xs:string", 'minOccurs="0"') +
          '<xs:element ref="ds:Signature"/>',
      ) +
      element("Batch", any('maxOccurs="unbounded"'), ID),
    `xmlns:ds="${DS}" xmlns:p="urn:pets"`,
  ),
  "ds.xsd": xsd(element("Signature", any('maxOccurs="unbounded"')), inNamespace(DS)),
  "pets.xsd": xsd(
    `<xs:complexType name="Pet"/>${derived("Dog")}${derived("Cat")}`,
    `xmlns:p="urn:pets" ${inNamespace("urn:pets")}`,
  ),
  "wild.xsd": xsd(
    `<xs:import namespace="urn:pets" schemaLocation="pets.xsd"/>${derived("Cat")}`,
    `xmlns:p="urn:pets" ${inNamespace("urn:wild")}`,
  ),
});
const { elements } = code;
const trust = US.cert;
const PAY = '<Pay Id="p"><to>Ann</to><sum>10</sum></Pay>';
const VALUE = { id: "p", to: "Ann", sum: 10 };
const FORGED = '<Pay Id="q"><to>Eve</to><sum>99</sum></Pay>';
const readPay = (xml, options) => readSigned(elements.Pay, xml, { trust, ...options });

function refusalOf(xml, options) {
  const error = errorOf(() => readPay(xml, options));
  expect([error.name, error.code]).toEqual(["XmlError", "signature"]);
  return error.message;
}

/** As one file, which loads far sooner than the hundreds of an inline runtime. */
async function inlineCodeFor(definitions) {
  const folder = folderWith({ "schema.xsd": xsd(definitions) });
  const [input, outDir, outfile] = ["schema.xsd", "out", "bundle.cjs"].map((name) => path.join(folder, name));
  await generate({ inputs: [input], outDir, runtime: "inline" });
  await build({ entryPoints: [path.join(outDir, "index.ts")], bundle: true, format: "cjs", outfile });
  return createRequire(import.meta.url)(outfile);
}

describe("signXml and readSigned", () => {
  it("sign with RSA-SHA256 and exclusive canonicalisation, and change no other text", () => {
    const xml = `<?xml version='1.0'?>\r\n<?keep this?><!-- a --><Pay Id = 'p'>\r\n <to><![CDATA[Ann]]></to><sum>&#49;0</sum></Pay>\n`;
    const signed = signXml(xml, US);
    expect(signed.replace(elementIn(signed, "Signature"), "")).toBe(xml);
    expect([...signed.matchAll(/Algorithm=".*?([^/]*?)"/g)].map(([, name]) => name).join(" ")).toBe(
      "xml-exc-c14n# xmldsig-more#rsa-sha256 xmldsig#enveloped-signature xml-exc-c14n# xmlenc#sha256",
    );
    expect(readPay(signed)).toEqual(VALUE);
    expect(readPay(Buffer.from(signed), { trust: [THEM.cert + US.cert] })).toEqual(VALUE);
  });

  it.each([{}, { cdata: ["to"] }])("keep every kind of line end, written with %o", (options) => {
    const value = { to: "a\u2028b\u0085c\r\nd\t]]>😀", sum: 1 };
    const signed = signXml(code.writePay(value, options), US);
    expect(readPay(signed)).toEqual(value);
    expect(refusalOf(signed.replace("\u2028", "\n"))).toContain("has changed");
  });

  it("fill a slot that the schema demands, with all else still checked", () => {
    const write = (day) => code.writeDoc({ slot: { any: signatureSlot() }, day });
    expect(() => write("nonsense")).toThrow("/Doc/Day");
    for (const signed of [
      signXml(write("2026-01-01"), US),
      signXml("<Doc><Slot/><Day>2026-01-01</Day></Doc>", { ...US, into: "/Doc/Slot" }),
    ]) {
      expect(signed.match(/<(\w+:)?Signature /g)).toHaveLength(1);
      const padded = signed
        .replace("</Signature>", "<Object>unsigned</Object>$&")
        .replace(base64Of(US), base64Of(STRANGER));
      const doc = readSigned(elements.Doc, padded, { trust });
      expect([doc.day, doc.slot.any.local]).toEqual(["2026-01-01", "Signature"]);
      expect(JSON.stringify(doc)).toContain(base64Of(US));
      expect(JSON.stringify(doc)).not.toContain("unsigned");
    }
  });

  it("take a signature that stands beside what it signs, and leave out what is not signed", () => {
    const xml = code.writeNote({
      info: { id: "n1", sum: 3 },
      extra: "x",
      signature: signatureSlot(elements.Signature),
    });
    const signed = signXml(xml, { ...US, id: "n1" });
    expect(signed).toMatch(/<\/extra><Signature .*URI="#n1"/);
    const note = readSigned(elements.Note, signed.replace("<info", "<info><sum>9</sum></info>$&"), { trust });
    expect([note.info, note.extra]).toEqual([{ id: "n1", sum: 3 }, undefined]);
  });

  it("give a slot for a schema that fixes the algorithms", async () => {
    const method = element("SignatureMethod", "", `<xs:attribute name="Algorithm" fixed="${DS}rsa-sha1"/>`);
    const signedInfo = element("SignedInfo", any() + method + any());
    const narrow = await codeFor(element("Signature", signedInfo + any('maxOccurs="2"')), inNamespace(DS));
    expect(narrow.writeSignature(signatureSlot(narrow.elements.Signature))).toContain("#rsa-sha1");
  });

  it("put the signature of a SAML element after its issuer", () => {
    const xml =
      '<Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion" ID="a"><Issuer>i</Issuer><Subject/></Assertion>';
    expect(signXml(xml, { ...US, id: "a" })).toMatch(/<\/Issuer><Signature .*<\/Signature><Subject\/>/);
  });

  it("read an element inside a signed one, and one of several by its id", () => {
    expect(readPay(signXml(`<Batch><a/>${PAY}</Batch>`, { ...US, into: "a" }))).toEqual(VALUE);
    const both = signXml(signXml(`<Batch>${PAY}${FORGED}</Batch>`, { ...US, id: "p" }), {
      ...US,
      id: "q",
      into: "/Batch/Pay",
    });
    expect(refusalOf(both)).toContain("several <Pay> are signed; name one with { id }");
    expect([readPay(both, { id: "p" }).to, readPay(both, { id: "q" }).to]).toEqual(["Ann", "Eve"]);
  });

  it("take SHA-1 and inclusive canonicalisation only by name", () => {
    const named = { algorithm: "rsa-sha1", canonicalization: "inclusive" };
    const signed = signXml(`<Batch xmlns:x="urn:x">${PAY}</Batch>`, { ...US, ...named, id: "p" });
    expect(refusalOf(signed)).toContain('pass { canonicalization: "inclusive", algorithm: "rsa-sha1" }');
    expect(refusalOf(signed, { canonicalization: "inclusive" })).toContain('pass { algorithm: "rsa-sha1" }');
    expect(readPay(signed, named)).toEqual(VALUE);
  });

  it("name a fault in what is signed at its place in the document, and heed the options of reading", () => {
    const signed = signXml(`<Batch>\n<!--\n-->${PAY.replace("<sum>10", "\n  <sum>10.0")}</Batch>`, {
      ...US,
      id: "p",
    });
    expect(errorOf(() => readPay(signed))).toMatchObject({
      code: "value",
      path: "/Batch/Pay/sum",
      line: 4,
      column: 3,
    });
    const onRepair = vi.fn();
    readPay(signed, { lenient: "all", onRepair });
    expect(onRepair.mock.calls).toMatchObject([[{ path: "/Batch/Pay/sum", line: 4 }]]);
  });

  it.each([
    [{ key: "secret" }, "key is not a private key in PEM"],
    [{ cert: "cert.pem" }, "cert is not a certificate in PEM"],
    [{ cert: THEM.cert }, "cert is not the certificate of key"],
    [{ algorithm: "md5" }, 'algorithm cannot be "md5"'],
    [{ id: "none" }, 'no element has the id "none"'],
    [{ into: "/Pay/from" }, 'no element is at "/Pay/from"'],
  ])("say what is wrong with an option: %#", (options, message) => {
    expect(() => signXml(PAY, { ...US, ...options })).toThrow(message);
  });

  it.each([[undefined], [[]], [""], [US.key]])("verify against nothing but certificates: %#", (given) => {
    expect(() => readPay(signXml(PAY, US), { trust: given })).toThrow(
      "trust must be one or more certificates",
    );
  });
});

describe("readSigned", () => {
  const signed = signXml(PAY, { ...US, id: "p" });
  const signature = elementIn(signed, "Signature");
  const withTransform = (markup) => signed.replace(`<Transform Algorithm="${EXCLUSIVE}"/>`, markup);

  it.each([
    ["no signature", PAY, "the document is not signed"],
    [
      "a slot that was never filled",
      code.writeDoc({ slot: { any: signatureSlot() }, day: "2026-01-01" }),
      "no signature covers",
    ],
    [
      "another version",
      signXml(PAY.replace("Pay", 'Pay xmlns="urn:2"'), US),
      "expected Pay, but found {urn:2}Pay",
    ],
    ["a changed value", signed.replace("Ann", "Eve"), "/Pay (1:1): this element has changed"],
    ["an instruction in signed text", signed.replace("Ann", "A<?x nn?>"), "has changed"],
    ["a certificate that the document brings", signXml(PAY, STRANGER), "no trusted certificate"],
    [
      "a stranger who brings ours",
      signXml(PAY, STRANGER).replace(base64Of(STRANGER), base64Of(US)),
      "no trusted certificate",
    ],
    [
      "a digest that was made anew",
      signXml(FORGED, US).replace(/<SignatureValue>.*?</, /<SignatureValue>.*?</.exec(signed)[0]),
      "no trusted certificate",
    ],
    [
      "an id that occurs twice",
      `<Batch>${signed}${FORGED.replace('"q"', '"p"')}</Batch>`,
      'the id "p" occurs twice',
    ],
    ["that id under another name", `<Batch><a ID="p"/>${signed}</Batch>`, "no signature covers"],
    [
      "a signature over another element",
      signXml(`<Batch><a Id="a"/>${PAY}</Batch>`, { ...US, id: "a" }),
      "no signature covers the element <Pay>",
    ],
    [
      "a copy inside the signature",
      signXml("<Batch/>", US).replace(
        "</Signature>",
        `<Object>${FORGED.replace("Pay", 'Pay xmlns=""')}</Object>$&`,
      ),
      "no signature covers",
    ],
    [
      "an XPath transform",
      withTransform(
        '<Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><XPath>1</XPath></Transform>',
      ),
      "is not accepted",
    ],
    [
      "an XSLT transform",
      withTransform('<Transform Algorithm="http://www.w3.org/TR/1999/REC-xslt-19991116"/>'),
      "is not accepted",
    ],
    [
      "a chain of transforms",
      withTransform(`<Transform Algorithm="${EXCLUSIVE}"/>`.repeat(2)),
      "may only leave out the signature",
    ],
    ["HMAC", signed.replace(/http[^"]*#rsa-sha256/, `${DS}hmac-sha1`), "is not accepted"],
    [
      "a reference to a file",
      signed.replace("</SignedInfo>", '<Reference URI="other.xml"/>$&'),
      'not to "other.xml"',
    ],
    [
      "a reference in another namespace",
      signed.replace("</SignedInfo>", '<Reference xmlns="urn:x"/>$&'),
      "unexpected element <Reference>",
    ],
    [
      "a second SignedInfo",
      signed.replace("<KeyInfo>", `${elementIn(signed, "SignedInfo")}$&`),
      "cannot be checked",
    ],
    [
      "very many references",
      signed.replace(/<Reference.*<\/Reference>/, (all) => all + '<Reference URI="#x"/>'.repeat(20)),
      "between 1 and 20",
    ],
    [
      "a namespace that would be repeated without end",
      `<Batch xmlns:x="${"x".repeat(50_000)}">${"<x:a/>".repeat(100)}${signed}</Batch>`,
      "too long",
    ],
    ["an instruction added before the whole", `<?xsdgen-start?>${signXml(PAY, US)}`, "has changed"],
    [
      "signatures without end",
      `<Batch>${"<Signature/>".repeat(15_001)}${signed}</Batch>`,
      "too many signatures",
    ],
    ["XML 1.1", `<?xml version="1.1"?>${signed}`, "no canonical form"],
  ])("refuses %s", (_, xml, message) => {
    expect(refusalOf(xml)).toContain(message);
  });

  it("refuses a DOCTYPE, which could add what was not signed", () => {
    expect(() => readPay(`<!DOCTYPE Pay [<!ATTLIST to x CDATA "y">]>${signed}`)).toThrow(
      "must not have a DOCTYPE",
    );
  });

  it("reads with code that has an inline runtime, into its classes and with all its checks", async () => {
    const content =
      text("n", "xs:int", 'maxOccurs="2"') + '<xs:any namespace="##other" processContents="lax"/>';
    const more = '<xs:attribute name="unit" default="kg"/><xs:assert test="count(n) = 1"/>';
    const inline = await inlineCodeFor(element("R", content, more));
    const read = (xml) => readSigned(inline.elements.R, signXml(xml, US), { trust, assertions: true });
    const xml = '<R><n>1</n><x xmlns="urn:x"/></R>';
    const value = read(xml);
    expect([value instanceof inline.R, value.unit]).toEqual([true, "kg"]);
    expect(inline.writeR(value)).toBe(inline.writeR(inline.readR(xml)));
    expect(() => read(xml.replace("1", "one"))).toThrow("/R/n");
    expect(() => read(xml.replace("<n>", "<n>2</n><n>"))).toThrow("count(n) = 1");
  });

  it("refuses a parent that only a wildcard or lenient reading would put a signed element into", () => {
    const xml = signXml('<Batch><other Id="o"/></Batch>', { ...US, id: "o", into: "/Batch" });
    expect(() => readSigned(elements.Batch, xml, { trust })).toThrow("no signature covers");
    expect(refusalOf(xml.replaceAll("Batch", "Pay"), { lenient: ["missing"] })).toContain(
      "no signature covers",
    );
  });

  it("does not choose by the id of a parent, which is not signed", () => {
    const xml = signXml('<Note><info Id="b"><sum>1</sum></info></Note>', { ...US, id: "b", into: "/Note" });
    const read = (id) => readSigned(elements.Note, xml.replace("<Note>", '<Note Id="a">'), { trust, id });
    expect(read("b").info.sum).toBe(1);
    expect(() => read("a")).toThrow('no signature covers the element <Note> with the id "a"');
  });

  it.each([
    '<script xmlns="http://www.w3.org/1999/xhtml">a &lt; b</script>',
    '<textarea xmlns="http://www.w3.org/1999/xhtml"><b/></textarea>',
    "<?note a\u2028b?>",
  ])("neither signs nor reads %j, which xml-crypto takes for other text", (content) => {
    const xml = `<Batch>${content}</Batch>`;
    expect(() => signXml(xml, US)).toThrow("xml-crypto misreads");
    const signed = signXml("<Batch>X</Batch>", US).replace(">X<", `>${content}<`);
    expect(() => readSigned(elements.Batch, signed, { trust })).toThrow("xml-crypto misreads");
  });

  it("refuses a parent of which only a child is signed", () => {
    const xml = signXml(`<Batch>${PAY}</Batch>`, { ...US, id: "p", into: "/Batch" });
    expect(errorOf(() => readSigned(elements.Batch, xml, { trust })).code).toBe("signature");
  });

  it.each([
    ["before the signed one", `<Batch>${FORGED}${signed}</Batch>`],
    ["around it", FORGED.replace("</Pay>", `${signed}$&`)],
    ["that has taken its signature", `<Batch>${FORGED.replace("</Pay>", `${signature}$&`)}${PAY}</Batch>`],
    [
      "that hides it in the signature",
      FORGED.replace(
        "</Pay>",
        `${signature.replace("</Signature>", `<Object><a xmlns="">${PAY}</a></Object>$&`)}$&`,
      ),
    ],
    ["that a stranger has signed", `<Batch>${signXml(FORGED, { ...STRANGER, id: "q" })}${signed}</Batch>`],
  ])("never reads a copy %s", (_, xml) => {
    expect(readPay(xml)).toEqual(VALUE);
  });

  it("reads all of a text that a comment has split", () => {
    expect(readPay(signed.replace("Ann", "A<!-- -->nn").replace("<DigestValue>", "$&<!--AAAA-->"))).toEqual(
      VALUE,
    );
  });

  describe("with a prefix that only xsi:type uses", () => {
    const withPet = (type, declared = 'xmlns:p="urn:pets"') =>
      `<Pay ${XSI} ${declared}><to>Ann</to><sum>1</sum><pet xsi:type="${type}"/></Pay>`;

    it("is signed with it", () => {
      const xml = signXml(withPet("p:Cat"), US);
      expect(readPay(xml).pet.constructor).toBe(code.readPay(withPet("p:Cat")).pet.constructor);
      expect(refusalOf(xml.replace("urn:pets", "urn:wild"))).toContain("has changed");
    });

    it("takes another signer's only where the schema leaves no choice", () => {
      expect(readPay(signedByOthers(withPet("p:Dog"), ["*"])).pet).toBeInstanceOf(code.Dog);
      const rebound = signedByOthers(withPet("p:Cat"), ["*"]).replace("urn:pets", "urn:wild");
      expect(refusalOf(rebound)).toContain(
        '/Pay/pet (1:103): the signature does not cover the namespace of the type "p:Cat"',
      );
    });
  });
});
