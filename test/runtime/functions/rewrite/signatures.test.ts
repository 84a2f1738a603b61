/** xml-crypto signs and verifies, so nothing here rests on our own reading of a signature. */
import { generateKeyPairSync } from "node:crypto";
import { describe, expect, it } from "vitest";
import { SignedXml } from "xml-crypto";
import { rewrite } from "xsdgen/runtime";
import { BARE, generateFrom, inNamespace, xsd } from "../../../support/generated.js";
import { attribute, element, MANY, OPTIONAL, sequence } from "../../write/support.js";

const DSIG = "http://www.w3.org/2000/09/xmldsig#";
const anything = `<xs:any processContents="skip" ${MANY}/>`;
const { code } = await generateFrom({
  "batch.xsd": xsd(
    `<xs:import namespace="${DSIG}" schemaLocation="sig.xsd"/>` +
      element(
        "batch",
        sequence([
          element("note", "xs:string", `${OPTIONAL} nillable="true"`),
          element("bill", "Bill", MANY),
        ]),
      ) +
      sequence(
        [element("total", "xs:double"), `<xs:element ref="ds:Signature" ${OPTIONAL}/>`],
        attribute("Id"),
        'name="Bill"',
      ),
    `${inNamespace("urn:bill")} xmlns:ds="${DSIG}"`,
  ),
  "sig.xsd": xsd(
    element(
      "Signature",
      sequence([
        element("SignedInfo", sequence([anything]), OPTIONAL),
        element("SignatureValue", "xs:base64Binary"),
      ]),
    ),
    inNamespace(DSIG),
  ),
});
const { elements, readBatch, writeBatch } = code;

const pem = { type: "pkcs1", format: "pem" };
const keys = generateKeyPairSync("rsa", {
  modulusLength: 1024,
  publicKeyEncoding: pem,
  privateKeyEncoding: pem,
});

function sign(xml, canonicalization) {
  const signatureAlgorithm = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
  const signer = new SignedXml({
    privateKey: keys.privateKey,
    signatureAlgorithm,
    canonicalizationAlgorithm: canonicalization,
  });
  const xpath = "//*[@Id='signed']";
  const transforms = [`${DSIG}enveloped-signature`, canonicalization];
  signer.addReference({ xpath, transforms, digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256" });
  signer.computeSignature(xml, { location: { reference: xpath, action: "append" } });
  return signer.getSignedXml();
}

function verifies(xml) {
  const verifier = new SignedXml({ publicCert: keys.publicKey });
  verifier.loadSignature(
    /<(\w+:|)Signature[ >].*<\/\1Signature>/s.exec(xml.replace(/<ds:Signature/, `$& xmlns:ds="${DSIG}"`))[0],
  );
  try {
    return verifier.checkSignature(xml);
  } catch {
    return false;
  }
}

describe.each([
  ["exclusive", "http://www.w3.org/2001/10/xml-exc-c14n#"],
  ["inclusive", "http://www.w3.org/TR/2001/REC-xml-c14n-20010315"],
])("a signature with %s canonicalization", (_, canonicalization) => {
  const signed = sign(
    `<batch xmlns="urn:bill">
  <note>first</note>
  <bill Id="signed">
    <total>1.50</total> <!-- net -->
  </bill>
  <bill><total>2</total></bill>
</batch>`,
    canonicalization,
  );
  const edit = (change) => {
    const batch = readBatch(signed);
    change(batch);
    return rewrite(elements.Batch, signed, batch);
  };

  it("verifies, until the document is read and written", () => {
    expect(verifies(signed)).toBe(true);
    expect(verifies(writeBatch(readBatch(signed)))).toBe(false);
  });

  it.each([
    ["a changed value", (batch) => (batch.note = "second")],
    ["a value that needs a new namespace", (batch) => (batch.note = null)],
    ["a new sibling", (batch) => batch.bill.unshift({ total: 3 })],
    ["a move", (batch) => batch.bill.reverse()],
    ["a removal", (batch) => batch.bill.pop()],
  ])("survives %s beside the signed part", (_, change) => {
    const result = edit(change);
    expect(result).not.toBe(signed);
    expect(verifies(result)).toBe(true);
  });

  it("fails after an edit inside it", () => {
    expect(verifies(edit((batch) => (batch.bill[0].total = 15)))).toBe(false);
  });
});

it('is written without a prefix under namespaces: "local"', () => {
  const xml = `<batch xmlns="urn:bill"><bill><total>1</total><Signature xmlns="${DSIG}"><SignatureValue>AAEC</SignatureValue></Signature></bill></batch>`;
  expect(writeBatch(readBatch(xml), { ...BARE, namespaces: "local" })).toBe(xml);
});
