// Runs docs/guides/invoice.md on the publishers' own schemas and rules in place of its small ones. The code must compile,
// print what the guide says, and write documents that `xsdgen validate` accepts. Saxon must find no fault in the invoice.
//
//   node test/corpus/invoice-guide.mjs <corpus folder>
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const [corpus] = process.argv.slice(2);
if (corpus === undefined) {
  console.error("usage: node test/corpus/invoice-guide.mjs <corpus folder>");
  process.exit(2);
}
const ROOT = path.resolve(import.meta.dirname, "../..");
const REAL = {
  "invoice.xsd": path.resolve(corpus, "data/real/ubl/schemas/maindoc/UBL-Invoice-2.1.xsd"),
  "en16931.sch": path.resolve(corpus, "data/rules/en16931-ubl/rules/EN16931-UBL-validation.sch"),
  "peppol.sch": path.resolve(corpus, "data/rules/peppol-ubl/rules/PEPPOL-EN16931-UBL.sch"),
  "pain.xsd": path.resolve(corpus, "data/standards/pain/schemas/001/001/pain.001.001.09.xsd"),
};
const SAVE = `
import { writeFileSync } from "node:fs";
writeFileSync("invoice.xml", invoiceXml);
writeFileSync("mistyped.xml", writeInvoice(invoiceFor(mistyped)));
writeFileSync("pain.xml", paymentXml);`;

const guide = readFileSync(path.join(ROOT, "docs/guides/invoice.md"), "utf8");
const blocks = (info) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${info}\n([^]*?)^\`\`\`$`, "gm"))].map(([, text]) => text).join("");

const project = mkdtempSync(path.join(tmpdir(), "xsdgen-guide-"));
const node = (script, ...args) =>
  execFileSync(process.execPath, [path.resolve(ROOT, script), ...args], { cwd: project, encoding: "utf8" });
const xsdgen = (...args) => node("bin/xsdgen.js", ...args.map((arg) => REAL[arg] ?? arg));

/** The ids of the rules that a document breaks on Saxon, set by set. */
function judge(document) {
  const input = ["en16931.sch", "peppol.sch"]
    .map((rules) => `${REAL[rules]}\t${path.join(project, document)}\n`)
    .join("");
  const answers = execFileSync(path.resolve(corpus, "judge-rules"), { input, encoding: "utf8" });
  return answers
    .trim()
    .split("\n")
    .map((answer) => {
      const [verdict, ...findings] = answer.split("\t");
      assert.equal(verdict, "ok");
      return findings.map((finding) => finding.split("|")[0]);
    });
}

try {
  mkdirSync(path.join(project, "node_modules"));
  symlinkSync(ROOT, path.join(project, "node_modules/xsdgen"), "junction");
  symlinkSync(
    path.join(ROOT, "node_modules/decimal.js"),
    path.join(project, "node_modules/decimal.js"),
    "junction",
  );
  writeFileSync(path.join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(path.join(project, "guide.ts"), blocks("ts") + SAVE);
  for (const line of blocks("sh").match(/^npx xsdgen .*/gm)) xsdgen(...line.split(" ").slice(2));

  const types = ["--types", "node", "--typeRoots", path.join(ROOT, "node_modules/@types")];
  node("node_modules/typescript/bin/tsc", "guide.ts", "--strict", "--module", "nodenext", ...types);
  assert.equal(node(path.join(project, "guide.js")), blocks("text output"));
  xsdgen("validate", "invoice.xsd", "--rules", "en16931.sch", "--rules", "peppol.sch", "invoice.xml");
  xsdgen("validate", "pain.xsd", "pain.xml");
  assert.deepEqual(judge("invoice.xml"), [[], []]);
  assert.deepEqual(judge("mistyped.xml"), [["BR-CL-23"], ["PEPPOL-COMMON-R040"]]);
  console.log("the guide's invoice meets UBL 2.1, EN 16931 and Peppol, and its payment file pain.001.001.09");
} finally {
  rmSync(project, { recursive: true });
}
