import { put } from "../base/records.js";
import type { XmlNode, XmlNodeAttribute } from "../xml/node.js";

/** Enumerable, so that a spread keeps it. Registered, so that every copy of the runtime finds it. */
const KEPT: unique symbol = Symbol.for("xsdgen.kept");
/** Not enumerable: it belongs to the document that a value came from, not to the value. */
const ORIGIN: unique symbol = Symbol.for("xsdgen.origin");
/** Not enumerable: an array's owner keeps its dimensions too, for copies and JSON. */
const DIMENSIONS: unique symbol = Symbol.for("xsdgen.dimensions");

/** What an element said that its value has no place for. `toJson` stores this shape: only ever add to it. */
export interface Kept {
  /** The `xsi:type` of a simple or nil value, as `{uri}local`. */
  type?: string;
  /**
   * The text as that type spelled it, or that of an attribute which an alternative may test.
   * It is used again while it still means the member's value.
   */
  text?: string;
  attributes?: XmlNodeAttribute[];
  /** The bindings that the values of these and of wildcard attributes may need. */
  prefixes?: Record<string, string>;
  elements?: KeptElement[];
  /** The same for members whose values cannot carry it, by `member` or `member[index]`. */
  members?: Record<string, Kept>;
  /** In the slot `member` of a list that kept data depends on: its items as they were. See kept-items.ts. */
  items?: readonly unknown[];
  /** On an item whose `type` is the declared one, and so says nothing that could be lost. */
  redundant?: true;
  /** Of a flattened value whose members' children alternate: for each child in turn, the key of its member. */
  order?: string[];
  /** The sizes of a SOAP array that has several dimensions. */
  dimensions?: number[];
  /** On an `XmlNode` that was accepted by a repair: it is written back without being validated. */
  repaired?: true;
}

/**
 * An undeclared child. It follows the member `after`, or that member's first `count` items, or else comes first.
 * In a simple value it follows the first `count` characters.
 */
export interface KeptElement {
  after?: string;
  count?: number;
  /** A string is text that stood where none may. */
  node: XmlNode | string;
}

/** What a root element declared. */
export interface Origin {
  readonly prefixes: readonly (readonly [string, string])[];
  /** `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`, as `[local, value]`. */
  readonly locations: readonly (readonly [string, string])[];
}

interface Carrier {
  [KEPT]?: Kept;
  [ORIGIN]?: Origin;
  [DIMENSIONS]?: readonly number[];
}

export function keptOf(owner: object): Kept | undefined {
  return (owner as Carrier)[KEPT];
}

/** The kept data of an object, for adding to. */
export function keep(owner: object): Kept {
  return ((owner as Carrier)[KEPT] ??= {});
}

export function setKept(owner: object, kept: Kept): void {
  (owner as Carrier)[KEPT] = kept;
}

export function keepMember(owner: object, slot: string, kept: Kept): void {
  put((keep(owner).members ??= {}), slot, kept);
}

/** For the owner of an array to keep. The dimensions also stay, since the array may be passed on by itself. */
export function takeKept(array: object): Kept | undefined {
  const kept = keptOf(array);
  if (kept) delete (array as Carrier)[KEPT];
  if (kept?.dimensions) Object.defineProperty(array, DIMENSIONS, { value: kept.dimensions });
  return kept;
}

/** Those of a SOAP array that has several. `kept` is what the array or its owner holds for it. */
export function keptDimensions(array: object, kept: Kept | undefined): readonly number[] {
  return (array as Carrier)[DIMENSIONS] ?? kept?.dimensions ?? [];
}

export function memberSlot(key: string, index: number | undefined): string {
  return index === undefined ? key : `${key}[${index}]`;
}

export function originOf(root: object): Origin | undefined {
  return (root as Carrier)[ORIGIN];
}

export function setOrigin(root: object, origin: Origin): void {
  Object.defineProperty(root, ORIGIN, { value: origin, configurable: true });
}
