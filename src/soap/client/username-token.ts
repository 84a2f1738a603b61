/** WS-Security's Username Token Profile 1.1. */
import { XmlError } from "../../runtime/base/index.js";
import { escapeText, formatBase64 } from "../../runtime/embedding.js";
import { SECURITY } from "../envelope/headers.js";
import { randomBytes } from "../random.js";
import type { Interceptor } from "./options.js";

export interface UsernameTokenOptions {
  username: string;
  password: string;
  /** Sends a hash of the password, a nonce and the time, in place of the password. */
  digest?: boolean | undefined;
  /** Adds a timestamp that expires in five minutes, as WCF requires. */
  timestamp?: boolean | undefined;
}

const OASIS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";
const LIFETIME = 5 * 60_000;

/** An interceptor that adds a `wsse:Security` header with these credentials to each call. */
export function usernameToken({ username, password, digest, timestamp }: UsernameTokenOptions): Interceptor {
  if (typeof username !== "string" || typeof password !== "string") {
    throw new TypeError("usernameToken needs a username and a password, both strings");
  }
  return (next) => async (call) => {
    const now = Date.now();
    const created = new Date(now).toISOString();
    const expires = `<wsu:Expires>${new Date(now + LIFETIME).toISOString()}</wsu:Expires>`;
    const proof = digest ? await digestOf(password, created) : plainText(password);
    const content =
      (timestamp ? `<wsu:Timestamp><wsu:Created>${created}</wsu:Created>${expires}</wsu:Timestamp>` : "") +
      `<wsse:UsernameToken><wsse:Username>${escapeText(username)}</wsse:Username>${proof}</wsse:UsernameToken>`;
    return next({ ...call, envelope: withSecurity(call.envelope, content) });
  };
}

function passwordElement(type: string, text: string): string {
  return `<wsse:Password Type="${OASIS}-username-token-profile-1.0#${type}">${text}</wsse:Password>`;
}

function plainText(password: string): string {
  try {
    return passwordElement("PasswordText", escapeText(password));
  } catch {
    throw new XmlError("value", "the password has a character that XML cannot hold");
  }
}

/** Base64(SHA-1(nonce + created + password)), section 3.1. */
async function digestOf(password: string, created: string): Promise<string> {
  const nonce = randomBytes(16);
  const hash = await crypto.subtle.digest(
    "SHA-1",
    Uint8Array.of(...nonce, ...new TextEncoder().encode(created + password)),
  );
  return (
    passwordElement("PasswordDigest", formatBase64(new Uint8Array(hash))) +
    `<wsse:Nonce EncodingType="${OASIS}-soap-message-security-1.0#Base64Binary">${formatBase64(nonce)}</wsse:Nonce>` +
    `<wsu:Created>${created}</wsu:Created>`
  );
}

/** The rest of the text stays as it is, since an earlier interceptor may have signed it. */
function withSecurity(envelope: string, content: string): string {
  return envelope.replace(
    /<([^\s<>:]+):(Header|Body)(?:\s[^<>]*?)?(\/?)>/,
    (tag, soap: string, local, slash) => {
      const namespaces = `xmlns:wsse="${SECURITY.namespace}" xmlns:wsu="${OASIS}-wssecurity-utility-1.0.xsd"`;
      const security = `<wsse:Security ${namespaces} ${soap}:mustUnderstand="1">${content}</wsse:Security>`;
      const header = `<${soap}:Header>${security}</${soap}:Header>`;
      return local === "Body" ? header + tag : slash ? header : tag + security;
    },
  );
}
