import type { Conversion, Datatype } from "../datatypes/datatype.js";
import type { ComplexType } from "./complex-type.js";
import type { Flatten } from "./content/flat.js";
import type { Linker } from "./linker.js";
import type { JsonCopier, OwnJson } from "./own-shapes.js";
import type { Xsd11Linker } from "./xsd11-shapes.js";

/**
 * The parts of the runtime that many tables do without. Nothing imports them but generated code, which hands over
 * those that its table needs. So a bundle holds no others. This is what linking asks of them: the reader and the
 * writer each say the rest in their own features.ts.
 */
export interface Features {
  /** It comes from `xsdgen/rules`. */
  readonly assertions: object;
  readonly conversions: (type: Datatype, conversion: Conversion) => Datatype;
  readonly flattened: Flatten;
  readonly keyrefs: object;
  readonly ownClasses: OwnClassLinker;
  readonly unions: (members: readonly Datatype[], name?: string) => Datatype;
  readonly wildcards: object;
  readonly xsd11: Xsd11Linker;
}

export interface OwnClassLinker {
  /** Completes a type that has just been linked. That of a fragment is not `whole`. */
  link(linker: Linker, type: ComplexType, whole: boolean): void;
  copyJson(linker: Linker, copier: JsonCopier): OwnJson;
}
