import { quote } from "../../../runtime/base/index.js";
import type { ProcessContents } from "../../../runtime/table/index.js";
import { compareText } from "../../../support/order.js";
import { didYouMean } from "../../../support/suggest.js";
import type { Wildcard } from "../../schema/components.js";
import { type Tag, token, tokens } from "../tree.js";
import type { Context } from "./context.js";

/** An `xs:any` or `xs:anyAttribute` (part 1, section 3.10.2). */
export function buildWildcard({ build, document }: Context, tag: Tag): Wildcard {
  const process = (token(tag, "processContents") ?? "strict") as ProcessContents;
  const words = tokens(tag, "namespace") ?? ["##any"];
  if (words.join() === "##any") return wildcard([], true, process);
  if (words.join() === "##other") return wildcard([document.namespace, ""], true, process);
  const namespaces = words.map((word) => {
    if (word === "##local") return "";
    if (word === "##targetNamespace") return document.namespace;
    if (word === "##any" || word === "##other") build.problems.error(tag, `${word} cannot be part of a list`);
    else if (word.startsWith("##")) {
      const hint = didYouMean(word, ["##any", "##other", "##local", "##targetNamespace"]);
      build.problems.error(tag, `unknown namespace keyword ${quote(word)}${hint}`);
    }
    build.prefixes.mention(word);
    return word;
  });
  return wildcard(namespaces, false, process);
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
  return wildcard(exceptions, negated, a.process);
}

function wildcard(namespaces: readonly string[], negated: boolean, process: ProcessContents): Wildcard {
  return { kind: "wildcard", namespaces: [...new Set(namespaces)].toSorted(compareText), negated, process };
}
