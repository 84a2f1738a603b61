/** The door to this floor: what code outside the runtime may use of it. */
export {
  type AlternativeDef,
  type AssertionDef,
  type AttributeDef,
  type ComplexDef,
  type Definitions,
  type Derivation,
  type ElementDef,
  type GroupDef,
  type IdentityDef,
  type OpenContentDef,
  type ParticleDef,
  type ProcessContents,
  type RestrictionDef,
  type SimpleDef,
  type TypeRef,
  type WildcardDef,
} from "./definitions.js";
export { ANY_TYPE, derivationChain, isNamed, lineage, typeOfElement } from "./derivation.js";
export {
  type Binding,
  type Collection,
  type MapBinding,
  type Traits,
  type ConversionDef,
  keysOfMembers,
  type MemberDef,
  type MemberDefs,
  type Table,
  TABLE_FORMAT,
} from "./table.js";
export { type Comparator, mapOperands, type OperandDef, operandsOf, type TestDef } from "./tests.js";
