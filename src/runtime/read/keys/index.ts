/** `keys: true`: the rules that relate values in different parts of a document. */
import { XmlError } from "../../base/error.js";
import { own } from "../../base/records.js";
import type { ScanContext } from "../../datatypes/codec.js";
import { builtinType, type Datatype, literalContext } from "../../datatypes/index.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { QName } from "../../xml/node.js";
import type { Frame } from "../elements/frame.js";
import type { Reading } from "../reading.js";
import { Identity, type TypedAttribute } from "./identity.js";
import { Ids } from "./ids.js";
import { placeOf, type Report, type Site } from "./site.js";
import { mayHoldIds, type TypedText } from "./values.js";

export class Keys {
  /** With one, faults are passed to it and reading goes on. */
  collector: ((error: XmlError, site: Site) => void) | undefined;
  /** False where the text is not the user's, so that its lines would mean nothing. */
  hasLines = true;
  /** The current element. */
  site: Site | undefined;
  readonly #reading: Reading;
  /** Facets have had their say. They matter here only to choose a member of a union, which they do anyway. */
  readonly #context: ScanContext;
  readonly #identity: Identity;
  readonly #ids: Ids;
  /** Those of the start tag being read. */
  #attributes: TypedAttribute[] = [];

  constructor(reading: Reading) {
    const { names, table } = reading.linker;
    const report: Report = (reason, site, attribute) => {
      const error = new XmlError("key", reason, placeOf(site, attribute));
      if (!this.collector) throw error;
      this.collector(error, site);
    };
    this.#reading = reading;
    this.#context = { resolve: (prefix) => reading.resolve(prefix), digits: Infinity, facets: false };
    this.#identity = new Identity(names, report);
    // A value has no DOCTYPE, so only a user's own text is held to one.
    const lacksEntity = (name: string): boolean =>
      this.hasLines && reading.scope.lacksUnparsedEntity?.(name) === true;
    this.#ids = new Ids(report, table.xsdVersion === "1.1", lacksEntity);
  }

  attribute(name: QName, type: Datatype, text: string): void {
    this.#attributes.push({ name, type, text, context: this.#context });
  }

  /** An attribute that a wildcard has admitted. */
  otherAttribute({ anyAttribute }: ComplexType, name: QName, text: string): void {
    if (anyAttribute?.process === "skip") return;
    const { linker } = this.#reading;
    const def = own(linker.table.attributes, linker.names.keyOf(name));
    this.attribute(name, def ? linker.simpleType(def.type) : builtinType("anySimpleType"), text);
  }

  /** To be called once the element's attributes are read. */
  open(parent: Frame, frame: Frame): void {
    const { element, step, index, column } = frame;
    const line = this.hasLines ? frame.line : 0;
    const isDeclared = element !== undefined && (step?.element !== undefined || parent.mode === "outside");
    const site = { parent: this.site, name: isDeclared ? element.name : frame.name, index, line, column };
    this.site = site;
    // What is skipped or set aside is not assessed, and so takes no part.
    if (element === undefined) return;

    const attributes = this.#attributes;
    for (const { name, type, preset } of frame.complex?.attributes ?? []) {
      if (preset !== undefined && !attributes.some((found) => found.name === name))
        attributes.push({ name, type, text: preset, context: literalContext(false) });
    }
    for (const found of attributes)
      if (mayHoldIds(found.type)) this.#ids.add(found, site, site.parent, found.name.local);
    this.#identity.open(site, this.#reading.depth, element, attributes);
    if (attributes.length > 0) this.#attributes = [];
  }

  close(frame: Frame): void {
    const site = this.site as Site;
    const { depth, frames } = this.#reading;
    this.site = site.parent;
    if (frame.element === undefined) return;
    const isRoot = frames[depth - 1]?.mode === "outside";
    const text = frame.simple !== undefined && this.#textOf(frame, frame.simple);
    if (text && mayHoldIds(text.type)) this.#ids.add(text, site, isRoot ? undefined : site.parent);
    this.#identity.close(site, depth, frame.element, text);
    if (isRoot) this.#ids.finish();
  }

  #textOf({ mode, text, element }: Frame, type: Datatype): TypedText | undefined {
    if (mode === "nil") return undefined;
    const preset = text === "" ? element?.preset : undefined;
    return preset === undefined
      ? { type, text, context: this.#context }
      : { type, text: preset, context: literalContext(false) };
  }
}
