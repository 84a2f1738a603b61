/** Finds the element to read: the document's root or, with `within`, one inside an envelope. */
import { listed } from "../content/describe.js";
import { type Place, XmlError } from "../error.js";
import { type Element, sameName } from "../table/element.js";
import { describeNamespace, type Name } from "../table/names.js";
import type { TagName } from "../xml/events.js";
import { aliasedName, repairedName } from "./near-names.js";
import type { Reading } from "./reading.js";

export const SOAP_ENVELOPES = [
  "http://schemas.xmlsoap.org/soap/envelope/",
  "http://www.w3.org/2003/05/soap-envelope",
];
/** The parts of a fault, in SOAP 1.1 and 1.2, that say what went wrong. */
const FAULT_PARTS = ["faultcode", "faultstring", "Value", "Text"];

export class RootFinder {
  private readonly reading: Reading;
  /** Missing where any global element will do. */
  private readonly wanted: Element | undefined;
  private fault: { depth: number; place: Place; parts: string[] } | undefined;
  private inFault = false;
  /** The first element in a SOAP body, to say what was there instead. */
  private payload: TagName | undefined;
  /** Why an element of nearly the right name was passed over, in case no better one follows. */
  private nearMiss: XmlError | undefined;

  constructor(reading: Reading, wanted: Element | undefined) {
    this.reading = reading;
    this.wanted = wanted;
  }

  /** The declaration for the element just opened, or nothing if that is part of an envelope. */
  find(found: TagName<Name>): Element | undefined {
    const { reading, wanted } = this;
    const exact = wanted ? sameName(wanted.name, found) && wanted : reading.linker.findElement(found);
    if (reading.options.within) return this.findWithin(found, exact || undefined);
    const element = exact || this.nearly(found);
    if (element) return element;

    const expected =
      listed(this.names().map(({ local }) => `<${local}>`)) || "none: the schema declares no element";
    const hint = isSoap(found, "Envelope")
      ? "; to read what a SOAP envelope holds, use { within: true }"
      : found.local.toLowerCase() === "html"
        ? "; this is an HTML page, perhaps a server's error page"
        : "";
    return reading.fail(
      "unexpected",
      `unexpected root element <${found.local}>: expected ${expected}${hint}`,
    );
  }

  private names(): Name[] {
    const { names, table } = this.reading.linker;
    if (this.wanted) return [this.wanted.name];
    return Object.keys(table.elements).flatMap((key) =>
      table.elements[key]?.abstract ? [] : [names.of(key)],
    );
  }

  private nearly(found: TagName): Element | undefined {
    const { reading } = this;
    const name =
      aliasedName(reading, found, () => this.names()) ?? repairedName(reading, found, this.names());
    return name && (this.wanted ?? reading.linker.findElement(name));
  }

  private findWithin(found: TagName, exact: Element | undefined): Element | undefined {
    const { reading } = this;
    const parent = reading.frames[reading.depth - 1]?.name;
    if (isSoap(found, "Fault") && !this.fault) {
      this.fault = { depth: reading.depth, place: reading.place(), parts: [] };
      this.inFault = true;
    }
    // The envelope's own elements, a header and a fault's detail are read only by their own names.
    if (this.inFault || isSoap(reading.frames[2]?.name, "Header") || SOAP_ENVELOPES.includes(found.namespace))
      return this.wanted && exact;
    if (exact) return exact;
    if (isSoap(parent, "Body")) this.payload ??= found;
    else if (!this.wanted) return undefined;
    try {
      return this.nearly(found);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      this.nearMiss ??= error;
      return undefined;
    }
  }

  /** An element of the envelope ends, with this text. */
  leave(name: TagName, text: string): void {
    if (!this.fault || !this.inFault) return;
    if (FAULT_PARTS.includes(name.local) && text.trim()) this.fault.parts.push(text.trim());
    this.inFault = this.reading.depth > this.fault.depth;
  }

  /** The envelope has ended without the element. */
  giveUp(): never {
    const { reading, fault, payload, wanted } = this;
    const what = wanted ? `<${wanted.name.local}>` : "an element of the schema";
    if (fault) {
      const text = JSON.stringify(fault.parts.join(": ").slice(0, 2000));
      reading.fail("unexpected", `found a SOAP Fault instead of ${what}: ${text}`, fault.place);
    }
    if (this.nearMiss) throw this.nearMiss;
    const instead = payload ? `, only <${payload.local}> in ${describeNamespace(payload.namespace)}` : "";
    return reading.fail("missing", `the envelope does not hold ${what}${instead}`);
  }
}

function isSoap(name: TagName | undefined, local: string): boolean {
  return name?.local === local && SOAP_ENVELOPES.includes(name.namespace);
}
