/** List types (part 2, section 2.5.1.2). */
import { literalContext, type Binding, type ScanContext, type Syntax } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import { compileFacets } from "../facets/facets.js";
import { notOfType } from "../refusals/hints.js";
import { Refusal, refuseText, wrongType } from "../refusals/refusal.js";
import { collapse } from "../facets/white-space.js";

/** In a literal, the namespace of a QName may hold spaces. */
export function splitItems(text: string, qualifiedLiteral = false): string[] {
  return text.match(qualifiedLiteral ? /(?:\{[^{}]*\})?[^ \t\n\r]+/g : /[^ \t\n\r]+/g) ?? [];
}

/** Applies a step to each item, up to the first refusal. */
function each<From, To>(items: readonly From[], step: (item: From) => To | Refusal): To[] | Refusal {
  const results: To[] = [];
  for (const item of items) {
    const result = step(item);
    if (result instanceof Refusal) return result;
    results.push(result);
  }
  return results;
}

function itemsOf({ qualified }: CompiledType, text: string, context?: ScanContext): string[] {
  return splitItems(text, qualified && (!context || context.literal === true));
}

/** The three built-in lists need an item. */
function needsItem({ builtin }: CompiledType): boolean {
  return builtin !== "anySimpleType";
}

export function listSyntax(type: CompiledType, item: CompiledType): Syntax {
  const { scan, key, spell } = item.syntax;
  const check = compileFacets(type, (literal) => itemsOf(type, literal).length);
  return {
    scan(text, context) {
      const literals = each(itemsOf(type, text, context), (token) => scan(token, context));
      if (literals instanceof Refusal) return literals;
      if (!literals.length && needsItem(type)) return notOfType(type, "");
      const literal = literals.join(" ");
      if (!check || !context.facets) return literal;
      return check(literal, type.qualified ? collapse(text) : literal, context) ?? literal;
    },
    key: (literal) => itemsOf(type, literal).map(key).join(" "),
    spell: (literal, prefixFor) =>
      itemsOf(type, literal)
        .map((token) => spell(token, prefixFor))
        .join(" "),
  };
}

export function listBinding(type: CompiledType, item: CompiledType): Binding {
  const { read, write } = item.binding;
  const restricted = type.restrictions().some((facets) => Object.keys(facets).length);
  const refusalOfWhole = (text: string, count: number, context: ScanContext): Refusal | undefined => {
    const literal = !count || (restricted && context.facets) ? type.syntax.scan(text, context) : text;
    return literal instanceof Refusal ? literal : undefined;
  };
  const writeItem: Binding["write"] = (value, facets, timeZone) => {
    const literal = write(value, facets, timeZone);
    if (literal instanceof Refusal || itemsOf(type, literal)[0] === literal) return literal;
    const reason = literal ? "white space separates items" : "it is empty";
    return refuseText("lexical", literal, () => ({ text: `cannot be an item of a list: ${reason}` }));
  };
  return {
    read(text, context) {
      const tokens = itemsOf(type, text, context);
      return refusalOfWhole(text, tokens.length, context) ?? each(tokens, (token) => read(token, context));
    },
    write(values, facets, timeZone) {
      if (!Array.isArray(values)) return wrongType("an array", type.name ?? "a list", values);
      const literals = each(values, (value: unknown) => writeItem(value, facets, timeZone));
      if (literals instanceof Refusal) return literals;
      const literal = literals.join(" ");
      return refusalOfWhole(literal, literals.length, literalContext(facets)) ?? literal;
    },
  };
}
