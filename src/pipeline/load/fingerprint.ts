import { compareText } from "../../support/order.js";
import type { SchemaDocument } from "./document.js";
import { isAssertion } from "./grammar.js";
import { resolveName } from "./names.js";
import { type Tag, token, tokens } from "./tree.js";

const REFERENCES = new Set(["type", "ref", "base", "itemType", "memberTypes", "substitutionGroup", "refer"]);
const DEFAULTS = new Set(["minOccurs=1", "maxOccurs=1", "nillable=false", "abstract=false", "use=optional"]);

/** Equal for definitions that say the same, whatever their prefixes, layout, annotations and assertions. */
export function fingerprint(definition: Tag, document: SchemaDocument): string {
  function outline(tag: Tag): unknown[] {
    const attributes = [...tag.attributes]
      .filter(([name, value]) => name !== "id" && name !== "form" && !DEFAULTS.has(`${name}=${value}`))
      .toSorted(([a], [b]) => compareText(a, b))
      .map(([name, value]) => [
        name,
        REFERENCES.has(name) ? tokens(tag, name)?.map((text) => resolveName(text, tag, document)) : value,
      ]);
    const isLocal = tag !== definition && tag.attributes.has("name");
    const form = token(tag, "form") ?? token(document.root, `${tag.local}FormDefault`);
    const children = tag.children
      .filter((child) => child.local !== "annotation" && !isAssertion(child))
      .map(outline);
    return [tag.local, isLocal && form === "qualified", attributes, children];
  }
  return JSON.stringify(outline(definition));
}

/** The tests of a definition's assertions, but for their white space. */
export function testsOf(tag: Tag): string {
  return isAssertion(tag) ? `${tokens(tag, "test")?.join("")};` : tag.children.map(testsOf).join("");
}
