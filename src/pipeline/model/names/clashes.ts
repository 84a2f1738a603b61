import { groupBy } from "../../../runtime/base/index.js";
import type { Schema } from "../../schema/components.js";

export interface Contender {
  /** The name that it would have if it were alone. */
  readonly stem: string;
  readonly namespace: string;
}

/** Gives the prefix that a contender gains because one in another namespace has its stem, or `""`. */
export function prefixesOnClash(
  contenders: readonly Contender[],
  schema: Schema,
): (contender: Contender) => string {
  const [home, other] = schema.inputNamespaces;
  const byStem = groupBy(contenders, ({ stem }) => stem);
  const contested = new Set([...byStem].flatMap(([stem, group]) => (spansNamespaces(group) ? [stem] : [])));
  return ({ stem, namespace }) => {
    const isExempt = namespace === home && other === undefined;
    return contested.has(stem) && !isExempt ? (schema.prefixes.get(namespace) ?? "") : "";
  };
}

function spansNamespaces(group: readonly { readonly namespace: string }[]): boolean {
  return group.some(({ namespace }) => namespace !== group[0]?.namespace);
}

/** The local names that occur in two namespaces among some elements, and so need a prefix to tell them apart. */
export function sharedNames(
  elements: readonly { readonly name: string; readonly namespace: string }[],
): string[] {
  return [...groupBy(elements, ({ name }) => name)].flatMap(([name, group]) =>
    spansNamespaces(group) ? [name] : [],
  );
}
