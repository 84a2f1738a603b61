/** Checks the signature of a message, and makes its envelope anew from the bytes that are signed. */
import { sameName } from "../../runtime/embedding.js";
import {
  childrenNamed,
  edited,
  elementsIn,
  outline,
  type Outlined,
  replacingAttribute,
  standalone,
} from "../../soap/outline.js";
import { type Frame, frameOf, type Packet, WSU } from "../../soap/securing.js";
import { DS } from "../signature/algorithms.js";
import { type Document, documentOf, refusal } from "../signature/document.js";
import type { Trusted } from "../signature/keys.js";
import { withValuePrefixes } from "../signature/prefixes.js";
import { isSignature, referencesOf, targetOf, type Trust, verify } from "../signature/verify.js";
import { withAttachmentsInline } from "./attachments.js";
import { checkAge } from "./freshness.js";
import { partsToSign } from "./sign-message.js";

export interface VerifiedMessage {
  /** Its binary values are base64. */
  readonly envelope: string;
  readonly signer: Trusted;
  /** What tells this message from any other. */
  readonly signedInfo: string;
  readonly created: number;
  /** Whether its timestamp has no fractions of a second. */
  readonly hasWholeSeconds: boolean;
}

/** The namespaces of what belongs in a Security header. Any other signed element there was moved to hide it. */
const TOKENS =
  /^(?:http:\/\/docs\.oasis-open\.org\/wss\/|urn:oasis:names:tc:SAML:|http:\/\/www\.w3\.org\/2000\/09\/xmldsig#$)/;

/** @throws XmlError */
export function verifyMessage(packet: Packet, trust: Trust, maxAge: number): VerifiedMessage {
  const text = withAttachmentsInline({ ...packet, envelope: packet.envelope.trimStart() });
  const frame = frameOf(text, { whole: true });
  const document = documentOf(text, frame.root);
  const { signature, timestamp } = signatureOf(document, frame);
  const { signer, signedInfo, bytes } = verify(document, signature, trust);

  const signedText = (element: Outlined): string =>
    withValuePrefixes(bytes.get(element) as string, { element, signature });
  const created = checkAge(outline(signedText(timestamp)), maxAge);
  if (created === undefined) throw refusal("the timestamp does not say when the message was made", timestamp);
  const headers = (frame.header?.children ?? []).map((block) => {
    if (bytes.has(block)) return withoutAttribute(signedText(block), WSU, "Id");
    const unsigned = standalone(text, block);
    // The Security header has now been understood.
    return block === frame.security[0]
      ? withoutAttribute(unsigned, frame.version.namespace, "mustUnderstand")
      : unsigned;
  });
  // The sender's own Envelope is not signed, and its declarations would reach into what is.
  const soap = frame.body.prefix || "soap";
  const envelope =
    `<${soap}:Envelope xmlns:${soap}="${frame.version.namespace}">` +
    `<${soap}:Header>${headers.join("")}</${soap}:Header>${signedText(frame.body)}</${soap}:Envelope>`;
  const hasWholeSeconds = !timestamp.children.some((time) => time.text.includes("."));
  return { envelope, signer, signedInfo, created, hasWholeSeconds };
}

/** The signature that claims to cover the body, once its claims are found to be enough. */
function signatureOf(document: Document, frame: Frame): { signature: Outlined; timestamp: Outlined } {
  const { root, body, header } = frame;
  const [security, otherSecurity] = frame.security;
  if (otherSecurity) throw refusal("a message may have only one Security header", otherSecurity);
  const signatures = childrenNamed(security, DS, "Signature");
  if (!security || signatures.length === 0) throw refusal("the message is not signed", header ?? root);
  const targetsOf = (each: Outlined): Outlined[] =>
    referencesOf(each).map((reference) => targetOf(document, reference));
  const signature = signatures.find((each) => targetsOf(each).includes(body));
  if (!signature) throw refusal("the body is not signed", body);

  const [timestamp] = childrenNamed(security, WSU, "Timestamp");
  if (!timestamp) throw refusal("the message has no timestamp", security);
  const signed = targetsOf(signature);
  const missed = partsToSign(frame).find((part) => !signed.includes(part));
  if (missed) throw refusal("this must be signed with the body", missed);

  const isToken = ({ parent, namespace }: Outlined): boolean =>
    (parent === security || (parent !== undefined && isSignature(parent))) && TOKENS.test(namespace);
  const moved = signed.find((each) => each !== body && each.parent !== header && !isToken(each));
  if (moved) throw refusal("a signed element must be the body, a header block or a token", moved);
  checkUnsigned(
    [...(header?.children ?? []), ...security.children].filter((each) => !signed.includes(each)),
    signed,
  );
  return { signature, timestamp };
}

/** An unsigned header must not pass for a signed one, nor take part in the references of encoded values. */
function checkUnsigned(unsigned: readonly Outlined[], signed: readonly Outlined[]): void {
  const ours = linksIn(signed);
  for (const block of unsigned) {
    if (block.local !== "BinarySecurityToken" && signed.some((each) => sameName(each, block)))
      throw refusal("this is an unsigned namesake of a signed header", block);
    const theirs = linksIn([block]);
    if (
      [...theirs.ids].some((id) => ours.references.has(id)) ||
      [...theirs.references].some((id) => ours.ids.has(id))
    )
      throw refusal("this unsigned header shares a value with what is signed", block);
  }
}

/** SOAP 1.1 has `id` and `href`, SOAP 1.2 `enc:id` and `enc:ref`, and WCF `z:Id` and `z:Ref`. */
function linksIn(blocks: readonly Outlined[]): { ids: Set<string>; references: Set<string> } {
  const attributes = blocks.flatMap(elementsIn).flatMap((element) => element.attributes);
  const values = (name: RegExp): Set<string> =>
    new Set(
      attributes.filter(({ local }) => name.test(local)).map(({ value }) => value.trim().replace(/^#/, "")),
    );
  return { ids: values(/^id$/i), references: values(/^h?ref$/i) };
}

function withoutAttribute(text: string, namespace: string, local: string): string {
  const root = outline(text, { isOpaque: () => true });
  const attribute = root.attributes.find((each) => sameName(each, { namespace, local }));
  return attribute ? edited(text, replacingAttribute(text, root, attribute, undefined)) : text;
}
