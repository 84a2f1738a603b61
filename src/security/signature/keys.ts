/** Keys and certificates from PEM text. No message here quotes that text, as it may be a private key. */
import { createPrivateKey, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";
import type { Identity } from "./algorithms.js";

export interface Signer {
  readonly key: KeyObject;
  /** In base64, as XML holds it. */
  readonly certificate: string;
}

export interface Trusted {
  readonly key: KeyObject;
  readonly pem: string;
  /** In base64, as XML holds it. Missing for a bare public key. */
  readonly certificate: string | undefined;
}

const PUBLIC = /-----BEGIN (CERTIFICATE|(?:RSA )?PUBLIC KEY)-----[^-]*-----END \1-----/g;

/** @throws TypeError */
export function signerOf(identity: Identity): Signer {
  const key = parsed("key is not a private key in PEM without a passphrase", () =>
    createPrivateKey(identity.key),
  );
  const certificate = parsed("cert is not a certificate in PEM", () => new X509Certificate(identity.cert));
  if (key.asymmetricKeyType !== "rsa") throw new TypeError("key is not an RSA key");
  if (!certificate.checkPrivateKey(key)) throw new TypeError("cert is not the certificate of key");
  return { key, certificate: certificate.raw.toString("base64") };
}

/** One text may hold several certificates. @throws TypeError */
export function trustedOf(trust: string | readonly string[]): Trusted[] {
  const problem = "trust must be one or more certificates, as PEM text";
  const texts = [trust].flat().map((text: unknown) => [...String(text).matchAll(PUBLIC)]);
  if (texts.length === 0 || texts.some(({ length }) => length === 0)) throw new TypeError(problem);
  return texts.flat().map(([pem, label]) => {
    const key = parsed(problem, () => createPublicKey(pem));
    if (key.asymmetricKeyType !== "rsa")
      throw new TypeError("trust has a certificate whose key is not an RSA key");
    const certificate = label === "CERTIFICATE" ? pem.replace(/-----.*?-----|\s/g, "") : undefined;
    return { key, pem: `${pem}\n`, certificate };
  });
}

function parsed<T>(problem: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    throw new TypeError(problem, { cause });
  }
}
