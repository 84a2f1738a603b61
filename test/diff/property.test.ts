/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { diffSchemas } from "xsdgen";
import { compileErrors } from "../../src/support/xmllint.js";
import { randomSchema } from "../properties/random-schema.js";
import { folderWith } from "../support/generated.js";
import { verdicts } from "../support/libxml.js";
import { changeSchema } from "./random-change.js";

const numRuns = Number(process.env["PROPERTY_RUNS"] ?? 12);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

/** Nothing if the change has made no valid schema. */
async function diff(old, now) {
  const folder = folderWith({ "old.xsd": old, "new.xsd": now });
  try {
    return await diffSchemas({ old: path.join(folder, "old.xsd"), new: path.join(folder, "new.xsd") });
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return undefined;
  }
}

it(
  "proves the breaks of a random change to libxml2, and misses none",
  { timeout: numRuns * 6000 },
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
        const changes = await diff(schema.xsd, changed);
        fc.pre(changes !== undefined);
        context.log(`${schema.xsd}\n${changed}\n${JSON.stringify(changes, undefined, 2)}`);

        const breaks = changes.filter((change) => change.breaks.includes("documents"));
        const examples = breaks.flatMap(({ example }) => example ?? []);
        const samples = Array.from({ length: 20 }, () => schema.document()).filter(
          (xml) => xml.length < 20_000,
        );
        const documents = breaks.length > 0 ? examples : samples;
        outcomes[examples.length < breaks.length ? "unproven" : breaks.length > 0 ? "proved" : "harmless"]++;
        if (documents.length === 0) return;
        const [before, after] = await Promise.all(
          [schema.xsd, changed].map((xsd) => verdicts({ "schema.xsd": xsd }, documents)),
        );
        if (breaks.length > 0) {
          expect(examples.filter((_, at) => !before[at] || after[at])).toEqual([]);
        } else {
          const refused = samples.filter((_, at) => before[at] && !after[at]);
          // libxml2 has rules for schemas that xsdgen does not enforce.
          fc.pre(refused.length === 0 || (await compileErrors({ "schema.xsd": changed })).length === 0);
          expect(refused).toEqual([]);
        }
      },
    );
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(outcomes.proved).toBeGreaterThan(0);
    expect(outcomes.harmless).toBeGreaterThan(0);
    expect(outcomes.unproven).toBeLessThanOrEqual(numRuns / 20);
  },
);
