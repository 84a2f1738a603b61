/** The receiver's side of WS-Security's Username Token Profile 1.1. */
import { createHash, timingSafeEqual } from "node:crypto";
import { quote, XmlError } from "../../runtime/base/index.js";
import { attributeIn, childrenNamed, type Outlined } from "../../soap/outline.js";
import {
  frameOf,
  type Interceptor,
  PASSWORD_DIGEST,
  PASSWORD_TEXT,
  passwordDigest,
  WSSE,
  WSU,
} from "../../soap/securing.js";
import { refusal } from "../signature/document.js";
import { checkAge, checkedMaxAge, Seen } from "./freshness.js";

export interface CheckUsernameTokenOptions {
  /** Gives a user's password, or nothing for a name that is nobody's. */
  passwordOf: (username: string) => string | undefined | null | Promise<string | undefined | null>;
  /** How old a token may be, in milliseconds. Default: five minutes. */
  maxAge?: number | undefined;
}

interface Token {
  readonly element: Outlined;
  readonly username: string;
  /** The password, or its digest. */
  readonly proof: string;
  readonly isDigest: boolean;
  readonly nonce: Buffer;
  /** As it is spelled, which is what a digest is made of. */
  readonly createdText: string;
  readonly created: number | undefined;
}

/** One fault for every reason, so that a stranger does not learn which names are users'. */
const REFUSAL = {
  code: { namespace: WSSE, local: "FailedAuthentication" },
  reason: "The security token could not be authenticated",
};

/** A handler's interceptor that refuses each request without the name and the password of a user. */
export function checkUsernameToken({ passwordOf, maxAge: given }: CheckUsernameTokenOptions): Interceptor {
  if (typeof passwordOf !== "function") throw new TypeError("checkUsernameToken needs a function passwordOf");
  const maxAge = checkedMaxAge(given);
  const seen = new Seen(maxAge);
  return (next) => async (call) => {
    const { serving } = call;
    if (!serving) throw new TypeError("checkUsernameToken is for a handler: a client takes usernameToken");
    let token: Token;
    try {
      token = tokenIn(call.envelope, maxAge);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      return serving.refuse(REFUSAL, error);
    }
    const { username, nonce, created = Date.now(), element } = token;
    if (!(await proves(token, await passwordOf(username))))
      return serving.refuse(
        REFUSAL,
        refusal(`this is not the password of a user ${quote(username)}`, element),
      );
    // The name is no part of a digest, so a nonce is spent for all users.
    if (nonce.length > 0 && !seen.admit(nonce.toString("base64"), created))
      return serving.refuse(REFUSAL, refusal("this nonce has been used before", element));
    return next({ ...call, serving: { ...serving, caller: { ...serving.caller, username } } });
  };
}

/** @throws XmlError */
function tokenIn(envelope: string, maxAge: number): Token {
  const { root, security } = frameOf(envelope.trimStart());
  const tokens = security.flatMap((each) => childrenNamed(each, WSSE, "UsernameToken"));
  const [element] = tokens;
  if (!element || tokens.length > 1) throw refusal("the message must have one UsernameToken", root);
  const [username, password, nonce] = ["Username", "Password", "Nonce"].map((local) => {
    const [child, other] = childrenNamed(element, WSSE, local);
    if (other) throw refusal(`a token may have only one <${local}>`, other);
    return child;
  });
  if (!username || !password) throw refusal("a token needs <Username> and <Password>", element);
  const type = attributeIn(password, "Type")?.trim() ?? PASSWORD_TEXT;
  if (type !== PASSWORD_TEXT && type !== PASSWORD_DIGEST)
    throw refusal(`unknown type ${quote(type)}`, password);

  for (const timestamp of childrenNamed(element.parent, WSU, "Timestamp")) checkAge(timestamp, maxAge);
  const isDigest = type === PASSWORD_DIGEST;
  const token = {
    element,
    username: username.text,
    proof: isDigest ? password.text.trim() : password.text,
    isDigest,
    nonce: Buffer.from(nonce?.text ?? "", "base64"),
    createdText: childrenNamed(element, WSU, "Created")[0]?.text.trim() ?? "",
    created: checkAge(element, maxAge),
  };
  if (isDigest && (token.nonce.length === 0 || token.created === undefined))
    throw refusal("a digest without <Nonce> and <Created> could be used again", element);
  return token;
}

/** Takes as long for a name that is nobody's, and wherever two passwords differ. */
async function proves({ proof, isDigest, nonce, createdText }: Token, password: unknown): Promise<boolean> {
  const known = typeof password === "string" ? password : "";
  const expected = isDigest ? await passwordDigest(nonce, createdText, known) : known;
  const hashOf = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(hashOf(proof), hashOf(expected)) && typeof password === "string";
}
