// Runs docs/guides/invoice.md on the standards' own schemas in place of its small ones. The code must compile, print
// what the guide says, and write documents that `xsdgen validate` accepts.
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
  "pain.xsd": path.resolve(corpus, "data/standards/pain/schemas/001/001/pain.001.001.09.xsd"),
};
const SAVE = `
import { writeFileSync } from "node:fs";
writeFileSync("invoice.xml", invoiceXml);
writeFileSync("pain.xml", paymentXml);`;

const guide = readFileSync(path.join(ROOT, "docs/guides/invoice.md"), "utf8");
const blocks = (info) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${info}\n([^]*?)^\`\`\`$`, "gm"))].map(([, text]) => text).join("");

const project = mkdtempSync(path.join(tmpdir(), "xsdgen-guide-"));
const node = (script, ...args) =>
  execFileSync(process.execPath, [path.resolve(ROOT, script), ...args], { cwd: project, encoding: "utf8" });
const xsdgen = (...args) => node("bin/xsdgen.js", ...args.map((arg) => REAL[arg] ?? arg));

try {
  mkdirSync(path.join(project, "node_modules"));
  symlinkSync(ROOT, path.join(project, "node_modules/xsdgen"), "junction");
  writeFileSync(path.join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(path.join(project, "guide.ts"), blocks("ts") + SAVE);
  for (const line of blocks("sh").trim().split("\n")) xsdgen(...line.split(" ").slice(2));

  const types = ["--types", "node", "--typeRoots", path.join(ROOT, "node_modules/@types")];
  node("node_modules/typescript/bin/tsc", "guide.ts", "--strict", "--module", "nodenext", ...types);
  assert.equal(node(path.join(project, "guide.js")), blocks("text output"));
  xsdgen("validate", "invoice.xsd", "invoice.xml");
  xsdgen("validate", "pain.xsd", "pain.xml");
  console.log("the guide's invoice and payment file are valid by UBL 2.1 and pain.001.001.09");
} finally {
  rmSync(project, { recursive: true });
}
