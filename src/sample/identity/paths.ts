/** Selectors and fields, on a draft. */
import { type Name, type NameTest, parsePaths, passes, type Path } from "../../runtime/linked/index.js";
import { type Draft, type Slot, subtree } from "../draft.js";
import type { Edits } from "../edits.js";

/** What a path leads to. An attribute that has a default is there even if absent, so it is added. */
export function select(edits: Edits, start: Draft, xpath: string): (Draft | Slot)[] {
  const found = parsePaths(xpath, edits.linker.names).flatMap((path): (Draft | Slot)[] => {
    const { steps, attribute } = path;
    const elements = steps.reduce(
      (drafts, step) => drafts.flatMap(({ children }) => children.filter(named(step))),
      startsOf(path, start),
    );
    if (!attribute) return elements;
    for (const element of elements)
      edits.addAttribute(element, ({ name, preset }) => preset !== undefined && passes(attribute, name));
    return elements.flatMap(({ attributes }) => attributes.filter(named(attribute)));
  });
  return [...new Set(found)];
}

/** Adds the optional members on a path, so that it leads to something. Says whether it then does. */
export function supply(edits: Edits, start: Draft, xpath: string): boolean {
  const reach = (draft: Draft, [step, ...rest]: readonly NameTest[], attribute?: NameTest): boolean => {
    if (!step) return !attribute || edits.addAttribute(draft, named(attribute)) !== undefined;
    const child = draft.children.find(named(step)) ?? edits.addChild(draft, named(step));
    return child !== undefined && reach(child, rest, attribute);
  };
  return parsePaths(xpath, edits.linker.names).some((path) =>
    startsOf(path, start).some((draft) => reach(draft, path.steps, path.attribute)),
  );
}

function startsOf({ anyDepth }: Path, start: Draft): Draft[] {
  return anyDepth ? subtree(start) : [start];
}

function named(test: NameTest): (part: { readonly name: Name }) => boolean {
  return ({ name }) => passes(test, name);
}
