import type { ts } from "ts-morph";
import { quote } from "../../../runtime/base/index.js";
import { isNCName } from "../../../runtime/xml/index.js";
import { displayPath } from "../../../support/diagnostics.js";
import { capitalise } from "../../model/names/spelling.js";
import type { XmlNames } from "../../options.js";
import type { Type } from "../../schema/components.js";
import type { Field } from "../source/fields.js";
import { fail, positionOf } from "../source/places.js";
import type { Context, Draft, Origin } from "./context.js";

/** `UBLVersionID2` is `UBL`, `Version`, `ID2`. */
const WORD = /\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[^\p{Lu}\s_.-]+/gu;

/** A name from the source as that of an element or attribute. */
export function spell(name: string, style: XmlNames): string {
  const words = name.match(WORD);
  if (style === "preserve" || !words) return name;
  if (style === "kebab") return words.join("-").toLowerCase();
  return words
    .map((word, index) => (style === "camel" && index === 0 ? word.toLowerCase() : capitalise(word)))
    .join("");
}

/** `example` is the annotation that would give another name. */
export function checkedName(name: string, node: ts.Node, example: string): string {
  return isNCName(name)
    ? name
    : fail(node, `${quote(name)} is not an XML name: give one with @${example}({ name: "…" })`);
}

/** The name of a field's element or attribute. */
export function nameOf({ xmlNames }: Context, { options, key, node }: Field, annotation: string): string {
  return options.name ?? checkedName(spell(key, xmlNames), node, annotation);
}

/** A name made up for a type, from words that need not be fit for one. */
export function inventName(...words: readonly string[]): string {
  const name = words.map((word) => capitalise(word.replace(/[^\p{L}\p{N}_]/gu, ""))).join("");
  return isNCName(name) ? name : "Type";
}

/** The type under a name, as the `base` of an extension needs it. */
export function withName(context: Context, type: Draft<Type>, { hint, field }: Origin): Type {
  // A restriction that only carries a conversion is printed as a reference to its base.
  const isBare = type.kind === "restriction" && Object.keys(type.facets).length === 0;
  if (type.name !== undefined || isBare) return type;
  type.name = hint;
  context.named.push({ type, chosen: false, node: field.node });
  return type;
}

/** The user's names must differ. Invented ones give way to them, by taking a number. */
export function settleTypeNames({ named, errors }: Context): void {
  const taken = new Map<string, ts.Node>();
  for (const { type, chosen, node } of named.toSorted((a, b) => Number(b.chosen) - Number(a.chosen))) {
    const { name } = type;
    const key = (): string => `{${type.namespace}}${type.name}`;
    const other = taken.get(key());
    if (other && chosen) {
      const { file, line } = positionOf(other);
      errors.push({
        message: `the type at ${displayPath(file)}:${line} is named "${name}" too: rename one with @XmlType({ name: "…" })`,
        at: positionOf(node),
      });
    }
    for (let n = 2; taken.has(key()); n++) Object.assign(type, { name: `${name}${n}` });
    taken.set(key(), node);
  }
}
