/** Changes a text or an attribute's value where it differs, and leaves the rest as it is spelled. */
import type { Editing } from "./editing.js";
import { commonEnds } from "./pairing.js";

/** A piece of the original, and the characters that it stands for. A comment stands for none. */
interface Token {
  readonly spelled: string;
  readonly text: string;
}

const IN_TEXT = /<!\[CDATA\[(.*?)]]>|<!--.*?-->|<\?.*?\?>|&[^;]*;|\r\n?|[^<&\r]+/gs;
const IN_VALUE = /&[^;]*;|\r\n|[\t\n\r]|[^&\t\n\r]+/g;

/** The old and the new value, as the writer spells them. */
export interface Change {
  readonly before: string;
  readonly after: string;
}

export function editText(editing: Editing, spelled: string, change: Change): string {
  const tokens = [...spelled.matchAll(IN_TEXT)].map(([token, data]): Token => {
    const text = data ?? (token.startsWith("<") ? "" : token);
    return {
      spelled: token,
      text: token.startsWith("&") ? editing.source.expand(token, false) : text.replace(/\r\n?/g, "\n"),
    };
  });
  return splice(editing, tokens, change, (text, asCdata) => editing.spelling.text(text, asCdata));
}

/** `spelled` is what stands between the quotes. */
export function editValue(editing: Editing, spelled: string, quote: string, change: Change): string {
  const tokens = (spelled.match(IN_VALUE) ?? []).map((token): Token => ({
    spelled: token,
    text: token.startsWith("&") ? editing.source.expand(token, true) : token.replace(/\r\n|[\t\n\r]/, " "),
  }));
  return splice(editing, tokens, change, (text) => editing.spelling.value(text, quote));
}

function splice(
  editing: Editing,
  tokens: readonly Token[],
  change: Change,
  escape: (text: string, asCdata: boolean) => string,
): string {
  const old = tokens.map(({ text }) => text).join("");
  const { from, to, inserted } = difference(old, respelled(editing, old, change));
  // What is new goes into the first token that it replaces, or else the one that it follows.
  let unplaced: string | undefined = inserted;
  let end = 0;
  const pieces = tokens.map(({ spelled, text }) => {
    const start = end;
    end += text.length;
    const isPlain = spelled === text;
    const isCdata = spelled.startsWith("<![");
    const isAdjacent = from === to && end === from && (isPlain || isCdata) && unplaced !== undefined;
    const isReached = text !== "" && end > from && (start < to || unplaced !== undefined);
    if (!isAdjacent && !isReached) return spelled;
    const fresh = unplaced ?? "";
    unplaced = undefined;
    if (start >= to && !isCdata) return escape(fresh, false) + spelled;
    const [left, right] = [text.slice(0, Math.max(from - start, 0)), text.slice(to - start)];
    return isPlain ? left + escape(fresh, false) + right : escape(left + fresh + right, isCdata);
  });
  return pieces.join("") + escape(unplaced ?? "", false);
}

/**
 * The text that is to stand for the new value. Where the original is not spelled as the writer would have it, its
 * padding stays, and so do the words of a list that have not changed.
 */
function respelled(editing: Editing, old: string, { before, after }: Change): string {
  if (old === before || after === "") return editing.fill(after);
  const core = before === before.trim() ? old.trim() : old;
  const padding = old.slice(0, old.indexOf(core));
  const [spelled = [], olds = [], news = []] = [core, before, after].map((text) =>
    text.split(/([ \t\r\n]+)/),
  );
  const { head, tail } = spelled.length === olds.length ? commonEnds(olds, news) : { head: 0, tail: 0 };
  const changed = editing.fill(news.slice(head, news.length - tail).join(""));
  const words = spelled.slice(0, head).join("") + changed + spelled.slice(spelled.length - tail).join("");
  return padding + words + old.slice(padding.length + core.length);
}

/** The stretch of `old` to replace, and what with. */
function difference(old: string, fresh: string): { from: number; to: number; inserted: string } {
  let { head, tail } = commonEnds(old, fresh);
  if (/[\uD800-\uDBFF]/.test(old.charAt(head - 1))) head--;
  // What stays must neither begin with half a character nor complete a "]]>".
  const end = fresh.length - tail;
  if (/[\uDC00-\uDFFF]/.test(fresh.charAt(end))) tail--;
  else if (fresh.slice(Math.max(end - 2, 0), end + 2).includes("]]>"))
    tail -= fresh.indexOf(">", end) + 1 - end;
  return { from: head, to: old.length - tail, inserted: fresh.slice(head, fresh.length - tail) };
}
