/** WCF writes an object once, with a `z:Id`. Wherever else it occurs, an empty element has a `z:Ref` to it. */
import { quote } from "../../base/error.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { StartTag } from "../../xml/events.js";
import { WCF_SERIALIZATION } from "../../xml/namespaces.js";
import type { Frame } from "../elements/frame.js";
import type { Reading } from "../reading.js";

interface Shared {
  /** Missing if the schema does not describe its element. */
  readonly type: ComplexType | Datatype | undefined;
  value: unknown;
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
    const { top: frame, frames, depth } = reading;
    if (frames.slice(1, depth + 1).some(({ asNode, unknown }) => asNode || unknown)) return false;
    const shared = this.#byId.get(id);
    if (!shared || !suits(shared.type, element)) {
      const why = shared
        ? `which was not read as a value that <${tag.name.local}> can have`
        : "but no element before it has that z:Id";
      return reading.fail(shared ? "type" : "missing", `it refers to ${quote(id)}, ${why}`);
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
    if (!isReference) shared.value = value;
    return shared.value;
  }
}

function suits(type: Shared["type"], element: Element): boolean {
  if (type === element.type) return true;
  return type instanceof ComplexType && type.shape === "object" && element.admits(type.key) === "yes";
}

function wcfAttribute(
  { attributeCount, attributeNames, attributeValues }: StartTag,
  local: string,
): string | undefined {
  for (let at = 0; at < attributeCount; at++) {
    const name = attributeNames[at];
    if (name?.local === local && name.namespace === WCF_SERIALIZATION) return attributeValues[at]?.trim();
  }
  return undefined;
}
