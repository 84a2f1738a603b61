/** Finds the element to read: the document's root or, with `within`, one inside an envelope. */
import { type Place, XmlError } from "../base/error.js";
import { listed } from "../base/wording.js";
import type { Element } from "../linked/element.js";
import type { Name } from "../linked/names.js";
import type { TagName } from "../xml/events.js";
import { describeNamespace, sameName } from "../xml/qname.js";
import { aliasedName, repairedName } from "./near-names.js";
import type { Reading } from "./reading.js";

export const SOAP_ENVELOPES = [
  "http://schemas.xmlsoap.org/soap/envelope/",
  "http://www.w3.org/2003/05/soap-envelope",
];
/** The parts of a fault, in SOAP 1.1 and 1.2, that say what went wrong. */
const FAULT_PARTS = ["faultcode", "faultstring", "Value", "Text"];

export interface RootFinder {
  /** The declaration for the element just opened, or nothing if that is part of an envelope. */
  find(found: TagName<Name>): Element | undefined;
  /** An element of the envelope ends, with this text. */
  leave(name: TagName, text: string): void;
  /** The envelope has ended without the element. */
  giveUp(): never;
}

/** `wanted` is missing where any global element will do. */
export function rootFinder(reading: Reading, wanted: Element | undefined): RootFinder {
  const { linker } = reading;
  let fault: { depth: number; place: Place; parts: string[] } | undefined;
  let inFault = false;
  /** The first element in a SOAP body, to say what was there instead. */
  let payload: TagName | undefined;
  /** Why an element of nearly the right name was passed over, in case no better one follows. */
  let nearMiss: XmlError | undefined;

  function find(found: TagName<Name>): Element | undefined {
    const exact = wanted ? sameName(wanted.name, found) && wanted : linker.findElement(found);
    if (reading.options.within) return findWithin(found, exact || undefined);
    const element = exact || nearly(found);
    if (element) return element;

    const expected =
      listed(names().map(({ local }) => `<${local}>`)) || "none: the schema declares no element";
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

  function names(): Name[] {
    if (wanted) return [wanted.name];
    return Object.entries(linker.table.elements).flatMap(([key, def]) =>
      def.abstract ? [] : [linker.names.of(key)],
    );
  }

  function nearly(found: TagName): Element | undefined {
    const name = aliasedName(reading, found, names) ?? repairedName(reading, found, names());
    return name && (wanted ?? linker.findElement(name));
  }

  function findWithin(found: TagName, exact: Element | undefined): Element | undefined {
    if (isSoap(found, "Fault") && !fault) {
      fault = { depth: reading.depth, place: reading.place(), parts: [] };
      inFault = true;
    }
    // The envelope's own elements, a header and a fault's detail are read only by their own names.
    if (inFault || isSoap(reading.frames[2]?.name, "Header") || SOAP_ENVELOPES.includes(found.namespace))
      return wanted && exact;
    if (exact) return exact;
    if (isSoap(reading.frames[reading.depth - 1]?.name, "Body")) payload ??= found;
    else if (!wanted) return undefined;
    try {
      return nearly(found);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      nearMiss ??= error;
      return undefined;
    }
  }

  function leave(name: TagName, text: string): void {
    if (!fault || !inFault) return;
    if (FAULT_PARTS.includes(name.local) && text.trim()) fault.parts.push(text.trim());
    inFault = reading.depth > fault.depth;
  }

  function giveUp(): never {
    const what = wanted ? `<${wanted.name.local}>` : "an element of the schema";
    if (fault) {
      const text = JSON.stringify(fault.parts.join(": ").slice(0, 2000));
      reading.fail("unexpected", `found a SOAP Fault instead of ${what}: ${text}`, fault.place);
    }
    if (nearMiss) throw nearMiss;
    const instead = payload ? `, only <${payload.local}> in ${describeNamespace(payload.namespace)}` : "";
    return reading.fail("missing", `the envelope does not hold ${what}${instead}`);
  }

  return { find, leave, giveUp };
}

function isSoap(name: TagName | undefined, local: string): boolean {
  return name?.local === local && SOAP_ENVELOPES.includes(name.namespace);
}
