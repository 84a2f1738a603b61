/** Simple values and arrays in a member of `xs:anyType`, which holds them as an `XmlNode` with an `xsi:type`. */
import { isBytes, isDate } from "../base/built-ins.js";
import { quote, XmlError } from "../base/error.js";
import { isObject } from "../base/records.js";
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
import { qualify } from "../xml/names.js";
import { XML, XS, XSI } from "../xml/namespaces.js";
import { attributeOf, instanceTypeOf, isNilNode } from "../xml/node-parts.js";
import { isNode, type QName, type XmlNode } from "../xml/node.js";
import { builtinTwinOf } from "../xml/soap-encoding.js";
import { compoundValue } from "./encoded-values.js";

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
 * node's text, or the node itself if that has child elements. What is no node is a value already. The arrays,
 * structs and maps of SOAP's encoding become arrays and objects.
 */
export function anyValue(
  schema: Schema,
  node: XmlNode | object | null | undefined,
  options: ReadOptions = {},
): unknown {
  if (!isNode(node)) return node;
  const linker = linkerOf(schema);

  function valueOf(each: XmlNode, path: string, ofItems?: QName): unknown {
    if (isNilNode(each)) return null;
    const named = instanceTypeOf(each) ?? ofItems;
    const name = named && linker.findType(named) === undefined ? builtinTwinOf(named) : named;
    const key = name === undefined ? ANY_TYPE : linker.findType(name);
    if (key === undefined || key === ANY_TYPE) {
      const compound = compoundValue(each, name, path, valueOf);
      if (compound) return compound;
      if (key) return each.children.some(isNode) ? each : (each.children as string[]).join("");
      const spelled = attributeOf(each, XSI, "type") ?? name?.local ?? "";
      throw new XmlError("type", `xsi:type names ${quote(spelled)}, which the schema does not define`, {
        path,
      });
    }
    const element = new Element(linker, new Name(each.namespace, each.local), { type: key, nillable: true });
    const attributes =
      name === named ? each.attributes : each.attributes.filter(({ namespace }) => namespace !== XSI);
    try {
      return readSource(new Reader(new Reading(linker, options), element), { ...each, attributes }).value;
    } catch (error) {
      if (!(error instanceof XmlError) || each === node) throw error;
      throw new XmlError(error.code, error, { path: path + error.path.slice(`/${each.local}`.length) });
    }
  }
  return valueOf(node, `/${node.local}`);
}
