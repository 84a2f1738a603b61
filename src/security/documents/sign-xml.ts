import { quote } from "../../runtime/base/index.js";
import { textOf } from "../../runtime/embedding.js";
import { adding, type Edit, edited, insertion, type Outlined, spanOf } from "../../soap/outline.js";
import { type AlgorithmOptions, type Identity, suiteOf } from "../signature/algorithms.js";
import {
  type Document,
  elementsAt,
  elementWithId,
  lineageOf,
  parseDocument,
  refusal,
} from "../signature/document.js";
import { signerOf } from "../signature/keys.js";
import { signatureFor } from "../signature/sign.js";
import { loadLibrary } from "../signature/xml-crypto.js";
import { isSlot } from "./slot.js";

export interface SignXmlOptions extends Identity, AlgorithmOptions {
  /** Signs the element whose `Id`, `ID` or `id` this is. Default: the whole document. */
  id?: string | undefined;
  /** The path of the element that takes the signature. Default: where the slot is, or else the signed element. */
  into?: string | undefined;
}

const SAML = "urn:oasis:names:tc:SAML:2.0:";

/** The document with an enveloped signature. All of its other text stays as it is. @throws XmlError */
export function signXml(xml: string | Uint8Array, options: SignXmlOptions): string {
  loadLibrary();
  const [signer, suite] = [signerOf(options), suiteOf(options)];
  const given = parseDocument(textOf(xml));
  const { holder, slot } = placeIn(given, options);
  const document = slot ? parseDocument(edited(given.text, [{ ...spanOf(slot), text: "" }])) : given;
  const { id } = options;
  const signature = signatureFor(document, {
    signer,
    suite,
    targets: [{ element: signedIn(document, id), id }],
    // The slot comes after its holder's start tag, so the holder's position is the same without it.
    holder: document.elements[given.elements.indexOf(holder)] as Outlined,
    isEnveloped: true,
    keyInfo: `<X509Data><X509Certificate>${signer.certificate}</X509Certificate></X509Data>`,
  });
  return edited(given.text, [slot ? { ...spanOf(slot), text: signature } : placing(holder, signature)]);
}

function signedIn(document: Document, id: string | undefined): Outlined {
  return id === undefined ? document.root : elementWithId(document, id);
}

function placeIn(
  document: Document,
  { id, into }: SignXmlOptions,
): { holder: Outlined; slot: Outlined | undefined } {
  const signed = signedIn(document, id);
  if (into === undefined) {
    const slot = slotFor(document, signed);
    return { holder: slot?.parent ?? signed, slot };
  }
  const found = elementsAt(document.root, into);
  // In a batch, the path leads to each document. The one meant is in line with what is signed.
  const related = found.filter((each) => isWithin(each, signed) || isWithin(signed, each));
  const [holder, other] = related.length > 0 ? related : found;
  if (!holder) throw refusal(`into: no element is at ${quote(into)}`, document.root);
  if (other)
    throw refusal(
      { text: `into: several elements are at ${quote(into)}`, hint: "add a position, such as [2]" },
      other,
    );
  return { holder, slot: holder.children.find(isSlot) };
}

/** The slot in the signed element that is nearest to it, or else the next one beside it, as in NF-e. */
function slotFor({ elements }: Document, signed: Outlined): Outlined | undefined {
  const slots = elements.filter((each) => each.parent && isSlot(each));
  const [inside] = slots
    .filter((slot) => isWithin(slot, signed))
    .sort((a, b) => lineageOf(a).length - lineageOf(b).length);
  const beside = slots.filter(({ parent }) => parent === signed.parent);
  return inside ?? beside.find(({ startTag }) => startTag.start > signed.startTag.start);
}

function isWithin(element: Outlined, outer: Outlined): boolean {
  return lineageOf(element).includes(outer);
}

/** Last, but that SAML's schemas want it first, or after the issuer. */
function placing(holder: Outlined, signature: string): Edit {
  if (!holder.namespace.startsWith(SAML)) return adding(holder, "last", signature);
  const [first] = holder.children;
  return first?.local === "Issuer"
    ? insertion(first.endTag.end, signature)
    : adding(holder, "first", signature);
}
