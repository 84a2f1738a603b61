/** Atomic types: white space, then the built-in type's lexical rules, then the schema's facets. */
import { isNCName, isQName, qualify } from "../../xml/names.js";
import { parseExpandedName } from "../../xml/qname.js";
import type { Binding, Syntax } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import { compileFacets } from "../facets/facets.js";
import { notOfType } from "../refusals/hints.js";
import { integerRange } from "../representations/kind.js";
import { lexicalTest } from "../lexical.js";
import { Refusal, refuseText } from "../refusals/refusal.js";
import { representedBinding } from "../representations/representation.js";
import { formatQName, resolveQName } from "../values/qname.js";
import { collapse } from "../facets/white-space.js";

/** Every integer of so many digits is a safe one. */
const SAFE_DIGITS = 15;

export function atomicSyntax(type: CompiledType): Syntax {
  const { name, key } = type.primitive;
  const space = name === "anySimpleType" ? "string" : name;
  return {
    scan: type.qualified ? qnameScanner(type) : scanner(type),
    key: (literal) => `${space}:${key ? key(literal) : literal}`,
    spell(literal, prefixFor) {
      if (!type.qualified) return literal;
      const { namespace, local } = parseExpandedName(literal);
      return qualify(prefixFor(namespace), local);
    },
  };
}

function scanner(type: CompiledType): Syntax["scan"] {
  const { whiteSpace, primitive } = type;
  const test = lexicalTest(type);
  const check = compileFacets(type, primitive.length);
  if (!test && !check) return whiteSpace;
  const numeric = primitive.order !== undefined;
  // Most built-in types allow no space at all, so text that passes their test is normal already.
  const spaceless = primitive.name !== "anyURI" && primitive.name !== "base64Binary" ? test : undefined;
  return (raw, context) => {
    let text = raw;
    if (!spaceless?.(raw)) {
      text = whiteSpace(raw);
      if (test && !test(text)) {
        const overlong = numeric && primitive.test?.(text) && tooLong(text, context.digits);
        return overlong || notOfType(type, text);
      }
    }
    const refusal = numeric ? tooLong(text, context.digits) : undefined;
    return refusal ?? (check && context.facets ? check(text, text, context) : undefined) ?? text;
  };
}

function tooLong(text: string, limit: number): Refusal | undefined {
  if (text.length <= limit) return undefined;
  let digits = 0;
  for (const [run] of text.matchAll(/[\d.]+/g))
    digits = Math.max(digits, run.length - Number(run.includes(".")));
  return digits > limit ? overLimit(text, digits, limit) : undefined;
}

function overLimit(text: string, digits: number, limit: number): Refusal {
  return refuseText("limit", text, () => ({
    text: `has ${digits} digits, over the limit of ${limit}`,
    constraint: undefined,
    expected: limit,
    hint: `read with { limits: { digits: ${digits} } } to allow it`,
    joiner: ": ",
  }));
}

function qnameScanner(type: CompiledType): Syntax["scan"] {
  const check = compileFacets(type, undefined);
  return (raw, context) => {
    const text = context.literal && raw.startsWith("{") ? raw : collapse(raw);
    const name = context.literal && parseExpandedName(text);
    if (!(name ? isNCName(name.local) : isQName(text))) return notOfType(type, name ? name.local : text);
    const literal = name ? formatQName(name) : resolveQName(text, context);
    if (literal instanceof Refusal || !context.facets) return literal;
    return check?.(literal, text, context) ?? literal;
  };
}

/** The general binding, behind a short cut for the commonest values: listed strings and small integers. */
export function atomicBinding(type: CompiledType): Binding {
  const general = representedBinding(type);
  if (type.literals) return listedStrings(type.literals, general);
  const range = type.kind !== "string" && !type.enumeration && !type.patterned && integerRange(type);
  const plain = range && (type.kind === "number" || type.kind === "bigint");
  return plain ? smallIntegers(range.min, range.max, type.kind === "bigint", general) : general;
}

function listedStrings(literals: readonly string[], { read, write }: Binding): Binding {
  // A value that is read is the schema's own string, and so keeps no part of its document alive.
  const valid = new Map<unknown, string>();
  for (const literal of literals) if (write(literal, true) === literal) valid.set(literal, literal);
  return {
    read: (text, context) => valid.get(text) ?? read(text, context),
    write: (value, facets) => valid.get(value) ?? write(value, facets),
  };
}

function smallIntegers(min: number, max: number, big: boolean, { read, write }: Binding): Binding {
  return {
    read(text, context) {
      const value = text.length <= SAFE_DIGITS && text.length <= context.digits ? plainInteger(text) : NaN;
      return value >= min && value <= max ? (big ? BigInt(value) : value) : read(text, context);
    },
    write(value, facets) {
      const number = typeof value === "number" ? value : typeof value === "bigint" ? Number(value) : NaN;
      return Number.isSafeInteger(number) && number >= min && number <= max
        ? String(number)
        : write(value, facets);
    },
  };
}

/** NaN for anything but digits after an optional minus. */
function plainInteger(text: string): number {
  const start = text[0] === "-" ? 1 : 0;
  let value = text.length > start ? 0 : NaN;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return start ? 0 - value : value;
}
