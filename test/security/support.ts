import { SignedXml } from "xml-crypto";
import { identity } from "../support/identities.js";

export const [US, THEM, STRANGER] = ["us", "them", "stranger"].map(identity);
export const DS = "http://www.w3.org/2000/09/xmldsig#";
export const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";
export const WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";
export const WSSE = `${WSS}-wssecurity-secext-1.0.xsd`;
export const WSU = `${WSS}-wssecurity-utility-1.0.xsd`;

export const base64Of = ({ cert }) => cert.replace(/-----.*?-----|\s/g, "");

/** The first element of a name, as it is spelled in the text. */
export const elementIn = (xml, name) => new RegExp(`<${name}[ >].*?</${name}>`, "s").exec(xml)[0];

/** Signs elements by their local names as another program might: with no list of prefixes, and whatever it is told to. */
export function signedByOthers(
  xml,
  locals,
  { into = "*", key = US.key, transforms = [`${DS}enveloped-signature`, EXCLUSIVE] } = {},
) {
  const signer = new SignedXml({
    privateKey: key,
    signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
    canonicalizationAlgorithm: EXCLUSIVE,
  });
  const at = (local) => (local === "*" ? "/*" : `//*[local-name()='${local}']`);
  for (const local of locals)
    signer.addReference({
      xpath: at(local),
      isEmptyUri: local === "*",
      transforms,
      digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
    });
  signer.computeSignature(xml, { location: { reference: at(into) } });
  return signer.getSignedXml();
}
