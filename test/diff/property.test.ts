/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { textOutside } from "../../src/diff/values/patterns.js";
import { Random } from "../../src/sample/random.js";
import { randomSchema } from "../properties/random-schema.js";
import { changeSchema } from "./random-change.js";
import { acceptedBy, diffTexts } from "./support.js";

const numRuns = Number(process.env["PROPERTY_RUNS"] ?? 25);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const breaking = (changes, kind) => changes.filter(({ breaks }) => breaks.includes(kind));

/** Checks the changes between two schemas against libxml2, and says what they came to. */
async function check(schema, changed, context) {
  const changes = await diffTexts(schema.xsd, changed);
  context.log(`${schema.xsd}\n${changed}\n${JSON.stringify(changes, undefined, 2)}`);
  const breaks = breaking(changes, "documents");
  const examples = breaks.flatMap(({ example }) => example ?? []);
  const judge = (documents) => {
    const [before, after] = [schema.xsd, changed].map((xsd) => acceptedBy(xsd, documents));
    return documents.filter((_, at) => before[at] && !after[at]);
  };
  expect(judge(examples)).toEqual(examples);
  if (breaks.length === 0) expect(judge(Array.from({ length: 20 }, () => schema.document()))).toEqual([]);

  // What breaks documents one way breaks readers the other way.
  const isProved = examples.length > 0;
  if (isProved) expect(breaking(await diffTexts(changed, schema.xsd), "readers")).not.toEqual([]);
  return examples.length < breaks.length ? "unproven" : isProved ? "proved" : "harmless";
}

it(
  "proves the breaks of a random change to libxml2, and misses none",
  { timeout: numRuns * 3000 },
  async () => {
    const outcomes = { proved: 0, harmless: 0, unproven: 0 };
    const property = fc.asyncProperty(
      fc.infiniteStream(fc.noBias(fc.nat())),
      fc.context(),
      async (numbers, context) => {
        const below = (limit) => numbers.next().value % limit;
        const schema = randomSchema(below);
        let changed = schema.xsd;
        for (let left = 1 + below(2); left > 0; left--) changed = changeSchema(changed, below);
        fc.pre(acceptedBy(changed, []) !== undefined);
        outcomes[await check(schema, changed, context)]++;
      },
    );
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(outcomes.proved).toBeGreaterThan(numRuns / 4);
    expect(outcomes.harmless).toBeGreaterThan(numRuns / 10);
    expect(outcomes.unproven).toBeLessThan(numRuns / 10);
  },
);

it("finds the shortest text that one pattern admits and another does not, as trying all texts does", () => {
  const random = new Random(seed);
  const several = (make) => Array.from({ length: random.between(1, 2) }, make);
  const atom = (depth) =>
    depth > 0 && random.between(0, 2) === 0 ? `(${pattern(depth - 1)})` : random.pick(["a", "b", "[ab]"]);
  const piece = (depth) => atom(depth) + random.pick(["", "", "?", "*", "+", "{2}", "{1,3}"]);
  const pattern = (depth) => several(() => several(() => piece(depth)).join("")).join("|");
  // Every text of up to seven letters, the shortest first.
  const texts = Array.from({ length: 255 }, (_, at) =>
    (at + 1).toString(2).slice(1).replaceAll("0", "a").replaceAll("1", "b"),
  );
  for (let run = 0; run < 12 * numRuns; run++) {
    const patterns = [pattern(1), pattern(1)];
    const [inner, outer] = patterns.map((each) => new RegExp(`^(?:${each})$`));
    const isOutside = (text) => inner.test(text) && !outer.test(text);
    const found = textOutside(...patterns.map((each) => ({ steps: [{ pattern: [each] }], min: 0, max: 7 })));
    expect(found === "none" ? undefined : found.text.length, patterns.join(" in ")).toBe(
      texts.find(isOutside)?.length,
    );
    if (found !== "none") expect(isOutside(found.text)).toBe(true);
  }
});
