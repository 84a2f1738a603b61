import fc from "fast-check";
import { expect, test } from "vitest";
import { inferSchema } from "../../../src/commands/infer.js";
import { verdicts } from "../../support/libxml.js";
import { enterProject, writeFiles } from "../../support/project.js";
import { randomSamples } from "./random-samples.js";

test("an inferred schema compiles and accepts its samples, whatever they are", async () => {
  enterProject();
  const property = fc.asyncProperty(randomSamples, async (samples) => {
    const named = Object.fromEntries(samples.map((sample, index) => [`${index}.xml`, sample]));
    writeFiles(named);
    const { files } = await inferSchema({ inputs: Object.keys(named) });
    expect(await verdicts(files, samples)).toEqual(samples.map(() => true));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
