/**
 * Resolved XSD components (XML Schema 1.0, part 1, section 2.2). References are object references,
 * so the graph has cycles, and one component is one object wherever it is used.
 */
import type { BuiltinName, Facets } from "../../runtime/datatypes/index.js";
import type {
  AssertionDef,
  Derivation,
  OpenContentDef,
  ProcessContents,
  TestDef,
} from "../../runtime/table/index.js";
import type { QName } from "../../runtime/xml/index.js";
import type { Position } from "../../support/diagnostics.js";

/** Every list is sorted by namespace, then name, so that nothing depends on the order of the inputs. */
export interface Schema {
  /** Whose rules apply, if not those of XSD 1.0. */
  readonly xsdVersion?: "1.1" | undefined;
  readonly elements: readonly ElementDeclaration[];
  readonly attributes: readonly AttributeDeclaration[];
  /** The named types, without the built-in ones. */
  readonly types: readonly Type[];
  readonly notations: readonly Notation[];
  /** A distinct prefix for each namespace that a component names, by URI. `""` has none. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** The target namespaces of the files that the user named, as opposed to those that they import. */
  readonly inputNamespaces: readonly string[];
  /** Whether stand-ins have taken the place of what a missing schema would define. */
  readonly leftOpen?: boolean | undefined;
  /** What is there only for a WSDL's messages. It is named last, so that it moves no other name. */
  readonly implied?: ReadonlySet<Component> | undefined;
}

export interface Component {
  /** `""` for no namespace. An anonymous component has the target namespace of its file. */
  readonly namespace: string;
  readonly documentation?: string | undefined;
  /** Missing for built-in and inferred components. */
  readonly at?: Position | undefined;
}

export type Type = SimpleType | ComplexType;
export type SimpleType = BuiltinType | RestrictionType | ListType | UnionType;

interface Definition extends Component {
  /** Missing for an anonymous definition. */
  readonly name?: string | undefined;
  /** Set on what `xs:redefine` replaced, which shares its name with its replacement. 1 is the oldest. */
  readonly superseded?: number | undefined;
  /** A type's own. Those of simple content stand on its complex type. */
  readonly assertions?: readonly AssertionDef[] | undefined;
}

export interface BuiltinType extends Definition {
  readonly kind: "builtin";
  readonly name: BuiltinName;
}

export interface RestrictionType extends Definition {
  readonly kind: "restriction";
  readonly base: SimpleType;
  /** This step's facets alone. */
  readonly facets: Facets;
  /** What annotations say of the enumeration's members, by literal. `number` is WCF's `EnumerationValue`. */
  readonly literals?: ReadonlyMap<string, LiteralAnnotation> | undefined;
}

export interface LiteralAnnotation {
  readonly documentation?: string | undefined;
  readonly number?: bigint | undefined;
}

export interface ListType extends Definition {
  readonly kind: "list";
  readonly item: SimpleType;
}

export interface UnionType extends Definition {
  readonly kind: "union";
  readonly members: readonly SimpleType[];
}

export interface ComplexType extends Definition {
  readonly kind: "complex";
  /** Missing only for `xs:anyType`. A type that names no base restricts `xs:anyType`. */
  readonly base?: Type | undefined;
  readonly derivation: "extension" | "restriction";
  readonly abstract: boolean;
  readonly block: readonly Derivation[];
  /** Whether text may stand between the children, be that declared here or inherited. */
  readonly mixed: boolean;
  /** The particle declared here. An extension's follows its base's: see `particlesOf`. */
  readonly particle?: Particle | undefined;
  /** The type of the text, declared here or inherited, if the content is simple. */
  readonly simpleContent?: SimpleType | undefined;
  /** Every attribute, inherited ones first. One inherited unchanged is the base's own object. */
  readonly attributes: readonly AttributeUse[];
  /** The local names of the `xsi:` attributes that it requires, itself or by inheritance. Only under XSD 1.1. */
  readonly requiredXsi?: readonly string[] | undefined;
  /** The complete wildcard, after union and intersection. */
  readonly attributeWildcard?: Wildcard | undefined;
  /** Stands for a restriction of `soapenc:Array`: its particle is a sequence of one repeating item. */
  readonly soapArray?: boolean | undefined;
  /** The complete open content: declared here, inherited or the schema's default. */
  readonly openContent?: OpenContent | undefined;
}

export interface OpenContent {
  readonly mode: OpenContentDef["mode"];
  readonly wildcard: Wildcard;
}

/** A particle with `maxOccurs="0"` is left out. */
export interface Particle {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
  readonly term: ElementDeclaration | ModelGroup | Wildcard;
  /** What stands on an element or group reference, as opposed to its target. */
  readonly documentation?: string | undefined;
  readonly at?: Position | undefined;
}

/** It has a name if it is the content of a global `xs:group`. */
export interface ModelGroup extends Definition {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Particle[];
}

export interface Wildcard {
  readonly kind: "wildcard";
  /** With `negated`, any namespace but these: `##any` negates none, `##other` the target and `""`. */
  readonly namespaces: readonly string[];
  readonly negated: boolean;
  readonly process: ProcessContents;
  /** What `notQName` refuses in those namespaces. */
  readonly notNames?: readonly (QName | "##defined" | "##definedSibling")[] | undefined;
  /** It stands for the content that a missing schema would declare, and so competes with nothing. */
  readonly open?: boolean | undefined;
}

/** The values are schema literals: see `toLiteral`. */
export interface ValueConstraint {
  readonly default?: string | undefined;
  readonly fixed?: string | undefined;
}

export interface ElementDeclaration extends Component, ValueConstraint {
  readonly kind: "element";
  readonly name: string;
  readonly global: boolean;
  readonly type: Type;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly block: readonly (Derivation | "substitution")[];
  /** Its type is in a missing schema, so it is an `XmlNode` that is not checked. */
  readonly open?: boolean | undefined;
  /** The head of the group that this element is a member of. */
  readonly substitutionGroup?: ElementDeclaration | undefined;
  /** The heads after the first, which alone lends its type. See `headsOf`. */
  readonly furtherHeads?: readonly ElementDeclaration[] | undefined;
  /** The first whose test holds gives the type. If none does, `type` applies. */
  readonly alternatives?: readonly TypeAlternative[] | undefined;
  readonly identityConstraints: readonly IdentityConstraint[];
}

export interface TypeAlternative {
  /** Only the last may have none, and then it is the default. `*` stands for any namespace or local name. */
  readonly test?: TestDef<QName> | undefined;
  /** The test as the schema spells it. */
  readonly source?: string | undefined;
  readonly type: Type;
  readonly documentation?: string | undefined;
}

export interface AttributeDeclaration extends Component, ValueConstraint {
  readonly name: string;
  readonly global: boolean;
  readonly type: SimpleType;
  readonly inheritable?: boolean | undefined;
}

/** `default` and `fixed` are the effective ones: the use's, or else the declaration's. */
export interface AttributeUse extends ValueConstraint {
  readonly declaration: AttributeDeclaration;
  readonly required: boolean;
  /** Whether the alternatives of descendants see it. */
  readonly inheritable?: boolean | undefined;
  readonly documentation?: string | undefined;
}

/** Not enforced, but carried into exported schemas. Its XPaths use the prefixes of `Schema.prefixes`. */
export interface IdentityConstraint extends Component {
  readonly kind: "key" | "keyref" | "unique";
  readonly name: string;
  readonly selector: string;
  readonly fields: readonly string[];
  readonly refer?: { readonly namespace: string; readonly local: string } | undefined;
}

export interface Notation extends Component {
  readonly name: string;
  readonly public?: string | undefined;
  readonly system?: string | undefined;
}
