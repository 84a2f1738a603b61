import type { Conversion, Datatype } from "../datatypes/datatype.js";
import type { Reading } from "../read/reading.js";
import type { Wildcards } from "../features/wildcards/index.js";
import type { XmlNode } from "../xml/node.js";
import type { ComplexType } from "./complex-type.js";
import type { IdentityDef } from "../table/definitions.js";
import type { Linker } from "./linker.js";

/**
 * The parts of the runtime that many tables do without. Nothing imports them but generated code, which hands over
 * those that its table needs. So a bundle holds no others.
 */
export interface Features {
  readonly conversions: (type: Datatype, conversion: Conversion) => Datatype;
  readonly keyrefs: (reading: Reading, keyref: IdentityDef, node: XmlNode) => void;
  readonly ownClasses: (linker: Linker, type: ComplexType) => void;
  readonly unions: (members: readonly Datatype[], name?: string) => Datatype;
  readonly wildcards: Wildcards;
}
