/** References to content that stands elsewhere in a SOAP message. Passing over one would lose that content unnoticed. */
import type { Place } from "../base/error.js";
import { SOAP_12_ENCODING, SOAP_ENCODING, XOP } from "../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../xml/node.js";
import type { Reading } from "./reading.js";
import { isSoap } from "./envelope.js";

export function isInclude({ namespace, local }: QName): boolean {
  return local === "Include" && namespace === XOP;
}

/** SOAP 1.2 part 2, section 3.1.5.2; SOAP 1.1, section 5.4.1. Outside SOAP, `href` is a name like any other. */
export function isReference(reading: Reading, { namespace, local, value }: XmlNodeAttribute): boolean {
  if (namespace !== "") return local === "ref" && namespace === SOAP_12_ENCODING;
  if (local !== "href" || !/^(?:#|cid:)/.test(value)) return false;
  return (
    reading.linker.names.prefixOf(SOAP_ENCODING) !== undefined ||
    reading.frames
      .slice(1, reading.depth + 1)
      .some(({ name, complex }) => complex?.soapArray || isSoap(name, "Envelope"))
  );
}

/** `extra` keeps the reference and reports it. No hint names that, as the content would still be missing. */
export function refuseReference(reading: Reading, what: string, place: Place = reading.place()): void {
  const reason = `${what}, which this reader cannot follow: the client and the handler of xsdgen/soap do`;
  if (!reading.allows("extra")) reading.fail("unexpected", reason, place);
  reading.repair("extra", "unexpected", reason, () => place);
}
