/**
 * Checks one `ds:Signature`, and gives the bytes that it covers. Our own parser first refuses all but the plain forms:
 * references within the document, to ids that occur once, with no transform that selects or computes.
 */
import type { SignatureAlgorithm, SignedXml } from "xml-crypto";
import { quote } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import { attributeIn, childrenNamed, elementsIn, type Outlined, standalone } from "../../soap/outline.js";
import { CANONICALIZATIONS, DS, ENVELOPED, optionFor } from "./algorithms.js";
import { type Document, elementWithId, idsOf, refusal } from "./document.js";
import type { Trusted } from "./keys.js";
import { checkReadable, documentForVerifier, forLibrary, newSignedXml } from "./xml-crypto.js";

export interface Trust {
  readonly keys: readonly Trusted[];
  /** The URIs of the algorithms that a signature may name. */
  readonly accepted: ReadonlySet<string>;
}

export interface Verified {
  readonly signer: Trusted;
  /** The canonical text of each element that is signed. Nothing else of the document is to be believed. */
  readonly bytes: ReadonlyMap<Outlined, string>;
  /** The canonical text of the `ds:SignedInfo`. */
  readonly signedInfo: string;
}

/** Each reference is digested before the signer is known, so a stranger must not be able to ask for many. */
const MAX_REFERENCES = 20;

export function isSignature({ namespace, local }: Outlined): boolean {
  return namespace === DS && local === "Signature";
}

export function referencesOf(signature: Outlined): Outlined[] {
  return childrenNamed(childrenNamed(signature, DS, "SignedInfo")[0], DS, "Reference");
}

/** The element that a `ds:Reference` points to. @throws XmlError */
export function targetOf(document: Document, reference: Outlined): Outlined {
  const uri = attributeIn(reference, "URI");
  if (uri === "") return document.root;
  if (uri && /^#[^'(]+$/.test(uri)) return elementWithId(document, uri.slice(1));
  throw refusal(
    `a signature may refer only to this document or to an id in it, not to ${quote(uri ?? "")}`,
    reference,
  );
}

/** @throws XmlError */
export function verify(document: Document, signature: Outlined, trust: Trust): Verified {
  checkForm(signature, trust);
  checkGrowth(document);
  const references = referencesOf(signature);
  const targets = references.map((reference) => targetOf(document, reference));
  for (const target of targets) checkReadable(document, target);
  const verifier = newSignedXml({ publicCert: (trust.keys[0] as Trusted).key });
  verifier.idAttributes = [...new Set(targets.flatMap(idsOf).map(({ local }) => local))];
  const outcome = restrict(verifier, trust);
  let isValid = false;
  try {
    verifier.loadSignature(forLibrary(standalone(document.text, signature)));
    isValid = verifier.checkSignature(documentForVerifier(document.text));
  } catch (error) {
    // Its messages quote the document at any length.
    if (outcome.signedInfo === undefined)
      throw refusal(`the signature cannot be checked: ${quote((error as Error).message)}`, signature);
  }
  const checked = verifier.getReferences();
  const changed = targets[checked.findIndex(({ validationError }) => validationError)];
  if (changed) throw refusal("this element has changed since it was signed", changed);

  const { signer, signedInfo } = outcome;
  if (!isValid || !signer || signedInfo === undefined)
    throw refusal("no trusted certificate has made this signature", signature);
  const texts = verifier.getSignedReferences();
  if (
    texts.length !== targets.length ||
    checked.some(({ uri }, at) => uri !== attributeIn(references[at], "URI"))
  )
    throw refusal("the references of this signature are ambiguous", signature);
  return { signer, signedInfo, bytes: new Map(targets.map((target, at) => [target, texts[at] as string])) };
}

/** xml-crypto finds the parts of a signature by their local names, so none may have a namesake that comes first. */
function checkForm(signature: Outlined, { accepted }: Trust): void {
  const [signedInfo, value] = signature.children;
  const isPart = (element: Outlined | undefined, local: string): element is Outlined =>
    element?.namespace === DS && element.local === local;
  if (!isPart(signedInfo, "SignedInfo") || !isPart(value, "SignatureValue") || value.children.length > 0)
    throw refusal("a signature must begin with <SignedInfo> and <SignatureValue>", signature);
  const { length } = referencesOf(signature);
  if (length === 0 || length > MAX_REFERENCES)
    throw refusal(`a signature must have between 1 and ${MAX_REFERENCES} references`, signedInfo);

  const parts = elementsIn(signedInfo);
  const refused = parts.filter(
    (part) => /(?:Method|Transform)$/.test(part.local) && !accepted.has(algorithmOf(part)),
  );
  if (refused[0]) {
    const options = [...new Set(refused.map((part) => optionFor(algorithmOf(part))))];
    const hint = options.every(Boolean)
      ? `to accept this signature, pass { ${options.join(", ")} }`
      : undefined;
    throw refusal(
      { text: `the algorithm ${quote(algorithmOf(refused[0]))} is not accepted`, hint },
      refused[0],
    );
  }
  for (const part of parts) {
    const namespace = part.local === "InclusiveNamespaces" ? CANONICALIZATIONS.exclusive : DS;
    if (part.namespace !== namespace) throw refusal(`unexpected element <${part.local}>`, part);
    const [first, second, third] = part.local === "Transforms" ? part.children.map(algorithmOf) : [];
    if (third !== undefined || (second !== undefined && (first !== ENVELOPED || second === ENVELOPED)))
      throw refusal("a reference may only leave out the signature, and then canonicalise", part);
  }
}

/** Refuses what would cost xml-crypto far more than the length of the document suggests. */
function checkGrowth({ text, root, elements }: Document): void {
  if (
    elements.filter(({ local }) => /^Signature$|^(?:Signature|Canonicalization)Method$/.test(local)).length >
    15_000
  )
    throw refusal("the document has too many signatures to search", root);
  // The canonical form may repeat a namespace for every name in it.
  const names = elements.flatMap((element): readonly QName[] => [element, ...element.attributes]);
  if (names.reduce((sum, { namespace }) => sum + namespace.length, 0) > 30 * text.length)
    throw refusal("the namespaces of this document are too long to canonicalise", root);
}

function algorithmOf(part: Outlined): string {
  return attributeIn(part, "Algorithm") ?? "";
}

/** Leaves the verifier only the accepted signature algorithms, each of which tries every trusted key. */
function restrict(
  verifier: SignedXml,
  { keys, accepted }: Trust,
): { signer?: Trusted | undefined; signedInfo?: string } {
  const outcome: ReturnType<typeof restrict> = {};
  const trying = (Algorithm: new () => SignatureAlgorithm): new () => SignatureAlgorithm =>
    class extends Algorithm {
      override verifySignature = (signedInfo: string, _: unknown, value: string): boolean => {
        outcome.signedInfo = signedInfo;
        outcome.signer = keys.find(({ key }) => new Algorithm().verifySignature(signedInfo, key, value));
        return outcome.signer !== undefined;
      };
    };
  verifier.SignatureAlgorithms = Object.fromEntries(
    Object.entries(verifier.SignatureAlgorithms)
      .filter(([uri]) => accepted.has(uri))
      .map(([uri, Algorithm]) => [uri, trying(Algorithm)]),
  );
  return outcome;
}
