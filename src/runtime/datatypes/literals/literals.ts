/** Uses of a schema's literals, such as default and fixed values. */
import type { PrefixScope } from "../../xml/events.js";
import { literalContext } from "../codec.js";
import { compiled } from "../compiled-type.js";
import type { Datatype, FormatContext } from "../datatype.js";
import { orThrow, Refusal } from "../refusals/refusal.js";

/** A fresh value each time. @throws ValueError */
export function parseLiteral(type: Datatype, literal: string, facets = false, timeZone?: string): unknown {
  return orThrow(compiled(type).binding.read(literal, { ...literalContext(facets), timeZone }));
}

/** The literal as the text of a document. */
export function fromLiteral(type: Datatype, literal: string, context: FormatContext): string {
  const { qualified, syntax } = compiled(type);
  return qualified ? syntax.spell(literal, (namespace) => context.prefixFor(namespace)) : literal;
}

/** Whether text has the value of a literal, however each is spelled. */
export function equalsLiteral(type: Datatype, text: string, scope: PrefixScope, literal: string): boolean {
  const { qualified, syntax } = compiled(type);
  if (text === literal && !qualified) return true;
  const found = syntax.scan(text, {
    resolve: (prefix) => scope.resolve(prefix),
    digits: Infinity,
    facets: false,
  });
  const expected = syntax.scan(literal, literalContext(false));
  return (
    !(found instanceof Refusal || expected instanceof Refusal) && syntax.key(found) === syntax.key(expected)
  );
}
