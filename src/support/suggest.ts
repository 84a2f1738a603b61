import { distance } from "fastest-levenshtein";

/** `; did you mean "x"?` for the candidate nearest to a mistyped name, or `""` if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(name.length / 4)) + 1;
  for (const candidate of candidates) {
    const d = distance(name.toLowerCase(), candidate.toLowerCase());
    if (d < bestDistance && d < name.length && candidate !== name) [best, bestDistance] = [candidate, d];
  }
  return best === undefined ? "" : `; did you mean "${best}"?`;
}

/** A message with advice after it. The message may end with the question of `didYouMean`. */
export function followedBy(message: string, advice: string): string {
  return message.endsWith("?") ? `${message} If not, ${advice}` : `${message}; ${advice}`;
}
