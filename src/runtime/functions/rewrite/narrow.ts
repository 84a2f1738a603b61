/** Spares the editor the long runs of children that have not changed. */
import type { QName } from "../../xml/node.js";
import { sameName } from "../../xml/qname.js";
import type { Editing, Match } from "./editing.js";
import { isSpace } from "./items.js";
import { commonEnds } from "./pairing.js";
import type { Spelled } from "./source.js";

/**
 * The match without the unchanged children at either end, but for one on each side to take the layout from. That
 * needs element-only content whose names stand in the text as in the draft. The nth child of the one is then taken for
 * the nth of the other, which is wrong only where a user's map or `where` reorders children of one name.
 */
export function narrow({ signatures }: Editing, match: Match): Match {
  const { source, before, after } = match;
  const [olds, news] = [before.tape.childrenOf(before.at), after.tape.childrenOf(after.at)];
  const unchanged = commonEnds(
    olds.map((at) => signatures.at(before.tape, at)),
    news.map((at) => signatures.at(after.tape, at)),
  );
  const [head, tail] = [Math.max(unchanged.head - 1, 0), Math.max(unchanged.tail - 1, 0)];
  if (head + tail === 0 || source.tape.hasEntities) return match;

  const places = source.tape.childrenOf(source.at).filter((at) => {
    const spelled = source.tape.heads[at];
    return typeof spelled !== "string" || !isSpace(spelled);
  });
  const agrees = (at: number, nth: number): boolean => {
    const [spelled, old] = [
      source.tape.heads[at] as QName | string,
      before.tape.heads[olds[nth] as number] as QName | string,
    ];
    return typeof spelled !== "string" && typeof old !== "string" && sameName(spelled, old);
  };
  const hasText = news.some((at) => typeof after.tape.heads[at] === "string");
  if (hasText || places.length !== olds.length || !places.every(agrees)) return match;

  const middle = (all: readonly number[]): number[] => all.slice(head, all.length - tail);
  const narrowed = source.withChildren(middle(places));
  const sibling = (nth: number): Spelled => source.itemAt(places[nth] as number);
  narrowed.content = {
    start: head > 0 ? sibling(head - 1).end : source.content.start,
    end: tail > 0 ? sibling(places.length - tail).start : source.content.end,
  };
  return {
    source: narrowed,
    before: before.withChildren(middle(olds)),
    after: after.withChildren(middle(news)),
  };
}
