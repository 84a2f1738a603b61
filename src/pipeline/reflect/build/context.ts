import type { ts } from "ts-morph";
import type { Datatype } from "../../../runtime/datatypes/index.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import type { XmlNames } from "../../options.js";
import { anyType } from "../../schema/builtins.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  SimpleType,
  Type,
} from "../../schema/components.js";
import { createDatatypes } from "../../schema/datatypes.js";
import type { SourceConversion, SourceField, SourceMap, SourceSignature, SourceTraits } from "../bindings.js";
import type { ClassInfo } from "../source/classes.js";
import type { Field } from "../source/fields.js";
import type { Source } from "../source/program.js";

/** A component while it is being built: classes refer to each other, so one must exist before it is complete. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** A type that fields are declared in: that of a class, or of one step of a `path`. */
export interface Holder {
  readonly type: Draft<ComplexType>;
  readonly base: Holder | undefined;
  /** Its own, in the order of the source. */
  readonly children: Child[];
  readonly attributes: (Member & { readonly use: AttributeUse })[];
  text?: (Member & { readonly type: SimpleType; readonly site: Site }) | undefined;
}

export interface Member {
  readonly field: Field;
  binding: SourceField;
}

export interface Child extends Member {
  /** An element, a wildcard, or a choice of elements. */
  readonly particle: Draft<Particle>;
  /** What a step of a path holds. Its field is the first that named it. */
  readonly inner?: Holder;
}

export interface ClassEntry extends Holder {
  readonly info: ClassInfo;
  readonly base: ClassEntry | undefined;
  /** What it is called in messages, and in XML if it turns out to need a name. */
  readonly label: string;
  /** How many generic or anonymous types led to it since the last plain class. */
  readonly depth: number;
  /** Its own fields, once they are read. */
  readonly fields: Field[];
  /** The classes that its fields hold. */
  readonly holds: Set<ClassEntry>;
}

/** Where a type is needed: for which field, in which namespace, and what to call it if it must have a name. */
export interface Origin {
  readonly field: Field;
  readonly namespace: string;
  readonly hint: string;
}

export interface Site extends Origin {
  readonly owner: ClassEntry;
}

/** A named type, and whether that name is the user's, as opposed to one that may be numbered on a clash. */
export interface Naming {
  readonly type: Draft<Type>;
  readonly chosen: boolean;
  readonly node: ts.Node;
}

/** What one reflection has found so far. */
export interface Context {
  readonly source: Source;
  readonly xmlNames: XmlNames;
  /** In the order of discovery, which puts a base before its subclasses. */
  readonly classes: Map<ts.Type, ClassEntry>;
  /** Those whose fields have been read. */
  readonly filled: Set<ClassEntry>;
  readonly enums: Map<ts.Node, SimpleType>;
  readonly named: Naming[];
  readonly elements: Map<string, ElementDeclaration>;
  readonly attributes: Map<string, AttributeDeclaration>;
  readonly paths: Holder[];
  readonly maps: Map<ComplexType, SourceMap>;
  readonly wrappers: Map<ComplexType, SourceTraits>;
  readonly conversions: Map<SimpleType, SourceConversion>;
  readonly signatures: Map<ComplexType, SourceSignature>;
  readonly emptyRequests: Set<ComplexType>;
  /** Steps that need every class to be complete. */
  readonly finally: (() => void)[];
  readonly errors: Diagnostic[];
  readonly warnings: Diagnostic[];
  /** A type's datatype in its usual representation. */
  readonly datatypeOf: (type: SimpleType) => Datatype;
}

export function createContext(source: Source, xmlNames: XmlNames): Context {
  return {
    source,
    xmlNames,
    classes: new Map(),
    filled: new Set(),
    enums: new Map(),
    named: [],
    elements: new Map(),
    attributes: new Map(),
    paths: [],
    maps: new Map(),
    wrappers: new Map(),
    conversions: new Map(),
    signatures: new Map(),
    emptyRequests: new Set(),
    finally: [],
    errors: [],
    warnings: [],
    datatypeOf: createDatatypes(),
  };
}

/** An entry's ancestors, the oldest first, then itself. */
export function lineageOf<Entry extends { readonly base: Entry | undefined }>(entry: Entry): Entry[] {
  return entry.base ? [...lineageOf(entry.base), entry] : [entry];
}

/** Every holder, a base before its subclasses. */
export function holdersOf({ classes, paths }: Context): Holder[] {
  return [...classes.values(), ...paths];
}

/** A holder, and then all that extend it. */
export function familyOf(context: Context, head: Holder): Holder[] {
  return holdersOf(context).filter((holder) => lineageOf(holder).includes(head));
}

export function complexType(namespace: string, particles: readonly Particle[] = []): Draft<ComplexType> {
  return {
    kind: "complex",
    namespace,
    base: anyType,
    derivation: "restriction",
    abstract: false,
    block: [],
    mixed: false,
    particle: sequenceOf(namespace, particles),
    attributes: [],
  };
}

export function sequenceOf(namespace: string, particles: readonly Particle[]): Particle | undefined {
  return particles.length > 0
    ? { min: 1, max: 1, term: { kind: "sequence", namespace, particles } }
    : undefined;
}

export function element(namespace: string, name: string, type: Type, nillable: boolean): ElementDeclaration {
  const usual = { global: false, abstract: false, block: [], identityConstraints: [] };
  return { kind: "element", namespace, name, type, nillable, ...usual };
}

/** The elements that a child's particle declares. */
export function elementsOf({ term }: Particle): ElementDeclaration[] {
  return term.kind === "wildcard"
    ? []
    : term.kind === "element"
      ? [term]
      : term.particles.flatMap(elementsOf);
}

export function repeated(term: Particle["term"]): Particle {
  return { min: 0, max: Infinity, term };
}
