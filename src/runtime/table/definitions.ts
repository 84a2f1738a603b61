import type { TranslatedFacets } from "../datatypes/facets/facet-definitions.js";
import type { TestDef } from "./tests.js";

/**
 * A schema as plain data: the half of the binding table that says which documents are valid.
 *
 * A name is `prefix:local` under `Definitions.namespaces`, or `local` in no namespace. Two kinds of key
 * are not names: `#Label` is an anonymous type, and `name~1` is what `xs:redefine` replaced.
 * Values (`default`, `fixed`, facets) are schema literals, in which a QName is spelled `{uri}local`.
 * What is false, empty or 1 by default is left out.
 */
export interface Definitions {
  /** Whose rules apply, if not those of XSD 1.0. */
  readonly xsdVersion?: "1.1";
  /** Some type has `assertions`, which it may under either version. Format 5. */
  readonly hasAssertions?: true;
  /** URIs by prefix. `xs` is always the XSD namespace and `xml` the XML one, listed or not. */
  readonly namespaces: Readonly<Record<string, string>>;
  readonly elements: Readonly<Record<string, ElementDef>>;
  readonly attributes?: Readonly<Record<string, GlobalAttributeDef>>;
  readonly types: Readonly<Record<string, SimpleDef | ComplexDef>>;
  readonly groups?: Readonly<Record<string, GroupDef>>;
  readonly notations?: Readonly<Record<string, { readonly public?: string; readonly system?: string }>>;
}

export type Derivation = "extension" | "restriction";
export type ProcessContents = "strict" | "lax" | "skip";

/** Generated tables leave documentation out; exported schemas keep it. */
interface Documented {
  readonly doc?: string;
}

/** The key of a type, or an anonymous simple type in place. */
export type TypeRef = string | SimpleDef;

export type SimpleDef = RestrictionDef | ListDef | UnionDef;

export interface RestrictionDef extends TranslatedFacets, Documented {
  readonly restricts: TypeRef;
  /** Annotations of the enumeration's members, by literal. `number` is WCF's `EnumerationValue`. */
  readonly literals?: Readonly<Record<string, Documented & { readonly number?: string }>>;
  readonly assertions?: readonly AssertionDef[];
}

export interface ListDef extends Documented {
  readonly list: TypeRef;
}

export interface UnionDef extends Documented {
  readonly union: readonly TypeRef[];
}

export interface ComplexDef extends Documented {
  /** Whether inherited or not: `elements` covers empty content too. */
  readonly complex: "elements" | "mixed" | "simple";
  /** With neither, the type restricts `xs:anyType`. Simple content may extend a simple type. */
  readonly extends?: string;
  readonly restricts?: string;
  readonly abstract?: true;
  readonly block?: readonly Derivation[];
  /** The particle declared here; an extension's follows its base's. */
  readonly content?: ParticleDef;
  /** The type of the text, where a restriction narrows it. */
  readonly text?: TypeRef;
  /** The attributes that this type adds or changes. */
  readonly attributes?: readonly AttributeDef[];
  /** The names of inherited attributes that a restriction removes. */
  readonly prohibited?: readonly string[];
  /** The local names of the `xsi:` attributes that it requires, inherited or not. */
  readonly requiredXsi?: readonly string[];
  /** The complete wildcard, inherited or not. */
  readonly anyAttribute?: WildcardDef;
  /** The complete open content: declared here, inherited or the schema's default. */
  readonly openContent?: OpenContentDef;
  /** Stands for a restriction of `soapenc:Array`. */
  readonly soapArray?: true;
  /** Those declared here. Its base's apply too. */
  readonly assertions?: readonly AssertionDef[];
}

export interface AssertionDef {
  /** As it was written. */
  readonly test: string;
  /** It is an `xs:assertion`, which sees only the value, and not an `xs:assert`. */
  readonly facet?: true;
  /** What the schema says of it. */
  readonly message?: string;
  /** The namespaces of the prefixes in `test`. Under `""` stands that of names without one. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** The test in the form that `xsdgen/rules` evaluates, or why it could not be parsed. */
  readonly parsed:
    { readonly expression: unknown; readonly namespaces: readonly string[] } | { readonly fault: string };
}

/** The children that a type admits beside those of its particle: anywhere among them, or only after them. */
export interface OpenContentDef {
  readonly mode: "interleave" | "suffix";
  readonly any: WildcardDef;
}

export interface ValueConstraintDef {
  readonly default?: string;
  readonly fixed?: string;
}

export interface GlobalAttributeDef extends ValueConstraintDef, Documented {
  readonly type: TypeRef;
  readonly inheritable?: true;
}

export interface AttributeDef extends ValueConstraintDef, Documented {
  readonly name: string;
  /** Missing in a reference to the global attribute of this name. `default` and `fixed` are the effective ones. */
  readonly type?: TypeRef;
  readonly required?: true;
  /** The alternatives of descendants see it. */
  readonly inheritable?: true;
}

export interface ElementDef extends ValueConstraintDef, Documented {
  /** If missing, the type of the substitution group's head, or else `xs:anyType`. */
  readonly type?: TypeRef;
  readonly nillable?: true;
  /** Its type is in a schema that was not found. It is read as an `XmlNode`, unchecked. */
  readonly open?: true;
  readonly abstract?: true;
  readonly block?: readonly (Derivation | "substitution")[];
  readonly substitutionGroup?: string;
  /** The other heads that it may stand for. */
  readonly furtherHeads?: readonly string[];
  /** The first whose test holds gives the type. If none does, `type` applies. */
  readonly alternatives?: readonly AlternativeDef[];
  readonly identity?: readonly IdentityDef[];
}

export interface AlternativeDef extends Documented {
  /** Only the last may have none, and then it is the default. */
  readonly test?: TestDef;
  readonly type: TypeRef;
}

/**
 * Names in its paths are spelled as everywhere in the table: one without a prefix is in no namespace, as
 * `xpathDefaultNamespace` has been applied. A constraint that others `ref` stands whole, and alike, on each element.
 */
export interface IdentityDef {
  readonly kind: "key" | "keyref" | "unique";
  readonly name: string;
  readonly selector: string;
  readonly fields: readonly string[];
  readonly refer?: string;
  /** Stored tables may have it. Nothing reads it. */
  readonly outOfScope?: true;
}

/** Namespace URIs, `""` for none: any of `only`, or any but `not`, or with neither any at all. */
export interface WildcardDef {
  readonly only?: readonly string[];
  readonly not?: readonly string[];
  /** `notQName`: names, `##defined` for those of the global declarations, `##definedSibling` for those in the model. */
  readonly notNames?: readonly string[];
  readonly process: ProcessContents;
}

export type GroupDef = Documented &
  (
    | { readonly sequence: readonly ParticleDef[] }
    | { readonly choice: readonly ParticleDef[] }
    | { readonly all: readonly ParticleDef[] }
  );

export type ParticleDef = Documented & { readonly min?: number; readonly max?: number | "unbounded" } & (
    | GroupDef
    | { readonly group: string }
    | { readonly ref: string }
    | ({ readonly element: string } & ElementDef)
    | { readonly any: WildcardDef }
  );
