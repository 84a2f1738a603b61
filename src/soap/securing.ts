/** The door for `xsdgen/security`, which signs and checks messages. It also has outline.ts, for any document. */
export type { Call, Interceptor, Reply, Send } from "./client/options.js";
export { PASSWORD_DIGEST, PASSWORD_TEXT, passwordDigest } from "./client/username-token.js";
export { isAddressing } from "./envelope/addressing.js";
export {
  addToSecurity,
  BASE64_BINARY,
  type Frame,
  frameOf,
  missingPrefixes,
  OASIS,
  timestampFor,
  WSSE,
  WSU,
} from "./envelope/security.js";
export type { Packet } from "./envelope/writer.js";
export { attachmentAt } from "./mime/attachments.js";
export type { Serving } from "./server/options.js";
