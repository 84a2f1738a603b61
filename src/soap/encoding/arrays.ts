/** What the attributes of an encoded array say: SOAP 1.1, section 5.4.2, and SOAP 1.2 part 2, section 3.1.6. */
import { type QName, XmlError, type XmlNode, type XmlNodeAttribute } from "../../runtime/core.js";
import { SOAP_11, SOAP_12 } from "../envelope/versions.js";
import { attributeOf, childrenOf, nameIn } from "../nodes.js";

/** Missing if its items are arrays themselves. */
export function itemTypeOf(array: XmlNode): QName | undefined {
  const text =
    attributeOf(array, SOAP_12.encoding, "itemType") ??
    /^([^[]+)\[[^[]*$/.exec(attributeOf(array, SOAP_11.encoding, "arrayType") ?? "")?.[1];
  return text === undefined ? undefined : nameIn(array, text);
}

/** The attribute from which the runtime's reader takes an array's dimensions. */
export function arrayTypeOf(array: XmlNode, path: string): XmlNodeAttribute {
  const arraySize = attributeOf(array, SOAP_12.encoding, "arraySize")?.split(/\s+/).join();
  const value = attributeOf(array, SOAP_11.encoding, "arrayType") ?? `[${arraySize ?? ""}]`;
  const [rows = NaN, ...inner] = numbersIn(value);
  const isInPlace = (node: XmlNode, local: string, index: number): boolean => {
    const place = attributeOf(node, SOAP_11.encoding, local);
    return (
      place === undefined ||
      numbersIn(place).reduce((at, step, depth) => at * (inner[depth - 1] ?? 1) + step) === index
    );
  };
  const items = childrenOf(array);
  const row = inner.reduce((product, size) => product * size, 1);
  const isFull =
    inner.length === 0 || (Number.isNaN(rows) ? items.length % row === 0 : items.length === rows * row);
  if (
    !isFull ||
    !isInPlace(array, "offset", 0) ||
    !items.every((item, at) => isInPlace(item, "position", at))
  ) {
    throw new XmlError("unexpected", "this array has gaps, which a value cannot hold", { path });
  }
  return { namespace: SOAP_11.encoding, local: "arrayType", value };
}

/** Those in the last brackets. One that is left open is NaN. */
function numbersIn(text: string): number[] {
  return text
    .slice(text.lastIndexOf("[") + 1)
    .split(",")
    .map((part) => Number.parseInt(part, 10));
}
