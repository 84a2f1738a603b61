/** The algorithms of XML Signature that we use and accept, by their URIs. */
import { listed, quote } from "../../runtime/base/index.js";

export const DS = "http://www.w3.org/2000/09/xmldsig#";
export const ENVELOPED = `${DS}enveloped-signature`;

export const CANONICALIZATIONS = {
  exclusive: "http://www.w3.org/2001/10/xml-exc-c14n#",
  inclusive: "http://www.w3.org/TR/2001/REC-xml-c14n-20010315",
} as const;

const ALGORITHMS = {
  "rsa-sha256": {
    signature: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
    digest: "http://www.w3.org/2001/04/xmlenc#sha256",
  },
  "rsa-sha512": {
    signature: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha512",
    digest: "http://www.w3.org/2001/04/xmlenc#sha512",
  },
  "rsa-sha1": { signature: `${DS}rsa-sha1`, digest: `${DS}sha1` },
} as const;

// Not in keys.ts, whose declarations would make users' projects need Node's types.
export interface Identity {
  /** An RSA private key, as PEM text. */
  key: string;
  /** Its certificate, as PEM text. Of a chain, the first is taken. */
  cert: string;
}

/** Signing uses these. Verifying accepts them, besides RSA-SHA256, RSA-SHA512 and exclusive canonicalisation. */
export interface AlgorithmOptions {
  /** Default: `"rsa-sha256"`. */
  algorithm?: keyof typeof ALGORITHMS | undefined;
  /** Default: `"exclusive"`. */
  canonicalization?: keyof typeof CANONICALIZATIONS | undefined;
}

/** The URIs of the algorithms that one signature is made with. */
export interface Suite {
  readonly signature: string;
  readonly digest: string;
  readonly canonicalization: string;
}

/** @throws TypeError for a name that is none of ours */
export function suiteOf({
  algorithm = "rsa-sha256",
  canonicalization = "exclusive",
}: AlgorithmOptions): Suite {
  return {
    ...chosen("algorithm", ALGORITHMS, algorithm),
    canonicalization: chosen("canonicalization", CANONICALIZATIONS, canonicalization),
  };
}

function chosen<T>(option: string, choices: Readonly<Record<string, T>>, name: string): T {
  if (Object.hasOwn(choices, name)) return choices[name] as T;
  throw new TypeError(`${option} cannot be ${quote(name)}: use ${listed(Object.keys(choices).map(quote))}`);
}

/** The URIs that a signature may name. A reference to an element never covers comments, so either variant will do. */
export function acceptedBy(options: AlgorithmOptions): ReadonlySet<string> {
  const suites = [{}, { algorithm: "rsa-sha512" } as const, options].map(suiteOf);
  const withComments = (uri: string): string => `${uri.replace(/#$/, "")}#WithComments`;
  return new Set([
    ENVELOPED,
    ...suites.flatMap((each) => [
      each.signature,
      each.digest,
      each.canonicalization,
      withComments(each.canonicalization),
    ]),
  ]);
}

/** The option under which a refused algorithm is accepted, if there is one. */
export function optionFor(uri: string): string | undefined {
  if (acceptedBy({ algorithm: "rsa-sha1" }).has(uri)) return 'algorithm: "rsa-sha1"';
  return acceptedBy({ canonicalization: "inclusive" }).has(uri) ? 'canonicalization: "inclusive"' : undefined;
}
