/** What a type has only if a user wrote its class. The feature `ownClasses` makes these. */
import type { Owner } from "../base/records.js";
import type { Datatype } from "../datatypes/datatype.js";
import type { ComplexType } from "./complex-type.js";
import type { Element } from "./element.js";
import type { Kept } from "./kept.js";

export interface MapShape {
  readonly as: "Map" | "Record";
  readonly key: Datatype;
  /** Stands for every entry, whatever its element's name. */
  readonly entry: Element;
  readonly attribute: string | undefined;
  create(): Owner;
  store(entries: Owner, key: unknown, value: unknown, kept?: Kept): void;
  pairsOf(entries: Owner): [key: unknown, value: unknown][];
}

/** An object that is being filled. */
export interface Enclosing {
  readonly complex: ComplexType | undefined;
  readonly value: Owner | undefined;
}

/** The `XmlParent` members of a class. */
export interface Parents {
  readonly keys: readonly string[];
  /** Points each at the nearest instance of its type. `enclosing` has the outermost first. */
  set(value: Owner, enclosing: readonly Enclosing[]): void;
}
