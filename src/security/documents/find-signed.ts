/** Finds the one element of a name that a trusted certificate has signed, wherever it stands in a document. */
import { quote, XmlError } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import { sameName } from "../../runtime/embedding.js";
import { expandedName } from "../../runtime/xml/index.js";
import { attributeIn, type Outlined } from "../../soap/outline.js";
import { type Document, idsOf, refusal } from "../signature/document.js";
import { isSignature, referencesOf, type Trust, type Verified, verify } from "../signature/verify.js";

export interface Wanted {
  readonly name: QName;
  /** That of the signed element, or of the wanted one, where there are several. */
  readonly id: string | undefined;
  /**
   * Whether it may be the unsigned parent of a signed element of this name, as in NF-e. A wildcard is not enough:
   * anyone could put whatever has ever been signed into it.
   */
  readonly hasLocalChild: (name: QName) => boolean;
}

/** What a signature claims to cover. */
interface Claim {
  readonly signature: Outlined;
  readonly signed: Outlined;
  /** The element to read: the signed one, one inside it, or the parent that it shares with the signature. */
  readonly wanted: Outlined;
}

export type Found = Claim & Verified;

/** Each costs a pass over the document, so a stranger must not be able to ask for many. */
const MAX_CLAIMS = 10;
/** Each reference is compared with each element of the wanted name. This allows a batch of 5,000 documents. */
const MAX_PAIRS = 25_000_000;

/** @throws XmlError */
export function findSigned(document: Document, wanted: Wanted, trust: Trust): Found {
  const { root } = document;
  const { local } = wanted.name;
  const several = { text: `several <${local}> are signed`, hint: "name one with { id }" };
  const claims = claimsIn(document, wanted);
  if (claims.length > MAX_CLAIMS) throw refusal(several, root);

  const failures: XmlError[] = [];
  const proven = claims.flatMap((claim): Found[] => {
    try {
      return [{ ...claim, ...verify(document, claim.signature, trust) }];
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      failures.push(error);
      return [];
    }
  });
  const found = proven.find(({ signed, wanted: element }) => signed === element) ?? proven[0];
  if (!found) throw failures[0] ?? refusal(whyNone(document, wanted), root);
  const other = proven.find((each) => each.wanted !== found.wanted);
  if (other) throw refusal(several, other.wanted);
  return found;
}

function claimsIn(document: Document, { name, id, hasLocalChild }: Wanted): Claim[] {
  const named = document.elements.filter((element) => sameName(element, name));
  const hasId = (element: Outlined): boolean => idsOf(element).some(({ value }) => value === id);
  const signatures = document.elements.filter(isSignature);
  if (signatures.flatMap(referencesOf).length * named.length > MAX_PAIRS)
    throw refusal("the document has too many signatures to search", document.root);
  const claims: Claim[] = [];
  for (const signature of signatures) {
    for (const reference of referencesOf(signature)) {
      const uri = attributeIn(reference, "URI");
      const [signed] = uri === "" ? [document.root] : (document.byId.get(uri?.slice(1) ?? "") ?? []);
      if (!signed || claims.length > MAX_CLAIMS) continue;
      const { parent } = signed;
      const isWrapped =
        parent && parent === signature.parent && sameName(parent, name) && hasLocalChild(signed);
      const elements = isWrapped ? [parent] : outermost(named, signed, signature);
      // The id of a parent is not signed.
      const chosen = elements.filter(
        (element) => id === undefined || hasId(signed) || (!isWrapped && hasId(element)),
      );
      claims.push(...chosen.slice(0, 2).map((wanted) => ({ signature, signed, wanted })));
    }
  }
  return claims;
}

/** Those of some elements, in document order, that are in the signed one, and neither in the signature nor in each other. */
function outermost(elements: readonly Outlined[], signed: Outlined, signature: Outlined): Outlined[] {
  const holds = (outer: Outlined | undefined, { startTag }: Outlined): boolean =>
    outer !== undefined && outer.startTag.start <= startTag.start && startTag.start < outer.endTag.end;
  const enveloped = holds(signed, signature) ? signature : undefined;
  const found: Outlined[] = [];
  for (const element of elements)
    if (holds(signed, element) && !holds(enveloped, element) && !holds(found.at(-1), element))
      found.push(element);
  return found;
}

function whyNone({ elements }: Document, { name, id }: Wanted): string {
  if (!elements.some(isSignature)) return "the document is not signed";
  const namesakes = elements.filter(({ local }) => local === name.local);
  if (namesakes[0] && !namesakes.some((element) => sameName(element, name)))
    return `expected ${expandedName(name)}, but found ${expandedName(namesakes[0])}`;
  return `no signature covers the element <${name.local}>${id === undefined ? "" : ` with the id ${quote(id)}`}`;
}
