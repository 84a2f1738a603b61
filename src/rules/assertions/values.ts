/** The typed values of a document's text, and the assertions of simple types. */
import { memo } from "../../runtime/base/index.js";
import { compiled, type CompiledType, type Datatype, respell } from "../../runtime/datatypes/index.js";
import type { TypedText } from "../../runtime/observe/index.js";
import type { RestrictionDef } from "../../runtime/table/index.js";
import { parseExpandedName, splitName } from "../../runtime/xml/index.js";
import { XPathError } from "../xpath/error.js";
import { fromLiteral } from "../xpath/values/cast.js";
import {
  type Atomic,
  itemsOf,
  QualifiedName,
  type Sequence,
  sequenceOf,
  Untyped,
} from "../xpath/values/items.js";
import { type Assertion, assertionOf, type Failure } from "./assertion.js";

export interface Assessed {
  /** The local name of the nearest built-in type. */
  readonly type: string;
  readonly value: Sequence<Atomic>;
  /** Of the assertions of its type, and of the types of its items. */
  readonly failures: readonly Failure[];
}

const assertionsByType = new WeakMap<Datatype, readonly Assertion[]>();
const reachesAssertions = new WeakMap<Datatype, boolean>();

/** Those of each step of its derivation, its base's first. */
function assertionsOf(type: CompiledType): readonly Assertion[] {
  return memo(assertionsByType, type, () =>
    (type.restrictions() as RestrictionDef[])
      .reverse()
      .flatMap(({ assertions = [] }) => assertions.map(assertionOf)),
  );
}

export function hasAssertions(type: Datatype): boolean {
  return memo(reachesAssertions, type, () => {
    const parts = type.item ? [type.item] : (type.members ?? []);
    return assertionsOf(compiled(type)).length > 0 || parts.some(hasAssertions);
  });
}

/** Gives nothing for text that is not of its type, which is a fault of its own. A repair counts as what it made. */
export function assess({ type, text, context }: TypedText): Assessed | undefined {
  const respelled = (): string => respell(type, text) ?? text;
  return assessAs(compiled(type), text, context) ?? assessAs(compiled(type), respelled(), context);
}

function assessAs(type: CompiledType, text: string, context: TypedText["context"]): Assessed | undefined {
  const literal = type.syntax.scan(text, context);
  if (typeof literal !== "string") return undefined;
  const parts = type.item
    ? assessItems(type, type.item, text, context)
    : type.members
      ? assessMember(type.members, text, context)
      : { type: type.builtin, value: atomicOf(type, literal, text), failures: [] };
  const own =
    parts &&
    assertionsOf(type).flatMap(
      (assertion) => assertion.judge(parts.value, undefined, type.normalize(text)) ?? [],
    );
  return parts && own?.length ? { ...parts, failures: [...parts.failures, ...own] } : parts;
}

function assessItems(
  list: CompiledType,
  item: CompiledType,
  text: string,
  context: TypedText["context"],
): Assessed {
  const items = (text.match(/[^ \t\r\n]+/g) ?? []).flatMap((word) => assessAs(item, word, context) ?? []);
  return {
    type: list.builtin,
    value: sequenceOf(items.flatMap(({ value }) => itemsOf(value))),
    failures: items.flatMap(({ failures }) => failures),
  };
}

/** A member whose assertion does not hold passes the text on to the next, as with any other facet. */
function assessMember(
  members: readonly CompiledType[],
  text: string,
  context: TypedText["context"],
): Assessed | undefined {
  const strict = { ...context, facets: true };
  let first: Assessed | undefined;
  for (const member of members) {
    const assessed = assessAs(member, text, strict);
    if (assessed?.failures.length === 0) return assessed;
    first ??= assessed;
  }
  return first;
}

function atomicOf({ builtin, primitive }: CompiledType, literal: string, text: string): Atomic {
  if (builtin === "anySimpleType" || builtin === "anyAtomicType") return new Untyped(literal);
  if (primitive.kind === "qname") {
    const { namespace, local } = parseExpandedName(literal);
    return new QualifiedName(namespace, text.includes("{") ? "" : splitName(text.trim())[0], local);
  }
  try {
    return fromLiteral(literal, builtin);
  } catch (error) {
    // It is too large to calculate with. An assertion that tries will raise the same error.
    if (error instanceof XPathError) return new Untyped(literal);
    throw error;
  }
}
