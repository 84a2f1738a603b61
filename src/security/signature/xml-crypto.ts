/** The package xml-crypto, loaded on first use, and with what it needs to agree with other implementations. */
import { createRequire } from "node:module";
import type * as XmlCrypto from "xml-crypto";
import { escapeText } from "../../runtime/embedding.js";
import { ENVELOPED } from "./algorithms.js";

type Library = typeof XmlCrypto;

let library: Library | undefined;

/** @throws Error if it is not installed */
export function loadLibrary(): Library {
  if (library) return library;
  const require = createRequire(import.meta.url);
  try {
    require.resolve("xml-crypto");
  } catch (cause) {
    throw new Error("xsdgen/security needs the package xml-crypto: run npm install xml-crypto@6", { cause });
  }
  return (library = require("xml-crypto") as Library);
}

export function newSignedXml(options: XmlCrypto.SignedXmlOptions): XmlCrypto.SignedXml {
  const signed = new (loadLibrary().SignedXml)(options);
  const algorithms = signed.CanonicalizationAlgorithms;
  for (const [uri, Algorithm] of Object.entries(algorithms)) {
    if (uri !== ENVELOPED) algorithms[uri] = sortingByCodePoints(Algorithm);
  }
  return signed;
}

type Canonicalization = new () => XmlCrypto.CanonicalizationOrTransformationAlgorithm;

interface Attribute {
  readonly namespaceURI: string | null | undefined;
  readonly localName: string;
}

/**
 * Canonical XML sorts by code points (section 2.2). xml-crypto sorts prefixes as a dictionary does, which puts `ds`
 * before `SOAP-ENV`, and attributes by their namespace and name run together.
 */
function sortingByCodePoints(Algorithm: Canonicalization): Canonicalization {
  const compare = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));
  return class extends Algorithm {
    nsCompare(a: { prefix: string }, b: { prefix: string }): number {
      return compare(a.prefix, b.prefix);
    }

    attrCompare(a: Attribute, b: Attribute): number {
      return compare(a.namespaceURI ?? "", b.namespaceURI ?? "") || compare(a.localName, b.localName);
    }
  };
}

const LINE_ENDS_OF_11 = /[\x85\u2028]/g;
const MISREAD = /<!\[CDATA\[(.*?)]]>|<!--.*?-->|<\?.*?\?>|[\x85\u2028]/gs;

/**
 * A well-formed document, spelled so that xml-crypto's parser reads what it says. That parser takes U+0085 and U+2028
 * for line ends unless they are references, and a reference cannot stand in CDATA.
 */
export function forLibrary(xml: string): string {
  const referred = (text: string): string =>
    text.replace(LINE_ENDS_OF_11, (each) => `&#${each.charCodeAt(0)};`);
  return xml
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(MISREAD, (found, data?: string) => {
      if (data !== undefined) return referred(escapeText(data));
      return found.startsWith("<") ? found : referred(found);
    });
}
