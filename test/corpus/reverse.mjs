// Checks the reverse direction on a corpus, with Xerces as the judge:
// - the schema exported from a set's generated code gives each document the verdict that the original gives it;
// - for each set of the `real` suite, the schema inferred from its valid documents accepts them.
//
//   node test/corpus/reverse.mjs <corpus folder> [suite...]
//
// The suites are `cases` and `real` unless others are named. XSDGEN_DIST names another build than dist/.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const [corpus, ...named] = process.argv.slice(2);
if (corpus === undefined) {
  console.error("usage: node test/corpus/reverse.mjs <corpus folder> [suite...]");
  process.exit(2);
}
const dist = process.env.XSDGEN_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));
const { exportSchema, generate, inferSchema } = await import(
  pathToFileURL(path.resolve(dist, "index.js")).href
);

function setsOf(suite) {
  const absolute = (files) => files.map((file) => path.resolve(corpus, file));
  return JSON.parse(readFileSync(path.join(corpus, `${suite}.json`), "utf8")).map((set) => ({
    id: set.id,
    schemas: absolute(set.schemas),
    valid: absolute(set.valid),
    invalid: absolute(set.invalid),
  }));
}

/** Each answer starts with its verdict: ok, invalid, identity, or schema for one that does not compile. */
function judge(questions) {
  const input = questions.map(({ schema, document }) => `${schema}\t${document}\n`).join("");
  const options = { input, encoding: "utf8", maxBuffer: 1 << 30 };
  return execFileSync(path.resolve(corpus, "judge"), options).split("\n");
}

/** The judge's answers on the schema that `make` writes for each set, or why there is none. */
async function answersFor(sets, documentsOf, make) {
  const scratch = mkdtempSync(path.join(tmpdir(), "xsdgen-reverse-"));
  try {
    const checks = [];
    for (const [index, set] of sets.entries()) {
      const folder = path.join(scratch, String(index));
      const out = path.join(folder, "xsd");
      const made = await make(set, out, folder).then(
        ({ files }) => ({ schema: path.join(out, Object.keys(files)[0]) }),
        (error) => ({ answer: `failed: ${String(error).split("\n")[0]}` }),
      );
      checks.push(...documentsOf(set).map((document) => ({ set, document, ...made })));
    }
    const questions = checks.filter((check) => check.schema);
    const answers = judge(questions);
    for (const [index, question] of questions.entries()) question.answer = answers[index];
    return checks;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function checkExport(sets) {
  const checks = await answersFor(
    sets,
    (set) => [...set.valid, ...set.invalid],
    async (set, out, folder) => {
      const outDir = path.join(folder, "generated");
      await generate({ inputs: set.schemas, outDir });
      return exportSchema({ inputs: [outDir], out });
    },
  );
  const originals = judge(checks.map(({ set, document }) => ({ schema: set.schemas.join("|"), document })));
  return checks.map((check, index) => ({ ...check, expected: originals[index] }));
}

async function checkInference(sets) {
  const checks = await answersFor(
    sets.filter((set) => set.valid.length > 0),
    (set) => set.valid,
    (set, out) => inferSchema({ inputs: set.valid, out }),
  );
  return checks.map((check) => ({ ...check, expected: "ok" }));
}

const total = { passed: 0, failed: 0 };

function report(title, checks) {
  const verdict = (answer) => answer.split(":")[0];
  const misses = checks.filter(
    ({ answer, expected }) => verdict(answer) !== verdict(expected) || verdict(answer) === "schema",
  );
  for (const { set, document, answer, expected } of misses) {
    console.log(`${set.id} ${path.basename(document)}: expected ${verdict(expected)}, got ${answer}`);
  }
  console.log(`${title}: ${checks.length - misses.length} of ${checks.length} documents`);
  total.passed += checks.length - misses.length;
  total.failed += misses.length;
}

for (const suite of named.length > 0 ? named : ["cases", "real"]) {
  const sets = setsOf(suite);
  report(`${suite}, exported`, await checkExport(sets));
  if (suite === "real") report(`${suite}, inferred`, await checkInference(sets));
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
