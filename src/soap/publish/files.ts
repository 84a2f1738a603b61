/** A WSDL's files as callers get them: with the service's own address, and with references that lead back to it. */
import { quote, XmlError } from "../../runtime/base/index.js";
import { escapeText } from "../../runtime/embedding.js";
import { XS } from "../../runtime/xml/index.js";
import { isAddressing } from "../envelope/addressing.js";
import {
  attributeIn,
  type Edit,
  edited,
  elementsIn,
  outline,
  type Outlined,
  replacingAttribute,
} from "../outline.js";
import type { Service } from "../service.js";

export const WSDL = "http://schemas.xmlsoap.org/wsdl/";
/** The namespaces of WSDL's bindings to SOAP. */
export const BINDINGS = { "1.1": `${WSDL}soap/`, "1.2": `${WSDL}soap12/` } as const;

export interface Published {
  readonly name: string;
  /** Its text for a service at this address. */
  textAt(address: string): string;
}

interface File {
  readonly name: string;
  readonly text: string;
  readonly root: Outlined;
}

/** A change to a file that depends on the service's address. */
type Change = (address: string) => Edit[];

/** @throws TypeError if a file is not XML, or the first is no WSDL */
export function publishFiles(
  entries: readonly (readonly [name: string, text: string])[],
  service: Service,
): Published[] {
  const files = entries.map(([name, text]) => parse(name, text));
  if (!["definitions", "description"].includes(files[0]?.root.local ?? ""))
    throw new TypeError("wsdl: the first file must be the WSDL");
  const own = ownAddresses(files, service);
  return files.map((file) => {
    const changes = elementsIn(file.root).flatMap((element) =>
      own.includes(element) ? addressChanges(file, element) : referenceChanges(file, element, files),
    );
    const textAt = (address: string): string =>
      edited(
        file.text,
        changes.flatMap((change) => change(address)),
      );
    return { name: file.name, textAt };
  });
}

function parse(name: string, source: string): File {
  // It is served in UTF-8, whatever it was saved in.
  const text = source
    .replace(/^\uFEFF/, "")
    .replace(/^(<\?xml\s[^>]*encoding\s*=\s*["'])(?!utf-8)[\w.-]+/i, "$1UTF-8");
  try {
    return { name, text, root: outline(text) };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new TypeError(
      `wsdl: ${name ? `the content of ${quote(name)}` : "the text"} is not XML: ${error.message}`,
    );
  }
}

/** The `soap:address` of each port that the handler stands for. A port at another address is another service. */
function ownAddresses(files: readonly File[], { url }: Service): Outlined[] {
  const all = files
    .flatMap(({ root }) => elementsIn(root))
    .filter(
      ({ namespace, local }) => local === "address" && Object.values<string>(BINDINGS).includes(namespace),
    );
  const same = all.filter((each) => (attributeIn(each, "location")?.trim() || undefined) === url);
  return same.length > 0 ? same : all;
}

/** WCF repeats the address in an endpoint reference beside it. */
function addressChanges(file: File, element: Outlined): Change[] {
  const repeated = elementsIn(element.parent ?? element).filter(
    (each) => each.local === "Address" && isAddressing(each) && each.text !== "",
  );
  return [
    setting(file, element, "location", (address) => address),
    (address) =>
      repeated.map(({ startTag, endTag }) => ({
        start: startTag.end,
        end: endTag.start,
        text: escapeText(address),
      })),
  ];
}

function referenceChanges(file: File, element: Outlined, files: readonly File[]): Change[] {
  const { namespace, local } = element;
  const attribute =
    namespace === XS ? "schemaLocation" : namespace === WSDL && local === "import" ? "location" : "";
  const location = attributeIn(element, attribute)?.trim();
  const target = location && findFile(location, file, files);
  if (!target) return [];
  const kind = target.root.namespace === XS ? "xsd" : "wsdl";
  const query = target === files[0] ? kind : `${kind}=${encodeURIComponent(target.name)}`;
  return [
    setting(file, element, attribute, (address) => `${address}${address.includes("?") ? "&" : "?"}${query}`),
  ];
}

function setting(
  { text }: File,
  element: Outlined,
  local: string,
  valueAt: (address: string) => string,
): Change {
  const attribute = element.attributes.find((each) => each.local === local && each.namespace === "");
  return (address) => (attribute ? replacingAttribute(text, element, attribute, valueAt(address)) : []);
}

/** The file whose name is the location as seen from another, or else the only one with its last step. */
function findFile(location: string, from: File, files: readonly File[]): File | undefined {
  const wanted = urlOf(location, urlOf(from.name));
  const lastStep = (url: string): string => url.slice(url.lastIndexOf("/"));
  const namesakes = files.filter(({ name }) => lastStep(urlOf(name)) === lastStep(wanted));
  const [only, other] = namesakes;
  // A schema may import its namesake from a folder that was not given.
  return namesakes.find(({ name }) => urlOf(name) === wanted) ?? (other || only === from ? undefined : only);
}

function urlOf(reference: string, base = "file:///"): string {
  try {
    return new URL(reference, base).href;
  } catch {
    return reference;
  }
}
