/** The package xml-crypto, loaded on first use, and with what it needs to agree with other implementations. */
import { createRequire } from "node:module";
import type * as XmlCrypto from "xml-crypto";
import { escapeText } from "../../runtime/embedding.js";
import { elementsIn, type Outlined } from "../../soap/outline.js";
import { ENVELOPED } from "./algorithms.js";
import { type Document, refusal } from "./document.js";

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
    if (uri !== ENVELOPED) algorithms[uri] = skippingMarker(sortingByCodePoints(Algorithm));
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

/** See `documentForVerifier`. */
const MARKER = "xsdgen-start";

interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly firstChild: DomNode | null;
  removeChild(child: DomNode): unknown;
}

const DOCUMENT_NODE = 9;

function skippingMarker(Algorithm: Canonicalization): Canonicalization {
  return class extends Algorithm {
    /** It is given a copy of the node. */
    override process(
      node: DomNode,
      options: XmlCrypto.CanonicalizationOrTransformationAlgorithmProcessOptions,
    ): string {
      if (node.nodeType === DOCUMENT_NODE && node.firstChild?.nodeName === MARKER)
        node.removeChild(node.firstChild);
      return super.process(node, options) as string;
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

const XHTML = "http://www.w3.org/1999/xhtml";

/**
 * Refuses what that parser misreads however it is spelled, as the signature would be over other text: two elements
 * that it takes for HTML's, and those line ends in an instruction. @throws XmlError
 */
export function checkReadable({ text, root }: Document, signed: Outlined): void {
  for (const element of elementsIn(signed)) {
    const { namespace, prefix, local, startTag, endTag } = element;
    if (namespace !== XHTML || prefix !== "" || !/^(?:script|textarea)$/i.test(local)) continue;
    const misread = /^script$/i.test(local) ? /[&<\x85\u2028]/ : /</;
    if (misread.test(text.slice(startTag.end, endTag.start)))
      throw refusal(`xml-crypto misreads markup and escapes in XHTML's <${local}> without a prefix`, element);
  }
  const covered = signed === root ? text : text.slice(signed.startTag.start, signed.endTag.end);
  if (covered.match(MISREAD)?.some((found) => /^<\?.*[\x85\u2028]/s.test(found)))
    throw refusal("xml-crypto misreads U+0085 and U+2028 in a processing instruction", signed);
}

/**
 * The same as `forLibrary` for a document to verify, in a form that xml-crypto takes linear time over. Its XPath is quadratic in the
 * nodes that it finds. It looks for all comments, which no reference covers. And it finds the root as the first of all
 * elements, unless an instruction stands before it. So one is put there, which the canonicalisation leaves out again.
 */
export function documentForVerifier(xml: string): string {
  const bare = forLibrary(xml)
    .replace(/^<\?xml\s.*?\?>/s, "")
    .replace(/<!--.*?-->|(<\?.*?\?>)/gs, "$1");
  return `<?${MARKER}?>${bare}`;
}
