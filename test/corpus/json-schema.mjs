// Checks `toJsonSchema` on a corpus, with Ajv as the judge. It must accept `toJson` of every valid document.
// Each document's JSON is also damaged in a few places, to count how many of the faults that `fromJson` finds Ajv finds too.
//
//   node test/corpus/json-schema.mjs <corpus folder> [suite...] [--flatten] [--only <pattern>] [--verbose]
//
// The suites are `real` and `standards` unless others are named.
import { readFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import Ajv from "ajv/dist/2020.js";
import { standInFor } from "../../dist/commands/stand-in.js";
import { bindSchemas } from "../../dist/pipeline/compile.js";
import {
  defineElement,
  fromJson,
  readDocument,
  toJson,
  toJsonSchema,
  XmlError,
} from "../../dist/runtime/index.js";
import { Random } from "../../dist/sample/random.js";

const MUTANTS = 10;

const options = { flatten: { type: "boolean" }, only: { type: "string" }, verbose: { type: "boolean" } };
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
const [corpus, ...named] = positionals;
if (corpus === undefined) {
  console.error("usage: node test/corpus/json-schema.mjs <corpus folder> [suite...]");
  process.exit(2);
}

/** Each takes the value at a place, and gives what to put there. */
const DAMAGE = [
  () => undefined,
  () => "",
  () => -1,
  () => "-1",
  (value) => [value, value],
  (value) => (typeof value === "string" ? `${value}x` : "x"),
  (value) => (typeof value === "string" ? value.repeat(300) : []),
];

function placesIn(json) {
  const entries = typeof json === "object" && json !== null ? Object.entries(json) : [];
  return entries.flatMap(([key, value]) => (key === "$kept" ? [] : [[json, key], ...placesIn(value)]));
}

function isRefused(element, json) {
  try {
    fromJson(element, json);
    return false;
  } catch (error) {
    if (error instanceof XmlError) return true;
    throw error;
  }
}

function damage(element, json, accepts, random, totals) {
  const places = placesIn(json);
  for (let left = places.length > 0 ? MUTANTS : 0; left > 0; left--) {
    const [owner, key] = random.pick(places);
    const before = owner[key];
    owner[key] = random.pick(DAMAGE)(before);
    const mutant = JSON.parse(JSON.stringify(json));
    const shown = `${key}: ${JSON.stringify(owner[key])?.slice(0, 60)}`;
    owner[key] = before;
    if (!isRefused(element, mutant)) continue;
    totals.faults++;
    if (!accepts(mutant)) totals.found++;
    else if (flags.verbose) console.log(`  not found, in ${element.key}: ${shown}`);
  }
}

async function checkSet(set, totals) {
  const inputs = set.schemas.map((file) => path.resolve(corpus, file));
  const { model } = await bindSchemas(inputs, { inputs, flatten: flags.flatten ? ["all"] : [] });
  const schema = standInFor(model);
  const validators = new Map();
  const random = new Random(1);
  for (const file of set.valid) {
    const { name, value } = readDocument(schema, readFileSync(path.resolve(corpus, file)));
    const element = defineElement(schema, model.roots.find(({ label }) => label === name).key);
    if (!validators.has(name)) {
      const ajv = new Ajv({
        strictTypes: true,
        strictTuples: true,
        inlineRefs: false,
        code: { optimize: false },
      });
      validators.set(name, ajv.compile(toJsonSchema(element)));
    }
    const accepts = validators.get(name);
    const json = JSON.parse(JSON.stringify(toJson(element, value)));
    totals.documents++;
    if (accepts(json)) totals.accepted++;
    else
      console.log(
        `FAIL ${file}: ${accepts.errors
          .slice(0, 3)
          .map((each) => `${each.instancePath} ${each.message}`)
          .join("; ")}`,
      );
    damage(element, json, accepts, random, totals);
  }
}

for (const suite of named.length > 0 ? named : ["real", "standards"]) {
  const totals = { documents: 0, accepted: 0, faults: 0, found: 0 };
  const sets = JSON.parse(readFileSync(path.join(corpus, `${suite}.json`), "utf8"));
  for (const set of sets.filter(
    ({ id, valid }) => valid.length > 0 && new RegExp(flags.only ?? "").test(id),
  )) {
    await checkSet(set, totals).catch((error) => {
      console.log(`FAIL ${set.id}: ${error.message.slice(0, 300)}`);
      process.exitCode = 1;
    });
  }
  const { documents, accepted, faults, found } = totals;
  console.log(
    `${suite}: Ajv accepts ${accepted} of ${documents} valid documents, and finds ${found} of ${faults} faults`,
  );
  if (documents === 0 || accepted < documents) process.exitCode = 1;
}
