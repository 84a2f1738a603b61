import { rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { build, save, WORK } from "./build.mjs";
import { JOBS } from "./contenders.mjs";
import { PUBLISHED } from "./corpus.mjs";
import { compare, compareSizes } from "./documents.mjs";
import { compareFirstRead, compareGenerating, compareSchemaSizes, compareStartUp } from "./generation.mjs";
import { compareListLengths, compareOneEdit } from "./rewrite.mjs";
import { compareTokenSizes } from "./tokens.mjs";
import { wideSchema, WORKLOADS } from "./workloads.mjs";

const CHOICES = {
  only: [...Object.keys(WORKLOADS), ...Object.keys(PUBLISHED)],
  measure: [...Object.keys(JOBS), "memory", "first-read", "generate", "growth", "rewrite"],
  against: Object.keys(JOBS.read).filter((name) => name !== "xsdgen"),
};

const USAGE = `usage: npm run bench -- [schema.xsd document.xml] [options]
  --release FOLDER  a built copy of another version, to run beside this one
  --corpus FOLDER   adds the published documents in its data/real
Each of these takes a list with commas, and is all by default:
  --only     ${CHOICES.only.join(", ")}
  --measure  ${CHOICES.measure.join(", ")}
  --against  ${CHOICES.against.join(", ")}`;

function readArguments() {
  const names = ["release", "corpus", ...Object.keys(CHOICES)];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const resolve = (given) => given && path.resolve(process.env.INIT_CWD ?? ".", given);
  const list = (name) => {
    const chosen = values[name]?.split(",") ?? CHOICES[name];
    const unknown = chosen.find((each) => !CHOICES[name].includes(each));
    if (unknown !== undefined) throw new Error(`--${name} has no "${unknown}"`);
    return chosen;
  };
  if (![0, 2].includes(positionals.length)) throw new Error("give a schema and a document, or neither");
  const [schema, file] = positionals.map(resolve);
  return {
    given: schema && { schema, file },
    release: resolve(values.release),
    corpus: resolve(values.corpus),
    documents: list("only"),
    measures: list("measure"),
    against: list("against"),
  };
}

function saved(name, { xsd, xml }) {
  return { schema: save(`${name}.xsd`, xsd), file: save(`${name}.xml`, xml) };
}

async function measureDocument(name, files, settings) {
  const { release, measures } = settings;
  const { url, bytes } = await build(files.schema, name);
  const releaseUrl = release && (await build(files.schema, `${name}-release`, release)).url;
  const subject = { ...files, url, releaseUrl };
  await compare(name, subject, settings);
  if (measures.includes("first-read")) compareFirstRead(subject);
  if (measures.includes("generate")) compareGenerating(subject, bytes);
}

async function measureGrowth() {
  const rows = async (name, size) => {
    const files = saved(name, WORKLOADS["element-heavy"](size));
    return { ...files, url: (await build(files.schema, name)).url };
  };
  const small = await rows("small", 1);
  await compareSizes(small, await rows("large", 10));
  await compareTokenSizes();
  compareStartUp(small.schema);
  compareSchemaSizes(save("500.xsd", wideSchema(500)), save("5000.xsd", wideSchema(5000)));
}

async function measureAll(settings) {
  const { documents, corpus, measures } = settings;
  for (const name of measures.some((each) => !["growth", "rewrite"].includes(each)) ? documents : []) {
    if (name in WORKLOADS) await measureDocument(name, saved(name, WORKLOADS[name]()), settings);
    else if (corpus) await measureDocument(name, PUBLISHED[name](corpus), settings);
    else console.log(`(${name} is left out: no --corpus was given)`);
  }
  if (measures.includes("growth") && documents === CHOICES.only) await measureGrowth();
  if (measures.includes("rewrite") && documents === CHOICES.only) {
    await compareOneEdit();
    await compareListLengths();
  }
}

let settings;
try {
  settings = readArguments();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0]?.model}`);
rmSync(WORK, { recursive: true, force: true });
await (settings.given ? measureDocument("given", settings.given, settings) : measureAll(settings));
