import { BOUNDS, type CompiledType, MOMENT_FORMS, type MomentName } from "../../runtime/datatypes/index.js";
import type { Random } from "../random.js";

/** Fixed, so that a sample is the same on any day. */
const YEAR = 2025;

export function moments(type: CompiledType, name: MomentName, random: Random): Generator<string> {
  const two = (least: number, most: number): string => String(random.between(least, most)).padStart(2, "0");
  const zones = name === "dateTime" ? ["Z", "", "+01:00"] : ["", "Z", "+01:00"];
  return withBounds(type, random, (round) => {
    // Later rounds are for patterns, which may ask for any zone, any fraction or midnight.
    const fraction = ".".padEnd(1 + (Math.floor(round / zones.length) % 10), "0").replace(/\.$/, "");
    const text = MOMENT_FORMS[name]
      .replace("YYYY", String(YEAR - random.between(0, round)))
      .replace("MM", two(1, 12))
      .replace("DD", two(1, 28))
      .replace("hh:mm:ss", round % 7 === 6 ? "00:00:00" : `${two(8, 17)}:${two(0, 59)}:00${fraction}`);
    return text + zones[round % zones.length];
  });
}

export function durations(type: CompiledType, random: Random): Generator<string> {
  const forms = ["PT#H", "P#D", "P#M", "PT#M", "P#Y", "PT#S"];
  return withBounds(type, random, (round) =>
    (forms[round % forms.length] as string).replace("#", String(random.between(1, 9 + round))),
  );
}

/** Takes turns between usual values and values at or near a bound. */
function* withBounds(
  type: CompiledType,
  random: Random,
  usual: (round: number) => string,
): Generator<string> {
  const bounds = type
    .restrictions()
    .flatMap((facets) => BOUNDS.flatMap(([facet]) => facets[facet]?.trim() ?? []));
  for (let round = 0; ; round++) {
    yield usual(round);
    if (bounds.length > 0) yield nudged(random.pick(bounds), random, 1 + Math.floor(round / 50));
  }
}

/** The text with one of its numbers a little greater or smaller, or the same. */
function nudged(text: string, random: Random, reach: number): string {
  const parts = text.split(/(\d+)/);
  const at = 2 * random.between(0, (parts.length - 3) / 2) + 1;
  const digits = parts[at] ?? "0";
  parts[at] = String(BigInt(digits) + BigInt(random.between(-reach, reach))).padStart(digits.length, "0");
  return parts.join("");
}
