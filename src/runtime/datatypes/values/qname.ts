/** QNames, between a document's `prefix:local` and the literal `{uri}local`, which needs no scope. */
import type { PrefixScope } from "../../xml/events.js";
import { splitName } from "../../xml/names.js";
import type { QName } from "../../xml/node.js";
import { type Refusal, refuseText } from "../refusals/refusal.js";

export function resolveQName(text: string, scope: PrefixScope): string | Refusal {
  const [prefix, local] = splitName(text);
  const namespace = scope.resolve(prefix);
  if (namespace || !prefix) return `{${namespace ?? ""}}${local}`;
  return refuseText("lexical", text, () => ({
    text: "is not an xs:QName: its prefix is not declared",
    expected: "xs:QName",
  }));
}

export function formatQName({ namespace, local }: QName): string {
  return `{${namespace}}${local}`;
}
