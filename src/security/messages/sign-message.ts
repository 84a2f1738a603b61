/** Signs a message as WS-Security's X.509 Token Profile 1.1 describes. */
import { randomUUID } from "node:crypto";
import {
  addingAttributes,
  attributeIn,
  childrenNamed,
  type Edit,
  edited,
  type Outlined,
  resolveIn,
} from "../../soap/outline.js";
import {
  addToSecurity,
  BASE64_BINARY,
  type Frame,
  frameOf,
  isAddressing,
  missingPrefixes,
  OASIS,
  type Packet,
  timestampFor,
  WSSE,
  WSU,
} from "../../soap/securing.js";
import type { Suite } from "../signature/algorithms.js";
import { documentOf } from "../signature/document.js";
import type { Signer } from "../signature/keys.js";
import { signatureFor } from "../signature/sign.js";
import { withAttachmentsInline } from "./attachments.js";

const X509 = `${OASIS}-x509-token-profile-1.0#X509v3`;

/** The signed envelope. It still refers to its attachments. @throws XmlError */
export function signMessage({ envelope, attachments }: Packet, signer: Signer, suite: Suite): string {
  const tokenId = newId();
  const stamped = addToSecurity(
    envelope,
    (security) =>
      timestampFor(security, Date.now()) +
      `<wsse:BinarySecurityToken${missingPrefixes(security)} wsu:Id="${tokenId}" ValueType="${X509}" ` +
      `EncodingType="${BASE64_BINARY}">${signer.certificate}</wsse:BinarySecurityToken>`,
  );
  const unsigned = edited(stamped, partsToSign(frameOf(stamped)).flatMap(addingId));

  const text = withAttachmentsInline({ envelope: unsigned, attachments });
  const frame = frameOf(text, { whole: true });
  const signature = signatureFor(documentOf(text, frame.root), {
    signer,
    suite,
    targets: partsToSign(frame).map((element) => ({ element, id: attributeIn(element, "Id", WSU) })),
    holder: frame.security[0] as Outlined,
    isEnveloped: false,
    keyInfo:
      `<wsse:SecurityTokenReference xmlns:wsse="${WSSE}">` +
      `<wsse:Reference URI="#${tokenId}" ValueType="${X509}"/></wsse:SecurityTokenReference>`,
  });
  return addToSecurity(unsigned, () => signature);
}

/** What we sign, and want signed. */
export function partsToSign({ header, body, security }: Frame): Outlined[] {
  return [
    ...childrenNamed(security[0], WSU, "Timestamp"),
    ...(header?.children.filter(isAddressing) ?? []),
    body,
  ];
}

function addingId(element: Outlined): Edit[] {
  if (attributeIn(element, "Id", WSU) !== undefined) return [];
  let prefix = "wsu";
  while ((resolveIn(element, prefix) ?? WSU) !== WSU) prefix += "_";
  const declaration = resolveIn(element, prefix) ? [] : [[`xmlns:${prefix}`, WSU] as const];
  return [addingAttributes(element, [...declaration, [`${prefix}:Id`, newId()]])];
}

/** Random, so that no two messages have the same signature, which would be taken for a replay. */
function newId(): string {
  return `id-${randomUUID()}`;
}
