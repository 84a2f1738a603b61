/** Simple values and arrays in a member of `xs:anyType`, which holds them as an `XmlNode` with an `xsi:type`. */
import { isBytes, isDate } from "../base/built-ins.js";
import { quote, XmlError } from "../base/error.js";
import { isObject, own } from "../base/records.js";
import { describeValue } from "../base/wording.js";
import { type BuiltinName, type Datatype, ValueError } from "../datatypes/datatype.js";
import { builtinType, canConvert, convert, isBuiltinName } from "../datatypes/index.js";
import { Element } from "../linked/element.js";
import { Name } from "../linked/names.js";
import { linkerOf, type Schema } from "../linked/schema.js";
import type { ReadOptions } from "../read/options.js";
import { Reader } from "../read/reader.js";
import { Reading } from "../read/reading.js";
import { readSource } from "../read/source.js";
import { ANY_TYPE } from "../table/derivation.js";
import { qualify, splitName } from "../xml/names.js";
import { XML, XS, XSI } from "../xml/namespaces.js";
import { isNode, type QName, type XmlNode } from "../xml/node.js";

type SimpleValue = string | number | bigint | boolean | Date | Uint8Array | QName | readonly string[];

/**
 * Content for a member of `xs:anyType`. `type` is a built-in type, such as `"int"`, or the name of a simple type of
 * the schema. Without it the value decides.
 */
export function anyNode(value: SimpleValue, type?: BuiltinName | `xs:${BuiltinName}` | QName): XmlNode {
  const builtin = typeof type === "string" ? builtinNamed(type) : usualType(value);
  const { namespace, local } = type && typeof type === "object" ? type : { namespace: XS, local: builtin };
  const prefixes: Record<string, string> = {};
  const prefixFor = (uri: string): string => {
    const prefix = KNOWN_PREFIXES.get(uri) ?? `ns${Object.keys(prefixes).length + 1}`;
    prefixes[prefix] = uri;
    return prefix;
  };
  const attributes = [{ namespace: XSI, local: "type", value: qualify(prefixFor(namespace), local) }];
  try {
    const text = taking(value, builtinType(builtin)).format(value, {
      facets: true,
      timeZone: "UTC",
      prefixFor,
    });
    return { namespace: "", local: "value", attributes, children: text ? [text] : [], prefixes };
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new XmlError(error.fault === "type" ? "type" : "value", error.finding);
  }
}

const KNOWN_PREFIXES = /* @__PURE__ */ new Map([
  ["", ""],
  [XS, "xs"],
  [XML, "xml"],
]);

function builtinNamed(type: string): BuiltinName {
  const name = type.replace(/^xs:/, "");
  if (isBuiltinName(name, "1.1")) return name;
  throw new TypeError(`${quote(type)} is no built-in type: name one of the schema as { namespace, local }`);
}

/** The type that .NET and JAXB give such a value. */
function usualType(value: unknown): BuiltinName {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? "long" : "integer";
  if (typeof value === "number")
    return (value | 0) === value ? "int" : Number.isSafeInteger(value) ? "long" : "double";
  if (isDate(value)) return "dateTime";
  if (isBytes(value)) return "base64Binary";
  if (Array.isArray(value)) return "NMTOKENS";
  if (isObject(value) && "local" in value && !isNode(value)) return "QName";
  throw new XmlError("type", `expected a simple value, but found ${describeValue(value)}`);
}

/** The type in the representation that the value has, so that a number may be a decimal, and text anything. */
function taking(value: unknown, type: Datatype): Datatype {
  const kind = isDate(value) ? "Date" : typeof value;
  const isOther = kind === "string" || kind === "number" || kind === "Date";
  return isOther && canConvert(type, kind) === undefined ? convert(type, kind) : type;
}

/**
 * The value in a member of `xs:anyType`, read as the type that its `xsi:type` names. Without a type it is the
 * node's text, or the node itself if that has child elements. What is no node is a value already.
 */
export function anyValue(
  schema: Schema,
  node: XmlNode | object | null | undefined,
  options: ReadOptions = {},
): unknown {
  if (!isNode(node)) return node;
  const linker = linkerOf(schema);
  const typeName = instanceAttribute(node, "type");
  if (/^(?:true|1)$/.test(instanceAttribute(node, "nil") ?? "")) return null;

  const key = typeName === undefined ? ANY_TYPE : linker.findType(resolveIn(node, typeName));
  if (key === undefined) {
    const reason = `xsi:type names ${quote(typeName ?? "")}, which the schema does not define`;
    throw new XmlError("type", reason, { path: `/${node.local}` });
  }
  if (key === ANY_TYPE) return node.children.some(isNode) ? node : (node.children as string[]).join("");
  const element = new Element(linker, new Name(node.namespace, node.local), { type: key, nillable: true });
  return readSource(new Reader(new Reading(linker, options), element), node).value;
}

function instanceAttribute({ attributes = [] }: XmlNode, name: string): string | undefined {
  return attributes.find(({ namespace, local }) => namespace === XSI && local === name)?.value.trim();
}

function resolveIn({ prefixes }: XmlNode, name: string): QName {
  const [prefix, local] = splitName(name);
  return { namespace: own(prefixes, prefix) ?? "", local };
}
