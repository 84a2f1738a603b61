/** XML signatures on documents and on SOAP messages. For Node, with the package xml-crypto. */
export { readSigned, type ReadSignedOptions } from "./documents/read-signed.js";
export { signXml, type SignXmlOptions } from "./documents/sign-xml.js";
export { signatureSlot } from "./documents/slot.js";
export { checkUsernameToken, type CheckUsernameTokenOptions } from "./messages/username-token.js";
export { wsSecurity, type WsSecurityOptions } from "./messages/ws-security.js";
