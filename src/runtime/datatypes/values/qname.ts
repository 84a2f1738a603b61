/** QNames, between a document's `prefix:local` and the literal `{uri}local`, which needs no scope. */
import { quote } from "../../error.js";
import type { PrefixScope } from "../../xml/events.js";
import { isNCName } from "../../xml/names.js";
import type { QName } from "../../xml/node.js";
import { Refusal } from "../refusal.js";

export function isQName(text: string): boolean {
  const colon = text.indexOf(":");
  return isNCName(text.slice(colon + 1)) && (colon < 0 || isNCName(text.slice(0, colon)));
}

export function resolveQName(text: string, scope: PrefixScope): string | Refusal {
  const colon = text.indexOf(":");
  const prefix = colon < 0 ? "" : text.slice(0, colon);
  const namespace = scope.resolve(prefix);
  if (namespace || !prefix) return `{${namespace ?? ""}}${text.slice(colon + 1)}`;
  return new Refusal("lexical", () => `${quote(text)} is not an xs:QName: its prefix is not declared`);
}

export function formatQName({ namespace, local }: QName): string {
  return `{${namespace}}${local}`;
}
