/** Reads a value from the bytes that a signature covers, and from nothing else of the document. */
import { issueOf, type Place, XmlError } from "../../runtime/base/index.js";
import { type ElementHandle, readElement, type ReadOptions } from "../../runtime/core.js";
import { elementOf, textOf } from "../../runtime/embedding.js";
import { escapeAttribute } from "../../runtime/xml/index.js";
import { adding, edited, insertion, outline, type Outlined, standalone } from "../../soap/outline.js";
import { acceptedBy, type AlgorithmOptions, DS } from "../signature/algorithms.js";
import { elementsAt, lineageOf, parseDocument, placeOf } from "../signature/document.js";
import { trustedOf } from "../signature/keys.js";
import { type TypeFinder, withValuePrefixes } from "../signature/prefixes.js";
import { loadLibrary } from "../signature/xml-crypto.js";
import { findSigned, type Found } from "./find-signed.js";
import { hasLocalChild, inThisRuntime, namespacesWithType } from "./schema.js";

export interface ReadSignedOptions extends ReadOptions, AlgorithmOptions {
  /** The certificates whose signatures count, as PEM text. One that the document brings is never used. */
  trust: string | readonly string[];
  /** The id of the signed element, where the document has several. */
  id?: string | undefined;
}

type Repaired = Parameters<NonNullable<ReadOptions["onRepair"]>>[0];

/** One reading of the signed text. */
interface Attempt<T> {
  readonly outcome: { readonly value: T } | XmlError;
  readonly repairs: readonly Repaired[];
}

/** @throws XmlError, with the code `"signature"` unless the document is malformed or what is signed is invalid */
export function readSigned<T>(
  element: ElementHandle<T>,
  xml: string | Uint8Array | ArrayBuffer,
  options: ReadSignedOptions,
): T {
  loadLibrary();
  const trust = { keys: trustedOf(options?.trust), accepted: acceptedBy(options) };
  const own = inThisRuntime(element);
  const found = findSigned(
    parseDocument(textOf(xml), options.limits?.depth),
    { name: elementOf(own).name, id: options.id, hasLocalChild: (name) => hasLocalChild(own, name) },
    trust,
  );
  const text = signedText(found, (local) => namespacesWithType(own.schema, local));

  const { outcome, repairs } = bestReading(found, text, (each) => attempt(own, each, options));
  for (const { repair, ...issue } of repairs) {
    const finding = { ...issue, text: issue.text ?? issue.message };
    options.onRepair?.({ ...issueOf(issue.code, finding, inDocument(issue, found)), repair });
  }
  if (outcome instanceof XmlError) throw new XmlError(outcome.code, outcome, inDocument(outcome, found));
  return outcome.value;
}

function signedText({ signed, wanted, signature, bytes }: Found, typesNamed: TypeFinder): string {
  const text = withValuePrefixes(bytes.get(signed) as string, { element: signed, signature, typesNamed });
  if (wanted === signed) return text;
  if (wanted === signed.parent) {
    // Its prefix must be none that the signed text could mean.
    let prefix = "parent";
    while (text.includes(`${prefix}:`)) prefix += "_";
    if (wanted.namespace === "") return `<${wanted.local}>${text}</${wanted.local}>`;
    const name = `${prefix}:${wanted.local}`;
    return `<${name} xmlns:${prefix}="${escapeAttribute(wanted.namespace)}">${text}</${name}>`;
  }
  return standalone(text, counterpart(outline(text), signed, wanted, signature));
}

/** The element of the signed text that stands for one of the document. `from` is what the text's root stands for. */
function counterpart(root: Outlined, from: Outlined, element: Outlined, signature: Outlined): Outlined {
  const steps = lineageOf(element).slice(lineageOf(from).length);
  return steps.reduce((at, step) => {
    const position = step.parent?.children.filter((each) => each !== signature).indexOf(step) ?? 0;
    return at.children[position] as Outlined;
  }, root);
}

/**
 * A signature does not cover itself, so the signed text lacks it, which suits a schema that has no place for one.
 * Where the schema demands it, its parts that are proved are put back.
 */
function bestReading<T>(found: Found, text: string, read: (text: string) => Attempt<T>): Attempt<T> {
  const without = read(text);
  const faults = faultsOf(without);
  if (faults.length === 0 || !lineageOf(found.signature).includes(found.wanted)) return without;
  const restored = read(withSignature(text, found));
  const hasPlace = !faultsOf(restored).some(({ path }) => /\/Signature(?:\[\d+])?$/.test(path));
  return hasPlace && faults.some(({ code }) => code === "missing" || code === "unexpected")
    ? restored
    : without;
}

function faultsOf({ outcome, repairs }: Attempt<unknown>): readonly (XmlError | Repaired)[] {
  return outcome instanceof XmlError ? [...repairs, outcome] : repairs;
}

function withSignature(text: string, { signature, signed, wanted, signer, signedInfo }: Found): string {
  const value = Buffer.from(signature.children[1]?.text ?? "", "base64").toString("base64");
  const keyInfo =
    signer.certificate &&
    `<KeyInfo><X509Data><X509Certificate>${signer.certificate}</X509Certificate></X509Data></KeyInfo>`;
  const markup = `<Signature xmlns="${DS}">${signedInfo}<SignatureValue>${value}</SignatureValue>${keyInfo ?? ""}</Signature>`;
  const root = outline(text);
  const parent = signature.parent as Outlined;
  const holder = counterpart(root, wanted, parent, signature);
  const isFirst = signature.startTag.start < signed.startTag.start;
  const next =
    holder.children[wanted === signed.parent ? Number(!isFirst) : parent.children.indexOf(signature)];
  return edited(text, [next ? insertion(next.startTag.start, markup) : adding(holder, "last", markup)]);
}

function attempt<T>(element: ElementHandle<T>, text: string, options: ReadOptions): Attempt<T> {
  const repairs: Repaired[] = [];
  try {
    const value = readElement(element, text, {
      ...options,
      within: false,
      onRepair: (issue) => repairs.push(issue),
    });
    return { outcome: { value }, repairs };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { outcome: error, repairs };
  }
}

/** The lines of the canonical text are not those of the document, so a fault is found again by its path. */
function inDocument({ path = "", members }: Place, { wanted }: Found): Place {
  const [element = wanted] = elementsAt(wanted, path.replace(/\/@[^/]*$/, ""));
  const { path: above = "" } = placeOf(wanted);
  return { path: above + path.replace(/^\/[^/]*/, ""), members, line: element.line, column: element.column };
}
