/** WCF writes an object once, with a `z:Id`. Wherever else it occurs, an empty element has a `z:Ref` to it. */
import { isBytes } from "../../base/built-ins.js";
import { quote } from "../../base/error.js";
import { formatBase64 } from "../../datatypes/values/binary.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { StartTag } from "../../xml/events.js";
import { WCF_SERIALIZATION, XS, XSI } from "../../xml/namespaces.js";
import type { QName, XmlNode } from "../../xml/node.js";
import type { Frame } from "../elements/frame.js";
import type { Reading } from "../reading.js";

interface Shared {
  /** Missing if the schema does not describe its element. */
  readonly type: ComplexType | Datatype | undefined;
  value: unknown;
  /** That of a simple value. */
  text?: string;
}

export class SharedObjects {
  readonly #reading: Reading;
  readonly #byId = new Map<string, Shared>();
  /** The open element whose value is still to be noted, or is that of another. */
  #open: { readonly frame: Frame; readonly shared: Shared; readonly isReference: boolean } | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** An object is known from its start tag on, since what it holds may refer back to it. */
  noteId(tag: StartTag): void {
    const id = wcfAttribute(tag, "Id");
    if (id === undefined || this.#open?.isReference) return;
    const frame = this.#reading.top;
    const { kept } = frame;
    // A list's z:Size may be left out, and would be wrong after an edit.
    if (kept?.attributes) kept.attributes = kept.attributes.filter((name) => !isWcf(name, "Size"));
    const isTyped = frame.mode !== "skip" && frame.mode !== "lax";
    const shared = { type: isTyped ? (frame.complex ?? frame.simple) : undefined, value: frame.value };
    this.#byId.set(id, shared);
    if (isTyped && frame.mode !== "children") this.#open = { frame, shared, isReference: false };
  }

  /** Says whether the element that is being opened is a reference. Inside an `XmlNode`, one stays an attribute. */
  takeReference(tag: StartTag, element: Element): boolean {
    const id = wcfAttribute(tag, "Ref");
    if (id === undefined) return false;
    const reading = this.#reading;
    const frame = reading.top;
    if (isInNode(reading)) return false;
    const target = this.#byId.get(id);
    const shared = target && (suits(target.type, element) ? target : asNode(target, element));
    if (!shared) {
      const why = target
        ? `which was not read as a value that <${tag.name.local}> can have`
        : "but no element before it has that z:Id";
      return reading.fail(target ? "type" : "missing", `it refers to ${quote(id)}, ${why}`);
    }
    frame.element = element;
    // As in a nil element, any content is a fault.
    frame.mode = "nil";
    this.#open = { frame, shared, isReference: true };
    return true;
  }

  /** The value for an element that ends, given the one that was read from it. */
  valueOf(frame: Frame, value: unknown): unknown {
    if (this.#open?.frame !== frame) return value;
    const { shared, isReference } = this.#open;
    this.#open = undefined;
    if (!isReference) Object.assign(shared, { value, text: frame.text });
    return shared.value;
  }
}

function suits(type: Shared["type"], element: Element): boolean {
  if (type === element.type) return true;
  return type instanceof ComplexType && type.shape === "object" && element.admits(type.key) === "yes";
}

/** A member of `xs:anyType` holds a simple value as a node that names its type. */
function asNode({ type, text, value: read }: Shared, { name, type: declared }: Element): Shared | undefined {
  const isOpen = declared instanceof ComplexType && declared.shape === "node";
  const isSimple = type && !(type instanceof ComplexType) && type.kind !== "qname";
  if (!isOpen || !isSimple || text === undefined) return undefined;
  // Bytes that came as an attachment have no text.
  const spelled = isBytes(read) && type.builtin === "base64Binary" ? formatBase64(read) : text;
  const value: XmlNode = {
    namespace: name.namespace,
    local: name.local,
    attributes: [{ namespace: XSI, local: "type", value: `xs:${type.builtin}` }],
    children: spelled ? [spelled] : [],
    prefixes: { xs: XS },
  };
  return { type: declared, value };
}

/** Whether the open element is being kept as an `XmlNode`, or is inside one. */
export function isInNode({ frames, depth }: Reading): boolean {
  return frames.slice(1, depth + 1).some((frame) => frame.asNode || frame.unknown);
}

function isWcf(name: QName | undefined, local: string): boolean {
  return name?.local === local && name.namespace === WCF_SERIALIZATION;
}

function wcfAttribute(
  { attributeCount, attributeNames, attributeValues }: StartTag,
  local: string,
): string | undefined {
  for (let at = 0; at < attributeCount; at++)
    if (isWcf(attributeNames[at], local)) return attributeValues[at]?.trim();
  return undefined;
}
