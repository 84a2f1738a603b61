/** The arrays, structs and maps that PHP and Axis send where a WSDL leaves a value open (SOAP 1.1, section 5.4). */
import { XmlError } from "../base/error.js";
import { groupBy } from "../base/records.js";
import { keep } from "../linked/kept.js";
import { APACHE_SOAP } from "../xml/namespaces.js";
import { childNamed, childrenOf } from "../xml/node-parts.js";
import type { QName, XmlNode } from "../xml/node.js";
import { isEncoding, itemTypeOf, sizesOf } from "../xml/soap-encoding.js";

/** `type` is for a child that names none of its own. */
type ReadChild = (child: XmlNode, path: string, type?: QName) => unknown;

/** The value of a node if it is one of these, and otherwise nothing. */
export function compoundValue(
  node: XmlNode,
  type: QName | undefined,
  path: string,
  read: ReadChild,
): object | undefined {
  const { namespace = "", local = "" } = type ?? {};
  const kind = isEncoding(namespace) || namespace === APACHE_SOAP ? local : undefined;
  if (kind === "Map") return mapOf(node, path, read);
  if (kind === "Struct") return structOf(node, path, read);
  return kind === "Array" || kind === "Vector" || itemTypeOf(node) ? arrayOf(node, path, read) : undefined;
}

function arrayOf(node: XmlNode, path: string, read: ReadChild): unknown[] {
  const sizes = sizesOf(node, () => path);
  const type = itemTypeOf(node);
  const items = childrenOf(node).map((item, index) =>
    read(item, `${path}/${item.local}[${index + 1}]`, isEncoding(item.namespace) ? item : type),
  );
  if (sizes.length > 1) keep(items).dimensions = sizes.map((size) => size || 0);
  return items;
}

/** An accessor that is there several times has an array (section 5.4.3). */
function structOf(node: XmlNode, path: string, read: ReadChild): object {
  const accessors = [...groupBy(childrenOf(node), ({ local }) => local)].map(([local, namesakes]) => {
    const values = namesakes.map((child) => read(child, `${path}/${local}`));
    return [local, values.length > 1 ? values : values[0]] as const;
  });
  return Object.fromEntries(accessors);
}

/** An object if all keys are strings. It would turn any other key into one, and sort those that are numbers. */
function mapOf(node: XmlNode, path: string, read: ReadChild): object {
  const map = new Map<unknown, unknown>();
  for (const [index, item] of childrenOf(node).entries()) {
    const here = `${path}/${item.local}[${index + 1}]`;
    const [key, value] = ["key", "value"].map((local) => {
      const child = childNamed(item, local);
      if (child) return read(child, `${here}/${local}`);
      throw new XmlError("missing", `missing <${local}>`, { path: here });
    });
    if (map.has(key))
      throw new XmlError("key", "an earlier item of this map has the same key", { path: here });
    map.set(key, value);
  }
  const hasNames = [...map.keys()].every((key) => typeof key === "string");
  return hasNames ? Object.fromEntries(map as Map<string, unknown>) : map;
}
