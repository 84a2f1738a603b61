/** `xs:override` (XSD 1.1 part 1, section 4.2.5). */
import { groupBy } from "../../runtime/base/index.js";
import { partsOf, type SchemaDocument } from "./document.js";
import { fingerprint } from "./fingerprint.js";
import type { Problems } from "./problems.js";
import type { Definition } from "./symbols.js";
import { childrenNamed, type Tag } from "./tree.js";

interface Replacement {
  readonly definition: Definition;
  /** The documents in which it replaces its namesakes. */
  readonly targets: ReadonlySet<SchemaDocument>;
}

export class Overrides {
  readonly #problems: Problems;
  /** By local name. One that reaches more files comes first, as it overrides the overrides among them. */
  readonly #replacements: Map<string, Replacement[]>;
  readonly #unused: Set<Replacement>;

  constructor(
    documents: readonly SchemaDocument[],
    definitionsIn: (parent: Tag, document: SchemaDocument) => Definition[],
    problems: Problems,
  ) {
    const all = documents.flatMap((document) =>
      childrenNamed(document.root, "override").flatMap((tag) => {
        const targets = partsOf(document.parts.get(tag));
        return definitionsIn(tag, document).map((definition) => ({ definition, targets }));
      }),
    );
    const outerFirst = all.toSorted((a, b) => b.targets.size - a.targets.size);
    this.#problems = problems;
    this.#replacements = groupBy(outerFirst, ({ definition }) => definition.local);
    this.#unused = new Set(all.filter(({ targets }) => targets.size > 0));
  }

  /** What counts in place of a definition. It takes the defaults of the file that it is put into. */
  apply(original: Definition): Definition {
    const matches = (this.#replacements.get(original.local) ?? []).filter(
      ({ definition, targets }) => definition.space === original.space && targets.has(original.document),
    );
    const [outer] = matches;
    if (!outer) return original;
    const { tag, document } = outer.definition;
    for (const match of matches) {
      this.#unused.delete(match);
      const other = match.definition;
      const isSettled =
        outer.targets.has(other.document) ||
        fingerprint(other.tag, other.document) === fingerprint(tag, document);
      if (!isSettled)
        this.#problems.error(other.tag, `${other.space} "${other.local}" is overridden twice, differently`);
    }
    return { ...original, tag, document: { ...original.document, chameleon: document.chameleon } };
  }

  /** The specification drops these without a word, but they are most likely mistyped. */
  warnOfUnused(): void {
    for (const { definition } of this.#unused) {
      const { tag, space, local } = definition;
      this.#problems.warn(tag, `there is no ${space} "${local}" to override, so this one is ignored`);
    }
  }
}
