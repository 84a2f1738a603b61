/** For `xsdgen/soap`, which takes an envelope apart by itself. */
import { isObject } from "../../base/records.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { admitsKindOf } from "../../datatypes/representations/admits-kind.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import { spellForJson } from "../../linked/json-spelling.js";
import type { Name } from "../../linked/names.js";
import { type ElementHandle, elementOf, linkerOf } from "../../linked/schema.js";
import type { StartTag } from "../../xml/events.js";
import { APACHE_SOAP } from "../../xml/namespaces.js";
import type { QName, XmlNode } from "../../xml/node.js";
import { isEncoding } from "../../xml/soap-encoding.js";
import { closeWith } from "../elements/close-element.js";
import type { Frame } from "../elements/frame.js";
import { isBlank } from "../elements/values.js";
import type { ReadOptions } from "../options.js";
import { Reader } from "../reader.js";
import { Reading } from "../reading.js";
import { placingErrors, replay } from "../source.js";
import { isInNode, SharedObjects } from "./shared-objects.js";

/** Reads one part of a message, from its events or from its node. */
export class PartReader extends Reader {
  readonly #name: QName | undefined;
  readonly #shared: SharedObjects;
  #isEncoded = false;
  /** The open element that was given its value. */
  #given: { readonly frame: Frame; readonly value: unknown } | undefined;

  /**
   * An element that `isPart` is read as the part whatever its name, and may have the envelope's attributes. Any other
   * is at fault, as the root of a document would be.
   */
  constructor(part: ElementHandle<unknown>, options: ReadOptions, isPart: boolean) {
    const element = elementOf(part);
    super(new Reading(linkerOf(part.schema), { ...options, within: isPart }), element);
    this.#name = isPart ? element.name : undefined;
    const shared = (this.#shared = new SharedObjects(this.reading));
    this.reading.message = {
      takeReference: (tag, declared) => shared.takeReference(tag, declared),
      takeType: (name, declared) => this.#takeType(name, declared),
    };
  }

  /** For when its end tag has been read. */
  get value(): unknown {
    const value = this.root?.value;
    if (isObject(value)) spellForJson(value);
    return value;
  }

  /** For a node in SOAP's encoding, `toLiteral` gives each element as the schema describes it. */
  readNode(node: XmlNode, toLiteral?: (node: XmlNode) => XmlNode): unknown {
    this.#isEncoded = toLiteral !== undefined;
    placingErrors(this, () => replay(this, node, toLiteral));
    return this.value;
  }

  /** The type of the open element's value, if nothing needs the text of that value. */
  get textlessType(): Datatype | undefined {
    const { mode, simple, element } = this.reading.top;
    if (mode !== "text" || !simple || !element || element.preset !== undefined) return undefined;
    const keepsKind = element.type instanceof ComplexType || admitsKindOf(element.type, simple);
    return keepsKind && !isInNode(this.reading) ? simple : undefined;
  }

  /** Gives the open element a valid value of its `textlessType`, in place of text. Observers still want that spelled. */
  give(value: unknown, spell: () => string): void {
    this.#given = { frame: this.reading.top, value };
    this.reading.observers?.text(spell());
  }

  override open(tag: StartTag<Name>): void {
    const name = this.reading.depth === 0 && this.#name;
    super.open(
      name
        ? { ...tag, name: { ...tag.name, namespace: name.namespace, local: name.local, known: undefined } }
        : tag,
    );
    if (tag.attributeCount > 0) this.#shared.noteId(tag);
  }

  protected override valueAtEnd(frame: Frame): unknown {
    const value = this.#given?.frame === frame ? this.#closeGiven(frame) : super.valueAtEnd(frame);
    return this.#shared.valueOf(frame, value);
  }

  #closeGiven(frame: Frame): unknown {
    const value = this.#given?.value;
    this.#given = undefined;
    if (!isBlank(frame.text)) this.reading.fail("unexpected", "unexpected text beside xop:Include");
    return closeWith(this.reading, frame, frame.element as Element, value);
  }

  /** An encoded value that the schema leaves open may be an array or a map, though no schema defines those. */
  #takeType({ namespace }: QName, { type }: Element): boolean {
    const isOpen = type instanceof ComplexType && type.shape === "node";
    if (!this.#isEncoded || !isOpen || !(isEncoding(namespace) || namespace === APACHE_SOAP)) return false;
    // The writer then takes the node as it is, as it does after a repair.
    this.reading.repairCount++;
    return true;
  }
}
