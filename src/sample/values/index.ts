/** Simple values. Likely candidates are proposed in turn, and the type itself says which is valid. */
import { memo } from "../../runtime/base/index.js";
import {
  compiled,
  type CompiledType,
  type Datatype,
  literalContext,
  Refusal,
} from "../../runtime/datatypes/index.js";
import { Random } from "../random.js";
import { candidatesFor } from "./candidates.js";
import { plausibleFor } from "./plausible.js";

const MOST_CANDIDATES = 500;

/** One value of each type, found once, so that whether a type has any does not depend on the seed. */
const witnesses = new WeakMap<Datatype, string | Refusal>();

export function hasValue(type: Datatype): boolean {
  return typeof witnessOf(type) === "string";
}

export function whyNoValue(type: Datatype): string {
  const witness = witnessOf(type);
  return typeof witness === "string" ? "" : witness.explain();
}

/** For a type that has a value. `name` is that of the element or attribute, and `preset` its default. */
export function literalFor(type: Datatype, name: string, random: Random, preset?: string): string {
  if (preset && isValid(type, preset)) return preset;
  return findLiteral(type, name, random, () => true) ?? (witnessOf(type) as string);
}

/** A valid literal that also suits the caller, if one is found. */
export function findLiteral(
  type: Datatype,
  name: string,
  random: Random,
  suits: (literal: string) => boolean,
): string | undefined {
  for (const literal of proposals(compiled(type), name, random))
    if (isValid(type, literal) && suits(literal)) return literal;
  return undefined;
}

export function isValid(type: Datatype, literal: string): boolean {
  const { syntax, binding } = compiled(type);
  const context = literalContext(true);
  return syntax.scan(literal, context) === literal && !(binding.read(literal, context) instanceof Refusal);
}

function* proposals(type: CompiledType, name: string, random: Random): Generator<string> {
  if (needsDoctype(type)) return;
  yield* plausibleFor(type, name, random);
  let left = MOST_CANDIDATES + (type.enumeration?.length ?? 0);
  const partsOf = (part: CompiledType): Iterable<string> => valid(part, proposals(part, name, random));
  for (const candidate of candidatesFor(type, { name, random, partsOf })) {
    const literal = type.syntax.scan(candidate, literalContext(false));
    yield typeof literal === "string" ? literal : candidate;
    if (--left === 0) return;
  }
}

function* valid(type: CompiledType, literals: Iterable<string>): Generator<string> {
  for (const literal of literals) if (isValid(type, literal)) yield literal;
}

/** An `xs:ENTITY` names an unparsed entity (part 2, section 3.3.11), which no value can declare. */
function needsDoctype({ builtin, item }: CompiledType): boolean {
  return (item?.builtin ?? builtin) === "ENTITY";
}

function witnessOf(type: Datatype): string | Refusal {
  return memo(witnesses, type, () => {
    const found = findLiteral(type, "value", new Random(0), () => true);
    return found ?? new Refusal("facet", () => ({ text: explain(compiled(type)) }));
  });
}

function explain(type: CompiledType): string {
  if (needsDoctype(type)) return "an xs:ENTITY must be declared in a DOCTYPE";
  const [first = ""] = proposals(type, "value", new Random(0));
  const refusal = type.binding.read(first, literalContext(true));
  const example = refusal instanceof Refusal ? `; for one, ${refusal.explain()}` : "";
  return `no value that was tried meets all facets of ${type.name ?? "its type"}${example}`;
}
