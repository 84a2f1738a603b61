/** What a type has only if a user wrote its class. The feature `ownClasses` makes these. */
import type { XmlError, XmlErrorCode } from "../base/error.js";
import type { Owner } from "../base/records.js";
import type { Datatype } from "../datatypes/datatype.js";
import type { Traits } from "../table/table.js";
import type { AttributeField } from "./attributes.js";
import type { ComplexType } from "./complex-type.js";
import type { Field } from "./content/layout.js";
import type { Element } from "./element.js";
import type { Kept } from "./kept.js";

/**
 * How a user's object differs from the shape that its type gives. The reader and the writer know only that shape: they
 * fill and walk a record, which has an array for a set, an id for a reference, and an object for each step of a path.
 */
export interface Mapping {
  /** What a record of this type has, by key. */
  readonly slots: ReadonlyMap<string, Member>;
  /** What the user's object has, by key: in place of a step, the members inside it. */
  readonly members: ReadonlyMap<string, Member>;
  /** The slots that a start tag fills, and the others. */
  readonly attributes: readonly Member[];
  readonly content: readonly Member[];
  /** By the index of their field: the slots that do not hold child elements as a generated class would. */
  readonly specials: readonly (Member | undefined)[];
  /** The member that holds the text between the children. */
  readonly text: Member | undefined;
  /** Whether the object cannot serve as its own record for writing. */
  readonly differs: boolean;
  /** Whether an `XmlRef` may refer to the object. */
  readonly isReferable: boolean;
  /** The members whose element is known by more than its name: by `where`, or by a former name. */
  readonly recognised: readonly Member[];
  /** Makes an empty record that stands for an object. */
  readonly Record: new (object: Owner) => Owner;
}

/** It is child elements, an attribute, or text. With none of the three, it holds the undeclared attributes. */
export interface Member {
  readonly key: string;
  readonly traits: Traits;
  /** The type that has it as a slot. */
  readonly holder: ComplexType;
  readonly field: Field | undefined;
  readonly attribute: AttributeField | undefined;
  readonly text: Datatype | undefined;
  readonly map: MapShape | undefined;
  /** Of a step of a path: the mapping of its element. */
  readonly step: Mapping | undefined;
  /** Whether a valid document may lack it. */
  readonly optional: boolean;
  /** Whether it has traits, or stands in a step. */
  readonly differs: boolean;
}

/** Whether a record's key is that of a step of a path, such as `address/geo/`. */
export function isStep(key: string): boolean {
  return key.endsWith("/");
}

const BEHIND: unique symbol = Symbol.for("xsdgen.behind");

/** With a constructor for each type, the engine makes room for that type's members at once. */
export function recordConstructor(): Mapping["Record"] {
  function Record(this: { [BEHIND]: Owner }, object: Owner): void {
    this[BEHIND] = object;
  }
  // A member may have the name of anything that an object inherits.
  Record.prototype = Object.create(null) as object;
  return Record as unknown as Mapping["Record"];
}

/** The object that a record stands for. Nothing if this is no record. */
export function objectBehind(record: object | undefined): Owner | undefined {
  return (record as { [BEHIND]?: Owner } | undefined)?.[BEHIND];
}

/** What `toJson` and `fromJson` lend for copying the members that differ. */
export interface JsonCopier {
  readonly makesJson: boolean;
  simple(type: Datatype, value: unknown): unknown;
  element(element: Element, value: unknown, index: number): unknown;
  field(field: Field, value: unknown): unknown;
  map(shape: MapShape, source: Owner): unknown;
  fault(code: XmlErrorCode, reason: string): XmlError;
}

/** One copy of a user's objects, to JSON or from it. */
export interface OwnJson {
  /** The copy of a member's value. */
  valueOf(member: Member, value: unknown): unknown;
  /** Copies a member of an object of this type into `copy`. */
  assign(type: ComplexType, copy: Owner, member: Member, value: unknown): void;
  /** Settles the members that `source` lacks. */
  complete(mapping: Mapping, copy: Owner, source: Owner): void;
  /** All is copied. */
  finish(report: (fault: XmlError) => void): void;
}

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
  set(value: Owner, enclosing: readonly Enclosing[], instanceOf: (parent: Enclosing) => unknown): void;
}
