/** Joins each pattern that says `is-a` to the abstract pattern that it names. */
import { didYouMean } from "../../support/suggest.js";
import type { Problems } from "../load/problems.js";
import { flag, type Tag, token } from "../load/tree.js";
import type { Outline } from "./outline.js";
import { childrenOfKind } from "./vocabulary.js";

/** A pattern that runs. */
export interface Instance {
  /** What holds its rules and variables. */
  readonly body: Tag;
  /** The `param` elements by name, if its body is an abstract pattern's. */
  readonly parameters?: ReadonlyMap<string, Tag>;
}

export function instancesOf({ patterns, all }: Outline, problems: Problems): Instance[] {
  const abstracts = [...all("pattern"), ...all("group")].filter((pattern) => flag(pattern, "abstract"));
  return patterns.map((pattern) => {
    const model = token(pattern, "is-a");
    const abstract =
      model === undefined ? undefined : findById(abstracts, model, "abstract pattern", pattern, problems);
    if (!abstract) return { body: pattern };
    // The first of a name counts, and an abstract pattern's own are defaults.
    const parameters = [pattern, abstract].flatMap((tag) => childrenOfKind(tag, "param")).toReversed();
    return {
      body: { ...abstract, children: [...abstract.children, ...pattern.children] },
      parameters: new Map(parameters.map((tag) => [token(tag, "name") ?? "", tag])),
    };
  });
}

/** The element with an id; or nothing, once that is reported at the element that refers to it. */
export function findById(
  tags: readonly Tag[],
  id: string,
  what: string,
  from: Tag,
  problems: Problems,
): Tag | undefined {
  const found = tags.find((tag) => token(tag, "id") === id);
  return found ?? problems.error(from, describeUnknownId(tags, id, what));
}

export function describeUnknownId(tags: readonly Tag[], id: string, what: string): string {
  const ids = tags.flatMap((tag) => token(tag, "id") ?? []);
  return `there is no ${what} with the id ${JSON.stringify(id)}${didYouMean(id, ids)}`;
}
