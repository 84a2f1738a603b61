import type { PrefixScope } from "../../xml/events.js";
import { compiled } from "../compiled-type.js";
import type { Datatype } from "../datatype.js";
import { orThrow } from "../refusals/refusal.js";

/** Text from a schema as a literal: normalised, with each QName as `{uri}local`. @throws ValueError */
export function toLiteral(type: Datatype, text: string, scope: PrefixScope): string {
  const context = { resolve: (prefix: string) => scope.resolve(prefix), digits: Infinity, facets: true };
  return orThrow(compiled(type).syntax.scan(text, context));
}
