/** What the names and attributes of SOAP's encoding say: SOAP 1.1, section 5, and SOAP 1.2 part 2, section 3. */
import { XmlError } from "../base/error.js";
import { SOAP_12_ENCODING, SOAP_ENCODING, XS } from "./namespaces.js";
import { attributeOf, childrenOf, nameIn } from "./node-parts.js";
import type { QName, XmlNode } from "./node.js";

export function isEncoding(namespace: string): boolean {
  return namespace === SOAP_ENCODING || namespace === SOAP_12_ENCODING;
}

/** `xs:string` for `soapenc:string`. Any other name stays as it is. */
export function builtinTwinOf(name: QName): QName {
  const { namespace, local } = name;
  if (!isEncoding(namespace) || local === "Array" || local === "Struct") return name;
  return { namespace: XS, local: local === "base64" ? "base64Binary" : local };
}

/** The type of an array's items that name none themselves, if the array gives one. */
export function itemTypeOf(array: XmlNode): QName | undefined {
  const [name = "", ...ranks] = (
    attributeOf(array, SOAP_12_ENCODING, "itemType") ??
    attributeOf(array, SOAP_ENCODING, "arrayType") ??
    ""
  ).split("[");
  if (ranks.length > 1) return { namespace: SOAP_ENCODING, local: "Array" };
  return name === "" ? undefined : nameIn(array, name);
}

/** The size of each of an array's dimensions. One that is left open is NaN. @throws XmlError if it has gaps */
export function sizesOf(array: XmlNode, path: () => string): number[] {
  const arraySize = attributeOf(array, SOAP_12_ENCODING, "arraySize")?.split(/\s+/).join();
  const [rows = NaN, ...inner] = numbersIn(attributeOf(array, SOAP_ENCODING, "arrayType") ?? arraySize ?? "");
  const isInPlace = (node: XmlNode, local: string, index: number): boolean => {
    const place = attributeOf(node, SOAP_ENCODING, local);
    return (
      place === undefined ||
      numbersIn(place).reduce((at, step, depth) => at * (inner[depth - 1] ?? 1) + step) === index
    );
  };
  const items = childrenOf(array);
  const row = inner.reduce((product, size) => product * size, 1);
  const isFull =
    inner.length === 0 || (Number.isNaN(rows) ? items.length % row === 0 : items.length === rows * row);
  if (isFull && isInPlace(array, "offset", 0) && items.every((item, at) => isInPlace(item, "position", at)))
    return [rows, ...inner];
  throw new XmlError("unexpected", "this array has gaps, which a value cannot hold", { path: path() });
}

/** Those in the last brackets. */
function numbersIn(text: string): number[] {
  return text
    .slice(text.lastIndexOf("[") + 1)
    .split(",")
    .map((part) => Number.parseInt(part, 10));
}
