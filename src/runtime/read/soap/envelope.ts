/** For `within`: looks for the element in an envelope, and says what was there instead. */
import { type Place, XmlError } from "../../base/error.js";
import type { Element } from "../../linked/element.js";
import type { Name } from "../../linked/names.js";
import type { StartTag, TagName } from "../../xml/events.js";
import { describeNamespace } from "../../xml/qname.js";
import type { Frame } from "../elements/frame.js";
import type { Reader } from "../reader.js";
import type { Reading } from "../reading.js";
import { isSoap, SOAP_ENVELOPES } from "./markup.js";
import { Recording } from "./recording.js";
import type { RootFinder, Roots } from "../roots.js";

/** The parts of a fault, in SOAP 1.1 and 1.2, that say what went wrong. */
const FAULT_PARTS = ["faultcode", "faultstring", "Value", "Text"];
/** The depths of a SOAP Header, and of a block in it. */
const HEADER = 2;
const HEADER_BLOCK = 3;

export class Envelope implements RootFinder {
  readonly #reading: Reading;
  readonly #roots: Roots;
  /** The Header's events. An element in it is read only once it is clear that the Body has none. */
  readonly #header = new Recording();
  #isReplaying = false;
  #fault: { depth: number; place: Place; parts: string[] } | undefined;
  #inFault = false;
  /** The first element in a SOAP body, to say what was there instead. */
  #payload: TagName | undefined;
  /** Why an element of nearly the right name was passed over, in case no better one follows. */
  #nearMiss: XmlError | undefined;

  constructor(reading: Reading, roots: Roots) {
    this.#reading = reading;
    this.#roots = roots;
  }

  find(tag: StartTag<Name>): Element | undefined {
    const found = tag.name;
    const { depth, frames } = this.#reading;
    const { wanted } = this.#roots;
    const exact = this.#roots.exactly(found);
    // The envelope's own elements, a header and a fault's detail are read only by their own names.
    const named = wanted && exact;
    if (this.#inHeader && !(named && depth === HEADER)) {
      if (!this.#isReplaying) this.#header.open(tag);
      // Beside a Fault, only a block of the Header counts, and no echo inside one.
      return this.#isReplaying && (!this.#fault || depth === HEADER_BLOCK) ? named : undefined;
    }
    if (isSoap(found, "Fault") && !this.#fault) {
      this.#fault = { depth, place: this.#reading.place(), parts: [] };
      this.#inFault = true;
    }
    // Below the entries of its detail, a fault may well quote the request or an earlier answer.
    if (this.#fault && this.#inFault) return depth <= this.#fault.depth + 2 ? named : undefined;
    if (SOAP_ENVELOPES.includes(found.namespace)) return named;
    if (exact) return exact;
    if (isSoap(frames[depth - 1]?.name, "Body")) this.#payload ??= found;
    else if (!wanted) return undefined;
    try {
      return this.#roots.nearly(found);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      this.#nearMiss ??= error;
      return undefined;
    }
  }

  text(text: string): void {
    const frame = this.#reading.top;
    if (this.#inHeader && !this.#isReplaying) this.#header.text(text);
    else if (this.#inFault && !frame.hasChildren) frame.text += text;
  }

  leave({ name, text }: Frame, reader: Reader): void {
    if (this.#inHeader && !this.#isReplaying) this.#header.close();
    if (this.#fault && this.#inFault) {
      if (FAULT_PARTS.includes(name.local) && text.trim()) this.#fault.parts.push(text.trim());
      this.#inFault = this.#reading.depth > this.#fault.depth;
    }
    if (this.#reading.depth > 1) return;
    // The Body did not hold the element, so the reader gets the Header again, this time to take it from.
    this.#isReplaying = true;
    this.#header.play(reader, this.#reading);
    if (!reader.root) this.#giveUp();
  }

  get #inHeader(): boolean {
    const { depth, frames } = this.#reading;
    return depth >= HEADER && isSoap(frames[HEADER]?.name, "Header");
  }

  /** The envelope has ended without the element. */
  #giveUp(): never {
    const reading: Reading = this.#reading;
    const { wanted } = this.#roots;
    const what = wanted ? `<${wanted.name.local}>` : "an element of the schema";
    if (this.#fault) {
      const text = JSON.stringify(this.#fault.parts.join(": ").slice(0, 2000));
      reading.fail("unexpected", `found a SOAP Fault instead of ${what}: ${text}`, this.#fault.place);
    }
    if (this.#nearMiss) throw this.#nearMiss;
    const payload = this.#payload;
    const instead = payload ? `, only <${payload.local}> in ${describeNamespace(payload.namespace)}` : "";
    return reading.fail("missing", `the envelope does not hold ${what}${instead}`);
  }
}
