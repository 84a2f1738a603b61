/** The TypeScript types of simple values. */
import type { Conversion, Datatype } from "../../../runtime/datatypes/index.js";
import type { SimpleType } from "../../schema/components.js";
import { lookUp } from "../collections.js";
import { enumerationOf } from "./enums.js";
import { arrayOf, primitive, unionOf, type ValueType } from "../model.js";
import { pascalCase } from "../names/spelling.js";
import { rootOf } from "../survey.js";
import type { Nameable } from "../names/type-names.js";

export interface SimpleContext {
  readonly datatypeOf: (type: SimpleType) => Datatype;
  readonly names: ReadonlyMap<Nameable, string>;
  /** The name of each conversion that is a user's converter. */
  readonly converters: ReadonlyMap<Conversion | undefined, string>;
}

/** The built-in types that the runtime's `xs` has a name for. */
const TEXT_TYPES = new Set(
  "decimal dateTime date time duration gYearMonth gYear gMonthDay gDay gMonth dateTimeStamp dayTimeDuration yearMonthDuration".split(
    " ",
  ),
);

/** How a member of this type is typed: by the type's name, if it has a declaration. */
export function referToSimple(type: SimpleType, context: SimpleContext): ValueType {
  const name = context.names.get(type);
  if (name === undefined) return spellOutSimple(type, context);
  const named: ValueType = { kind: "named", name };
  return type.name === undefined && enumerationOf(type, context.datatypeOf)?.flags ? arrayOf(named) : named;
}

/** What the type is made of, whether or not it has a name. */
export function spellOutSimple(type: SimpleType, context: SimpleContext): ValueType {
  const datatype = context.datatypeOf(type);
  if (type.kind === "restriction" && isTypedAlike(datatype, context.datatypeOf(type.base), type)) {
    return referToSimple(type.base, context);
  }
  const root = rootOf(type);
  if (
    root.kind === "list" &&
    datatype.item?.kind === context.datatypeOf(root.item).kind &&
    datatype.kind === "list"
  ) {
    return arrayOf(referToSimple(root.item, context));
  }
  if (root.kind === "union" && datatype.kind === "union") {
    return unionOf(root.members.map((member) => referToSimple(member, context)));
  }
  return typeOfDatatype(datatype, context);
}

function isTypedAlike(
  datatype: Datatype,
  base: Datatype,
  type: SimpleType & { kind: "restriction" },
): boolean {
  const isNarrowed = datatype.literals !== undefined && type.facets.enumeration !== undefined;
  const isSameKind = datatype.kind === base.kind && datatype.item?.kind === base.item?.kind;
  return isSameKind && datatype.conversion === base.conversion && !isNarrowed;
}

function typeOfDatatype(datatype: Datatype, context: SimpleContext): ValueType {
  const { kind, item, literals, builtin, members = [] } = datatype;
  switch (kind) {
    case "string":
      if (builtin === "error") return primitive("never");
      if (literals) return unionOf(literals.map((value) => ({ kind: "literal", value })));
      return TEXT_TYPES.has(builtin) ? { kind: "text", name: pascalCase(builtin) } : primitive("string");
    case "list":
      return arrayOf(item ? typeOfDatatype(item, context) : primitive("string"));
    case "union":
      return unionOf(members.map((member) => typeOfDatatype(member, context)));
    case "custom":
      return { kind: "converted", converter: lookUp(context.converters, datatype.conversion) };
    default:
      return primitive(kind);
  }
}
