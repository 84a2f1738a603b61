/** The XPath subset of selectors and fields (part 1, section 3.11.6), on a draft. */
import type { Name } from "../../runtime/linked/index.js";
import { qualify } from "../../runtime/xml/index.js";
import { type Draft, type Slot, subtree } from "../draft.js";
import type { Edits } from "./edits.js";

/** The steps of each alternative. `""` is the `//` that leads to all descendants. */
function parse(xpath: string): string[][] {
  const paths = xpath.replace(/\s|child::/g, "").replaceAll("attribute::", "@");
  return paths.split("|").map((path) => path.split("/").filter((step) => step !== "."));
}

function matches(step: string, { tablePrefix, local }: Name): boolean {
  return ["*", qualify(tablePrefix, local), qualify(tablePrefix, "*")].includes(step.replace("@", ""));
}

/** What a path leads to. An attribute that has a default is there even if absent, so it is added. */
export function select(edits: Edits, start: Draft, xpath: string): (Draft | Slot)[] {
  const follow = (part: Draft | Slot, step: string): (Draft | Slot)[] => {
    if ("owner" in part) return [];
    if (step === "") return subtree(part);
    if (!step.startsWith("@")) return part.children.filter(({ name }) => matches(step, name));
    edits.addAttribute(part, ({ name, preset }) => preset !== undefined && matches(step, name));
    return part.attributes.filter(({ name }) => matches(step, name));
  };
  const found = parse(xpath).flatMap((steps) =>
    steps.reduce<(Draft | Slot)[]>((parts, step) => parts.flatMap((part) => follow(part, step)), [start]),
  );
  return [...new Set(found)];
}

/** Adds the optional members on a path, so that it leads to something. Says whether it then does. */
export function supply(edits: Edits, start: Draft, xpath: string): boolean {
  const reach = (draft: Draft, [step, ...rest]: readonly string[]): boolean => {
    if (step === undefined) return true;
    if (step === "") return subtree(draft).some((below) => reach(below, rest));
    const isWanted = ({ name }: { readonly name: Name }): boolean => matches(step, name);
    if (step.startsWith("@")) return edits.addAttribute(draft, isWanted) !== undefined;
    const child = draft.children.find(isWanted) ?? edits.addChild(draft, (name) => isWanted({ name }));
    return child !== undefined && reach(child, rest);
  };
  return parse(xpath).some((steps) => reach(start, steps));
}
