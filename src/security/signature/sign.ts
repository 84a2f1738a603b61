/** Makes a `ds:Signature`. The caller puts it into its own text, so nothing else of a document is written anew. */
import type { Outlined } from "../../soap/outline.js";
import { CANONICALIZATIONS, ENVELOPED, type Suite } from "./algorithms.js";
import { type Document, idsOf, lineageOf } from "./document.js";
import type { Signer } from "./keys.js";
import { prefixesToList } from "./prefixes.js";
import { checkReadable, forLibrary, newSignedXml } from "./xml-crypto.js";

/** An element to sign by its id, or without one the whole document. */
export interface Target {
  readonly element: Outlined;
  readonly id: string | undefined;
}

export interface Signing {
  readonly signer: Signer;
  readonly suite: Suite;
  readonly targets: readonly Target[];
  /** The element that the signature is to stand in. */
  readonly holder: Outlined;
  /** Whether the references name the transform that leaves the signature out. */
  readonly isEnveloped: boolean;
  /** The markup that tells the receiver which key it is. */
  readonly keyInfo: string;
}

export function signatureFor(document: Document, signing: Signing): string {
  const { signer, suite, targets, holder, isEnveloped, keyInfo } = signing;
  const signed = newSignedXml({
    privateKey: signer.key,
    signatureAlgorithm: suite.signature,
    canonicalizationAlgorithm: suite.canonicalization,
    getKeyInfoContent: () => keyInfo,
  });
  signed.idAttributes = targets.flatMap(({ element, id }) =>
    idsOf(element).flatMap(({ local, value }) => (value === id ? [local] : [])),
  );
  for (const { element, id } of targets) {
    checkReadable(document, element);
    signed.addReference({
      xpath: xpathTo(element),
      isEmptyUri: id === undefined,
      transforms: [...(isEnveloped ? [ENVELOPED] : []), suite.canonicalization],
      digestAlgorithm: suite.digest,
      inclusiveNamespacesPrefixList:
        suite.canonicalization === CANONICALIZATIONS.exclusive ? prefixesToList(element) : [],
    });
  }
  signed.computeSignature(forLibrary(document.text), { location: { reference: xpathTo(holder) } });
  return signed.getSignatureXml();
}

/** By positions, so that no name or id from a document becomes part of an expression. */
function xpathTo(element: Outlined): string {
  return lineageOf(element)
    .map((each) => `/*[${(each.parent?.children.indexOf(each) ?? 0) + 1}]`)
    .join("");
}
