/** QNames, between a document's `prefix:local` and the literal `{uri}local`, which needs no scope. */
import { quote } from "../../base/error.js";
import type { PrefixScope } from "../../xml/events.js";
import { splitName } from "../../xml/names.js";
import type { QName } from "../../xml/node.js";
import { Refusal } from "../refusals/refusal.js";

export function resolveQName(text: string, scope: PrefixScope): string | Refusal {
  const [prefix, local] = splitName(text);
  const namespace = scope.resolve(prefix);
  if (namespace || !prefix) return `{${namespace ?? ""}}${local}`;
  return new Refusal("lexical", () => `${quote(text)} is not an xs:QName: its prefix is not declared`);
}

export function formatQName({ namespace, local }: QName): string {
  return `{${namespace}}${local}`;
}
