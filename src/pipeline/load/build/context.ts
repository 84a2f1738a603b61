import type { Datatype, XsdVersion } from "../../../runtime/datatypes/index.js";
import type {
  AttributeDeclaration,
  ComplexType,
  Component,
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  SimpleType,
  Type,
} from "../../schema/components.js";
import { createDatatypes } from "../../schema/datatypes.js";
import type { SchemaDocument } from "../document.js";
import type { Problems } from "../problems.js";
import type { Definition, Symbols } from "../symbols.js";
import { type Tag, token, tokens } from "../tree.js";
import type { AttributeSet } from "./attributes.js";
import { documentationOf } from "./documentation.js";
import { Prefixes } from "./prefixes.js";
import { Resolver } from "./resolver.js";

const MAX_DERIVATION_DEPTH = 500;
const MAX_GROUP_DEPTH = 200;
/** How many particles a type, or members a union, may have with every reference written out. */
export const MAX_EXPANSION = 20_000;

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** What the builders share during one load. */
export interface Build {
  readonly version: XsdVersion;
  readonly problems: Problems;
  readonly symbols: Symbols;
  readonly prefixes: Prefixes;
  readonly datatypeOf: (type: SimpleType) => Datatype;
  readonly simpleTypes: Resolver<SimpleType>;
  readonly complexTypes: Resolver<ComplexType>;
  readonly groups: Resolver<ModelGroup>;
  readonly attributeGroups: Resolver<AttributeSet>;
  readonly substitutions: Resolver<Type>;
  readonly elements: Map<Definition, ElementDeclaration>;
  readonly attributes: Map<Definition, AttributeDeclaration | undefined>;
  /** By expanded name, for the constraints that refer to another. */
  readonly identityConstraints: Map<string, IdentityConstraint>;
  /** What each group and type counts towards `MAX_EXPANSION`. */
  readonly sizes: Map<ModelGroup | Type, number>;
  /** The definitions to list in the schema. Those of the known schemas join as they are used. */
  readonly used: Set<Definition>;
  /** What stands for the names that are left open, by space and expanded name. */
  readonly standIns: Map<string, Definition>;
  /** Elements get their types from this queue, so that types which contain each other need no recursion. */
  readonly pending: (() => void)[];
  /** What has to wait until every element is built. */
  readonly finishing: (() => void)[];
}

/** Where a builder stands: inside one global definition. */
export interface Context {
  readonly build: Build;
  readonly owner: Definition;
  readonly document: SchemaDocument;
}

export function startBuild(
  symbols: Symbols,
  problems: Problems,
  version: XsdVersion = "1.0",
  rename?: ReadonlyMap<string, string>,
): Build {
  return {
    version,
    problems,
    symbols,
    prefixes: new Prefixes(rename && { rename, problems }),
    datatypeOf: createDatatypes(undefined, version),
    simpleTypes: new Resolver(problems, "derivation of simple types", MAX_DERIVATION_DEPTH),
    complexTypes: new Resolver(problems, "derivation of complex types", MAX_DERIVATION_DEPTH),
    groups: new Resolver(problems, "nesting of groups", MAX_GROUP_DEPTH),
    attributeGroups: new Resolver(problems, "nesting of attribute groups", MAX_GROUP_DEPTH),
    substitutions: new Resolver(problems, "nesting of substitution groups", MAX_DERIVATION_DEPTH),
    elements: new Map(),
    attributes: new Map(),
    identityConstraints: new Map(),
    sizes: new Map(),
    used: new Set(symbols.declared),
    standIns: new Map(),
    pending: [],
    finishing: [],
  };
}

export function contextOf(build: Build, owner: Definition): Context {
  return { build, owner, document: owner.document };
}

/** The fields that every type and group has. */
export function identityOf(
  { build, owner }: Context,
  tag: Tag,
): Component & { readonly name: string | undefined; readonly superseded: number | undefined } {
  const named = tag === owner.tag;
  return {
    namespace: owner.namespace,
    name: named ? owner.local : undefined,
    superseded: named && build.symbols.get(owner.space, owner) !== owner ? owner.generation : undefined,
    documentation: documentationOf(tag),
    at: tag.at,
  };
}

/** The namespace of an element or attribute declaration, by its `targetNamespace` or its `form`. */
export function namespaceOf({ build, owner, document }: Context, tag: Tag): string {
  const target = tag === owner.tag ? undefined : token(tag, "targetNamespace");
  if (target !== undefined) {
    build.prefixes.mention(target);
    return target;
  }
  const form = token(tag, "form") ?? token(document.root, `${tag.local}FormDefault`);
  return tag === owner.tag || form === "qualified" ? document.namespace : "";
}

/** Those of `kinds` that the tag's `block`, or else the schema's `blockDefault`, names. */
export function blockOf<Kind extends string>(
  { document }: Context,
  tag: Tag,
  kinds: readonly Kind[],
): Kind[] {
  const blocked = tokens(tag, "block") ?? tokens(document.root, "blockDefault") ?? [];
  return kinds.filter((kind) => blocked.includes(kind) || blocked.includes("#all"));
}

/** Whether XSD 1.1 applies. If not, reports that `what` needs it. */
export function allowsXsd11({ build }: Context, place: Pick<Component, "at">, what: string): boolean {
  if (build.version === "1.0") build.problems.needXsd11(place, what);
  return build.version === "1.1";
}

/** Reports that a tag lacks something, unless that was dropped for a fault of its own. */
export function reportLack({ build }: Context, tag: Tag, what: string): undefined {
  return tag.faulty ? undefined : build.problems.error(tag, `xs:${tag.local} needs ${what}`);
}
