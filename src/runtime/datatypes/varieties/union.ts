/** Union types: text belongs to the first member that accepts it (part 2, section 2.5.1.3). */
import { isBytes, isDate } from "../../base/built-ins.js";
import { describeValue, foundText } from "../../base/wording.js";
import { compiledBuiltin } from "../builtins.js";
import { literalContext, type Binding, type ScanContext, type Syntax } from "../codec.js";
import { compiled, CompiledType } from "../compiled-type.js";
import type { Datatype } from "../datatype.js";
import { compileFacets } from "../facets/facets.js";
import { type Miss, noMember } from "./no-member.js";
import { Refusal } from "../refusals/refusal.js";
import { otherSpellings } from "../literals/spellings.js";
import { formatHex } from "../values/binary.js";

type Members = readonly CompiledType[];

interface Choice {
  readonly member: CompiledType;
  readonly literal: string;
}

/** What a union and its restrictions do with text and values. */
export interface Union {
  /** Whether a value could not tell its member. */
  readonly isAmbiguous: boolean;
  syntax(type: CompiledType): Syntax;
  binding(type: CompiledType): Binding;
  /** Text as its member normalises it, if it has one. */
  normalize(text: string): string | undefined;
}

export function unionOf(memberTypes: readonly Datatype[], name?: string): Datatype {
  const members = memberTypes.map(compiled);
  const union: Union = {
    isAmbiguous: membersClash(members),
    syntax: (type) => unionSyntax(type, members),
    binding: (type) => unionBinding(type, members),
    // The text comes without its document, so every prefix counts as declared.
    normalize: (text) =>
      memberFor(members, text, { resolve: String, digits: Infinity, facets: true })?.normalize(text),
  };
  return new CompiledType(compiledBuiltin("anySimpleType"), { name, members, union });
}

/** Whether two members of different primitives have values that look the same, as int and double do. */
function membersClash(members: Members): boolean {
  const primitives = new Map<string, string>();
  const clashes = (type: CompiledType, within: string): boolean => {
    if (type.kind === "string" || type.kind === "custom") return false;
    if (type.item) return clashes(type.item, "list");
    if (type.members) return type.members.some((member) => clashes(member, within));
    const other = primitives.get(within + type.kind);
    primitives.set(within + type.kind, type.primitive.name);
    return other !== undefined && other !== type.primitive.name;
  };
  return members.some((member) => clashes(member, ""));
}

/** Facets choose the member even where they are not enforced, so that valid text always reads the same. */
function choose(members: Members, text: string, context: ScanContext): Choice | Miss[] {
  if (context.facets) return firstAccepting(members, text, context);
  const resolve = (prefix: string): string | undefined => context.resolve(prefix);
  const { digits, literal } = context;
  const strict = firstAccepting(members, text, { resolve, digits, literal, facets: true });
  return Array.isArray(strict) ? firstAccepting(members, text, context) : strict;
}

function firstAccepting(members: Members, text: string, context: ScanContext): Choice | Miss[] {
  const misses: Miss[] = [];
  for (const member of members) {
    const literal = member.syntax.scan(text, context);
    if (typeof literal === "string") return { member, literal };
    // A later member must not get text that this one might have accepted.
    if (literal.fault === "limit") return [{ member, refusal: literal }];
    misses.push({ member, refusal: literal });
  }
  return misses;
}

function memberFor(members: Members, text: string, context: ScanContext): CompiledType | undefined {
  const choice = choose(members, text, context);
  return Array.isArray(choice) ? undefined : choice.member;
}

function chooser(
  type: CompiledType,
  members: Members,
): (text: string, context: ScanContext) => Choice | Refusal {
  const check = compileFacets(type, undefined);
  return (text, context) => {
    const choice = choose(members, text, context);
    if (Array.isArray(choice)) return noMember(type, { text }, choice);
    if (!check || !context.facets) return choice;
    const { member, literal } = choice;
    return check(literal, member.qualified ? member.normalize(text) : literal, context) ?? choice;
  };
}

function unionSyntax(type: CompiledType, members: Members): Syntax {
  const pick = chooser(type, members);
  const syntaxOf = (literal: string): Syntax | undefined =>
    memberFor(members, literal, literalContext(false))?.syntax;
  return {
    scan(text, context) {
      const choice = pick(text, context);
      return choice instanceof Refusal ? choice : choice.literal;
    },
    key: (literal) => syntaxOf(literal)?.key(literal) ?? literal,
    spell: (literal, prefixFor) => syntaxOf(literal)?.spell(literal, prefixFor) ?? literal,
  };
}

function unionBinding(type: CompiledType, members: Members): Binding {
  const pick = chooser(type, members);

  const read: Binding["read"] = (text, context) => {
    const choice = pick(text, context);
    if (choice instanceof Refusal) return choice;
    const { member, literal } = choice;
    if (member.kind === "string") return literal;
    const value = member.binding.read(text, context);
    return member.primitive.name === "hexBinary" && isBytes(value) ? markedAsHex(value) : value;
  };

  const write: Binding["write"] = (value, facets, timeZone) => {
    const context = timeZone === undefined ? literalContext(facets) : { ...literalContext(facets), timeZone };
    const misses: Miss[] = [];
    let nearest: string | undefined;
    for (const member of members) {
      const usual = member.binding.write(value, facets, timeZone);
      if (usual instanceof Refusal) {
        misses.push({ member, refusal: usual });
        continue;
      }
      if (isSame(read(usual, context), value)) return usual;
      const choice = pick(usual, context);
      // Its own member reads it, though perhaps as a bigint for a number, or as an object that cannot be compared.
      if (!(choice instanceof Refusal) && choice.member === member) {
        nearest ??= usual;
        continue;
      }
      for (const text of otherSpellings(usual)) if (isSame(read(text, context), value)) return text;
      // The member took the value, so the values that it lists are no way out.
      const refusal = choice instanceof Refusal ? choice : takenBy(choice.member, value);
      misses.push({ member: type, refusal });
    }
    return nearest ?? noMember(type, { value }, misses);
  };

  return { read, write };
}

/** In the JSON of a union the text is what tells one member from another, so these bytes must not become base64. */
function markedAsHex(bytes: Uint8Array): Uint8Array {
  return Object.defineProperty(bytes, "toJSON", { value: hexOf, writable: true, configurable: true });
}

function hexOf(this: Uint8Array): string {
  return formatHex(this);
}

function takenBy({ name, builtin }: CompiledType, value: unknown): Refusal {
  const member = name ?? (builtin === "anySimpleType" ? "an earlier member" : `xs:${builtin}`);
  return new Refusal("lexical", () => ({
    text: `${describeValue(value)} cannot be written: the union would read it back as ${member}`,
    constraint: "type",
    found: foundText(value),
  }));
}

/** Compares what was read with what was given. */
function isSame(read: unknown, given: unknown): boolean {
  if (Object.is(read, given)) return true;
  if (typeof read !== "object" || typeof given !== "object" || !read || !given) return false;
  if (isDate(read)) return isDate(given) && read.getTime() === given.getTime();
  if (Array.isArray(read) || isBytes(read)) {
    if (Array.isArray(read) !== Array.isArray(given) || Reflect.get(given, "length") !== read.length)
      return false;
    return read.every((item: unknown, index: number) => isSame(item, Reflect.get(given, index)));
  }
  return "local" in read && Object.entries(read).every(([key, field]) => Reflect.get(given, key) === field);
}
