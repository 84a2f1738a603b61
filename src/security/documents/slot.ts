/** A stand-in for a signature, so that a document is valid while it is written, before it can be signed. */
import { XmlError } from "../../runtime/base/index.js";
import { type ElementHandle, parseNode, readElement, type XmlNode } from "../../runtime/core.js";
import { childrenNamed, type Outlined } from "../../soap/outline.js";
import { DS, ENVELOPED, type Suite, suiteOf } from "../signature/algorithms.js";
import { isSignature } from "../signature/verify.js";

/**
 * Marks the place that `signXml` is to put its signature in. It gives a node for a wildcard, or with
 * `elements.Signature` a value for a member of that type.
 */
export function signatureSlot(): XmlNode;
export function signatureSlot<T>(element: ElementHandle<T>): T;
export function signatureSlot(element?: ElementHandle<unknown>): unknown {
  const usual = templateFor(suiteOf({}));
  if (!element) return parseNode(usual);
  try {
    return readElement(element, usual);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // A schema may fix the algorithms, as that of NF-e does.
    return readElement(
      element,
      templateFor(suiteOf({ algorithm: "rsa-sha1", canonicalization: "inclusive" })),
    );
  }
}

function templateFor({ signature, digest, canonicalization }: Suite): string {
  const naming = (local: string, uri: string): string => `<${local} Algorithm="${uri}"/>`;
  const transforms = `<Transforms>${naming("Transform", ENVELOPED)}${naming("Transform", canonicalization)}</Transforms>`;
  return (
    `<Signature xmlns="${DS}"><SignedInfo>` +
    `${naming("CanonicalizationMethod", canonicalization)}${naming("SignatureMethod", signature)}` +
    `<Reference URI="#unsigned">${transforms}${naming("DigestMethod", digest)}<DigestValue/></Reference>` +
    "</SignedInfo><SignatureValue/><KeyInfo><X509Data><X509Certificate/></X509Data></KeyInfo></Signature>"
  );
}

export function isSlot(element: Outlined): boolean {
  return isSignature(element) && childrenNamed(element, DS, "SignatureValue")[0]?.text.trim() === "";
}
