/** WS-Security's Username Token Profile 1.1. */
import { XmlError } from "../../runtime/base/index.js";
import { escapeText, formatBase64 } from "../../runtime/embedding.js";
import { addToSecurity, BASE64_BINARY, missingPrefixes, OASIS, timestampFor } from "../envelope/security.js";
import { randomBytes } from "../random.js";
import type { Interceptor } from "./options.js";

export interface UsernameTokenOptions {
  username: string;
  password: string;
  /** Sends a hash of the password, a nonce and the time, in place of the password. */
  digest?: boolean | undefined;
  /** Sends a nonce and the time beside a password that goes as text. */
  nonce?: boolean | undefined;
  /** Adds a timestamp that expires in five minutes, as WCF requires. */
  timestamp?: boolean | undefined;
}

export const PASSWORD_TEXT = `${OASIS}-username-token-profile-1.0#PasswordText`;
export const PASSWORD_DIGEST = `${OASIS}-username-token-profile-1.0#PasswordDigest`;

/** An interceptor that adds these credentials to the `wsse:Security` header of each call. */
export function usernameToken(options: UsernameTokenOptions): Interceptor {
  if (typeof options.username !== "string" || typeof options.password !== "string") {
    throw new TypeError("usernameToken needs a username and a password, both strings");
  }
  const settings = { ...options };
  return (next) => async (call) => {
    const now = Date.now();
    const credentials = await credentialsOf(settings, new Date(now).toISOString());
    const envelope = addToSecurity(
      call.envelope,
      (security) =>
        (settings.timestamp ? timestampFor(security, now) : "") +
        `<wsse:UsernameToken${missingPrefixes(security)}>${credentials}</wsse:UsernameToken>`,
    );
    return next({ ...call, envelope });
  };
}

async function credentialsOf(options: UsernameTokenOptions, created: string): Promise<string> {
  const { username, password, digest } = options;
  const nonce = randomBytes(16);
  const [type, proof] = digest
    ? [PASSWORD_DIGEST, await passwordDigest(nonce, created, password)]
    : [PASSWORD_TEXT, escapePassword(password)];
  const freshness =
    `<wsse:Nonce EncodingType="${BASE64_BINARY}">${formatBase64(nonce)}</wsse:Nonce>` +
    `<wsu:Created>${created}</wsu:Created>`;
  return (
    `<wsse:Username>${escapeText(username)}</wsse:Username>` +
    `<wsse:Password Type="${type}">${proof}</wsse:Password>${digest || options.nonce ? freshness : ""}`
  );
}

/** The usual error would quote it. */
function escapePassword(password: string): string {
  try {
    return escapeText(password);
  } catch {
    throw new XmlError("value", "the password has a character that XML cannot hold");
  }
}

/** Base64(SHA-1(nonce + created + password)), section 3.1. */
export async function passwordDigest(nonce: Uint8Array, created: string, password: string): Promise<string> {
  const bytes = Uint8Array.from([...nonce, ...new TextEncoder().encode(created + password)]);
  return formatBase64(new Uint8Array(await crypto.subtle.digest("SHA-1", bytes)));
}
