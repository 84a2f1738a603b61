/** Signatures in both directions: documents with xmlsec1, and calls with zeep. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { checkUsernameToken, readSigned, signXml, wsSecurity } from "xsdgen/security";
import { createClient, createHandler, nodeListener } from "xsdgen/soap";
import { DS, EXCLUSIVE, STRANGER, THEM, US } from "../security/support.js";
import { generatedFor, listening, ORDER, recording, wsdlText } from "../soap/support.js";
import { codeFor, folderWith, inNamespace, XSI } from "../support/generated.js";
import { program, PYTHON, run } from "./support.js";

const folder = folderWith({
  "us.pem": US.cert,
  "them.pem": THEM.cert,
  "them.key": THEM.key,
  "stranger.pem": STRANGER.cert,
});

function xmlsec(command, xml) {
  writeFileSync(path.join(folder, "in.xml"), xml);
  const ids = ["Part", "Body", "Timestamp", "Action", "MessageID", "ReplyTo", "To"].flatMap((name) => [
    "--id-attr:Id",
    name,
  ]);
  return run("xmlsec1", [...command.split(" "), ...ids, "in.xml"], folder);
}

const verify = (xml) => xmlsec("verify --pubkey-cert-pem us.pem --trusted-pem us.pem", xml);

describe("xmlsec1", async () => {
  const { elements } = await codeFor(
    `<xs:element name="Part"><xs:complexType><xs:sequence><xs:element name="text" type="xs:string"/><xs:element name="name" type="xs:QName"/>
      <xs:any namespace="##other" processContents="skip"/></xs:sequence><xs:anyAttribute processContents="skip"/></xs:complexType></xs:element>`,
    inNamespace("urn:d"),
  );
  /** What canonicalisers get wrong: line ends, CDATA, the order of prefixes and attributes, and what is inherited. */
  const documentWith = (signature) =>
    `<?xml version="1.0"?>\r\n<?style a?><!-- b --><Doc xmlns="urn:d" xmlns:q="urn:q" xmlns:Z="urn:a" xmlns:b="urn:ab" ${XSI} xml:lang="de">\r\n` +
    `<Part Id="p" Z:z="1\t&#9;\u2028" b:a='"'><text>a\u2028b\u0085<![CDATA[<\u2028>]]><![CDATA[]]>&#13;\r\n<!-- c -->😀</text><name>q:n</name>` +
    `<Z:any xmlns:q="urn:other"><e xmlns="" xsi:nil="true"/>q:x</Z:any>${signature}</Part></Doc>`;
  const VALUE = { text: "a\u2028b\u0085<\u2028>\r\n😀", name: { namespace: "urn:q", local: "n" } };
  const LEGACY = { algorithm: "rsa-sha1", canonicalization: "inclusive" };

  it.each([
    {},
    { id: "p" },
    { id: "p", into: "/Doc", algorithm: "rsa-sha512" },
    LEGACY,
    { id: "p", ...LEGACY },
  ])("verifies a document that we signed with %o", async (options) => {
    const signed = signXml(documentWith(""), { ...US, ...options });
    await verify(signed);
    await expect(verify(signed.replace("urn:q", "urn:r"))).rejects.toThrow(/FAIL/);
  });

  const LISTED = `<InclusiveNamespaces xmlns="${EXCLUSIVE}" PrefixList="q #default"/>`;
  const MODERN = [
    EXCLUSIVE,
    "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
    "http://www.w3.org/2001/04/xmlenc#sha256",
    LISTED,
    {},
  ];
  const OLD = ["http://www.w3.org/TR/2001/REC-xml-c14n-20010315", `${DS}rsa-sha1`, `${DS}sha1`, "", LEGACY];
  it.each([
    ["", ...MODERN],
    ["#p", ...MODERN],
    ["", ...OLD],
    ["#p", ...OLD],
  ])(
    "signs %j with %s so that we read it",
    async (uri, canonicalization, algorithm, digest, listed, options) => {
      const template =
        `<ds:Signature xmlns:ds="${DS}"><ds:SignedInfo><ds:CanonicalizationMethod Algorithm="${canonicalization}">${listed}</ds:CanonicalizationMethod>` +
        `<ds:SignatureMethod Algorithm="${algorithm}"/><ds:Reference URI="${uri}"><ds:Transforms><ds:Transform Algorithm="${DS}enveloped-signature"/>` +
        `<ds:Transform Algorithm="${canonicalization}">${listed}</ds:Transform></ds:Transforms><ds:DigestMethod Algorithm="${digest}"/><ds:DigestValue/>` +
        "</ds:Reference></ds:SignedInfo><ds:SignatureValue/></ds:Signature>";
      const signed = await xmlsec("sign --privkey-pem them.key", documentWith(template));
      const read = (xml) => readSigned(elements.Part, xml, { trust: THEM.cert, ...options });
      expect(read(signed)).toMatchObject(VALUE);
      expect(() => read(signed.replace("q:n", "q:m"))).toThrow("has changed");
    },
  );
});

const { services } = (await generatedFor("shop")).code;

it.each(["ShopSoap", "Modern"])("xmlsec1 verifies a request to %s", async (port) => {
  const fetch = recording(createHandler(services[port], { getOrder: () => ORDER }));
  const extraHeaders = [parseNode("<note>n</note>")];
  await createClient(services[port], {
    fetch,
    extraHeaders,
    mtom: false,
    interceptors: [wsSecurity({ sign: US })],
  }).getOrder({ id: 7 });
  await verify(fetch.requests[0].text);
  await expect(verify(fetch.requests[0].text.replace("id>7", "id>8"))).rejects.toThrow(/FAIL/);
});

it("zeep signs a call that our handler verifies, and verifies our answer", async () => {
  const getOrder = (_, { caller }) => ({ order: { serial: 1n, item: [caller.username] } });
  const interceptors = [
    wsSecurity({ sign: US, trust: THEM.cert }),
    checkUsernameToken({ passwordOf: () => "pä<ss" }),
  ];
  const handler = createHandler(
    services.ShopSoap,
    { getOrder },
    { interceptors, wsdl: { "shop.wsdl": wsdlText("shop") } },
  );
  const url = await listening(nodeListener(handler));
  const call = (trusted) =>
    run(PYTHON, [program("signing.py"), url, "them.key", "them.pem", trusted], folder);
  expect(await call("us.pem")).toBe("ann\n");
  await expect(call("stranger.pem")).rejects.toThrow("SignatureVerificationFailed");
});
