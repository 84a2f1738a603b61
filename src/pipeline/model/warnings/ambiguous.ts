/** One warning for all the content models in which two members compete for a child. */
import { listed } from "../../../runtime/base/index.js";
import { type Diagnostic, formatPosition, inReadingOrder } from "../../../support/diagnostics.js";
import type { Conflict } from "../content/ambiguity.js";
import type { TypingContext } from "../content/member-types.js";

/** Some standards end every type with a wildcard that competes, and nobody reads thirty warnings. */
const MOST_SHOWN = 3;

export function warnOfAmbiguity({ schema, layouts, isKept }: TypingContext): Diagnostic[] {
  // XSD 1.1 allows a declaration to compete with a wildcard.
  const conflicts = [...layouts.conflicts].filter(
    ([type, conflict]) => isKept(type) && !(schema.xsdVersion && isWithWildcard(conflict)),
  );
  const places = inReadingOrder(
    conflicts.map(([type, conflict]) => ({ at: conflict[1].at ?? type.at, message: childOf(conflict) })),
  );
  const [first, ...others] = places;
  if (!first) return [];

  const takers = conflicts.map(([, conflict]) =>
    isWithWildcard(conflict) ? "its declaration" : "the first",
  );
  const taker = listed(takers.toSorted());
  const message = `this content model is ambiguous: ${first.message} fits two places in it, and ${taker} takes it`;
  if (others.length === 0) return [{ at: first.at, message }];

  const shown = others
    .slice(0, MOST_SHOWN - 1)
    .map(({ at, message: child }) => (at ? `${child} at ${formatPosition(at)}` : child));
  const rest = others.length > shown.length ? [`${others.length - shown.length} more`] : [];
  const summary = `${places.length} content models are ambiguous: a child fits two places, and ${taker} takes it`;
  return [
    {
      at: first.at,
      message: `${summary}; see ${listed([`${first.message} here`, ...shown, ...rest], "and")}`,
    },
  ];
}

function isWithWildcard([a, b]: Conflict): boolean {
  return a.term.kind !== b.term.kind;
}

function childOf(conflict: Conflict): string {
  const element = conflict.map(({ term }) => term).find((term) => term.kind === "element");
  return element ? `<${element.name}>` : "a child";
}
