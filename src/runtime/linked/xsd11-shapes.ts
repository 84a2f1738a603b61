/** What elements and types have only under XSD 1.1. The feature `xsd11` makes these. */
import type { Owner } from "../base/records.js";
import type { OpenContentDef } from "../table/definitions.js";
import type { QName, XmlNodeAttribute } from "../xml/node.js";
import type { ComplexType } from "./complex-type.js";
import type { Step } from "./content/automaton.js";
import type { Field } from "./content/layout.js";
import type { Particle } from "./content/particle.js";
import type { Element } from "./element.js";
import type { Linker } from "./linker.js";
import type { Enclosing } from "./own-shapes.js";

/** An element whose children are being read. */
export interface Filling {
  readonly value: Owner | undefined;
  /** What open content has to remember about its children so far. */
  openContent: unknown;
}

export interface Xsd11Linker {
  alternativesOf(linker: Linker, element: Element): Alternatives;
  /** Adds open content to a model that is being linked. `member` is that of mixed content, or the key of its own. */
  openContentOf(def: OpenContentDef, root: Particle, member: Field | string | undefined): OpenContent;
  /** Completes a type that has just been linked. */
  link(linker: Linker, type: ComplexType): void;
}

/** The type alternatives of an element. */
export interface Alternatives {
  /** The element once for each type that it can have, the default first. They have no alternatives themselves. */
  readonly variants: readonly Element[];
  /**
   * The one that a value is of: by its class, or else by its members and what its attributes select.
   * `enclosing` has the outermost first. `typeKey` stands in for the class of a value that has none.
   */
  variantOf(value: unknown, enclosing: readonly Enclosing[], typeKey?: string): Element;
  /** The one that an element's own attributes select. Nothing where they select `xs:error`. */
  select(own: readonly XmlNodeAttribute[], enclosing: readonly Enclosing[]): Element | undefined;
  /** Whether some test looks at an attribute of this name. */
  looksAt(name: QName): boolean;
}

export interface OpenContent {
  /** The last particle of the model, or one outside it if it may stand anywhere. */
  readonly leaf: Particle;
  readonly field: Field;
  /** Takes note of each child as it is stored. True for one of the open content, which it then has stored. */
  store(parent: Filling, step: Step, value: unknown): boolean;
}
