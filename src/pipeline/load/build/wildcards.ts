import { distinctBy, quote } from "../../../runtime/base/index.js";
import type { ProcessContents } from "../../../runtime/table/index.js";
import { compareText } from "../../../support/order.js";
import { didYouMean } from "../../../support/suggest.js";
import type { Wildcard } from "../../schema/components.js";
import { type Tag, token, tokens } from "../tree.js";
import type { Context } from "./context.js";
import { nameOf } from "./lookup.js";
import { admitsOpen } from "./open.js";

type NotName = NonNullable<Wildcard["notNames"]>[number];

/** An `xs:any` or `xs:anyAttribute` (part 1, section 3.10.2). */
export function buildWildcard(context: Context, tag: Tag): Wildcard {
  const process = (token(tag, "processContents") ?? "strict") as ProcessContents;
  const notNames = (tokens(tag, "notQName") ?? []).flatMap((word) => notNameOf(context, tag, word) ?? []);
  const built = wildcard(...namespacesOf(context, tag), process, notNames);
  return process === "strict" && admitsOpen(context.build, built) ? { ...built, process: "lax" } : built;
}

function namespacesOf(context: Context, tag: Tag): [namespaces: string[], negated: boolean] {
  const listed = tokens(tag, "namespace");
  const excluded = tokens(tag, "notNamespace");
  if (listed && excluded) {
    context.build.problems.error(tag, `xs:${tag.local} has both "namespace" and "notNamespace": keep one`);
  }
  if (listed?.join() === "##any") return [[], true];
  if (listed?.join() === "##other") return [[context.document.namespace, ""], true];
  return [(listed ?? excluded ?? []).map((word) => namespaceOf(context, tag, word)), !listed];
}

function namespaceOf({ build, document }: Context, tag: Tag, word: string): string {
  if (word === "##local") return "";
  if (word === "##targetNamespace") return document.namespace;
  if (word === "##any" || word === "##other") build.problems.error(tag, `${word} cannot be part of a list`);
  else if (word.startsWith("##")) {
    const hint = didYouMean(word, ["##any", "##other", "##local", "##targetNamespace"]);
    build.problems.error(tag, `unknown namespace keyword ${quote(word)}${hint}`);
  }
  build.prefixes.mention(word);
  return word;
}

function notNameOf(context: Context, tag: Tag, word: string): NotName | undefined {
  const { problems, prefixes } = context.build;
  if (word === "##defined" || (word === "##definedSibling" && tag.local === "any")) return word;
  if (word.startsWith("##"))
    return problems.error(tag, `notQName on xs:${tag.local} cannot hold ${quote(word)}`);
  const name = nameOf(context, tag, word);
  if (name) prefixes.mention(name.namespace);
  return name;
}

export function admits({ namespaces, negated }: Wildcard, namespace: string): boolean {
  return namespaces.includes(namespace) !== negated;
}

/** What either admits (cos-aw-union), processed as the first says. */
export function unite(a: Wildcard, b: Wildcard): Wildcard {
  return combine(a, b, (inA, inB) => inA || inB);
}

/** What both admit (cos-aw-intersect), processed as the first says. */
export function intersect(a: Wildcard, b: Wildcard): Wildcard {
  return combine(a, b, (inA, inB) => inA && inB);
}

function combine(a: Wildcard, b: Wildcard, operator: (inA: boolean, inB: boolean) => boolean): Wildcard {
  // `negated` is the verdict on every namespace that is not listed; the list holds the exceptions.
  const negated = operator(a.negated, b.negated);
  const exceptions = [...a.namespaces, ...b.namespaces].filter(
    (namespace) => operator(admits(a, namespace), admits(b, namespace)) !== negated,
  );
  const notNames = [...(a.notNames ?? []), ...(b.notNames ?? [])].filter(
    (name) => !operator(admitsName(a, name), admitsName(b, name)),
  );
  return wildcard(exceptions, negated, a.process, notNames);
}

function admitsName(wildcard: Wildcard, name: NotName): boolean {
  if (wildcard.notNames?.some((other) => keyOf(other) === keyOf(name))) return false;
  return typeof name === "string" || admits(wildcard, name.namespace);
}

function keyOf(name: NotName): string {
  return typeof name === "string" ? name : `{${name.namespace}}${name.local}`;
}

function wildcard(
  namespaces: readonly string[],
  negated: boolean,
  process: ProcessContents,
  notNames: readonly NotName[],
): Wildcard {
  const distinct = distinctBy(notNames, keyOf);
  return {
    kind: "wildcard",
    namespaces: [...new Set(namespaces)].toSorted(compareText),
    negated,
    process,
    ...(distinct.length > 0 && { notNames: distinct }),
  };
}
