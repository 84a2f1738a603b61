// Published rules beside Saxon-HE, warm and with parsing. After a build: node bench/rules.mjs <corpus folder> [set...]
// The corpus has the rules, their examples, and `judge-rules`, which needs Java and Debian's libsaxonhe-java.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { build, save, WORK } from "./build.mjs";
import { inProcesses, median, printTable, times } from "./measure.mjs";

const [corpus, ...chosen] = process.argv.slice(2);
if (corpus === undefined) {
  console.error("usage: node bench/rules.mjs <corpus folder> [id of a rule set in its rules.json]...");
  process.exit(2);
}
const SETS = JSON.parse(readFileSync(path.join(corpus, "rules.json"), "utf8"));
const LINES = /\s*<(cac:InvoiceLine|ram:IncludedSupplyChainTradeLineItem)>.*<\/\1>/s;
const FIRST_LINE = /\s*<(cac:InvoiceLine|ram:IncludedSupplyChainTradeLineItem)>.*?<\/\1>/s;
/** For how long each contender runs a document, after as long again to warm up. */
const MS_A_DOCUMENT = 3000;

/** The set's first example. An invoice comes in three lengths. */
function documentsOf({ id, documents }) {
  const example = readFileSync(path.join(corpus, documents[0]), "utf8");
  const [line] = FIRST_LINE.exec(example) ?? [];
  if (line === undefined) return [["its example", save(`${id}.xml`, example)]];
  const withLines = (count) => example.replace(LINES, () => line.repeat(count));
  return [2, 100, 1000].map((count) => [`${count} lines`, save(`${id}-${count}.xml`, withLines(count))]);
}

function timesOf(action) {
  const all = [];
  for (const end = performance.now() + MS_A_DOCUMENT; all.length < 3 || performance.now() < end;) {
    const start = performance.now();
    action();
    all.push(performance.now() - start);
  }
  return all;
}

/** The judge takes a number of runs, so a first short series tells how many fill the time. */
function timesOnSaxon(rules, files) {
  const ask = (counts) => {
    const input = files.map((file, at) => `${rules}\t${file}\t${counts[at]}\n`).join("");
    const answers = execFileSync(path.resolve(corpus, "judge-rules"), { input, encoding: "utf8" });
    return answers.trim().split("\n").map(Number);
  };
  return ask(
    ask(files.map(() => 2)).map((ms, at) => Math.ceil(((at === 0 ? 8 : 1) * MS_A_DOCUMENT) / ms) + 2),
  );
}

function gzippedKb(code, folder) {
  const stdin = { contents: code, resolveDir: folder };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return (gzipSync(outputFiles[0].contents).length / 1000).toFixed(1);
}

rmSync(WORK, { recursive: true, force: true });
for (const set of SETS.filter(({ id }) => (chosen.length > 0 ? chosen : ["en16931-ubl"]).includes(id))) {
  const file = path.resolve(corpus, set.rules);
  const { url } = await build(file, set.id);
  const entry = 'export { rules } from "./generated/index.js"; export { checkRules } from "xsdgen/rules";';
  const module = save(`${set.id}/check.js`, entry);
  const { rules, checkRules } = await import(new URL("check.js", url));
  const documents = documentsOf(set);

  const saxon = timesOnSaxon(
    file,
    documents.map(([, document]) => document),
  );
  const rows = documents.map(([name, document], at) => {
    const check = () => checkRules(Object.values(rules), readFileSync(document));
    timesOf(check);
    const ours = median(timesOf(check));
    return [name, ours.toFixed(2), saxon[at].toFixed(2), times(saxon[at] / ours)];
  });
  printTable(set.id, ["document", "xsdgen, ms", "Saxon-HE, ms", "ratio"], rows);

  const { first } = inProcesses({
    first: `const start = performance.now();
      const { rules, checkRules } = await import(${JSON.stringify(new URL("check.js", url))});
      checkRules(Object.values(rules), process.getBuiltinModule("fs").readFileSync(${JSON.stringify(documents[0][1])}));
      console.log(performance.now() - start);`,
  });
  const folder = path.dirname(fileURLToPath(url));
  console.log(`  importing and a first check in a new process: ${first.printed.toFixed(0)} ms`);
  const sizes = ['export * from "xsdgen/rules";', readFileSync(module, "utf8")].map((code) =>
    gzippedKb(code, folder),
  );
  console.log(`  bundled and gzipped: ${sizes[0]} KB of code, ${sizes[1]} KB with the rules`);
}
