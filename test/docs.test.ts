/**
 * Runs the manual's examples, each page in a folder of its own. A fence's info string says what its block is:
 * `file=name` is saved; `sh` has its `npx xsdgen` lines run; `excerpt=name` must stand in that file; the other `ts`
 * blocks are one program, type-checked and run, in which `ts throws` must throw; `text output` is what that prints.
 */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { format } from "node:util";
import { globSync } from "tinyglobby";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { xsdgen } from "./support/command-line.js";
import { folderWith } from "./support/generated.js";
import { identity } from "./support/identities.js";
import { writeFiles } from "./support/project.js";
import { typeErrors } from "./support/tsc.js";

const ROOT = path.resolve(import.meta.dirname, "..");
const read = (file) => readFileSync(path.resolve(ROOT, file), "utf8");
const PAGES = ["README.md", ...globSync("docs/**/*.md", { cwd: ROOT }).sort()];

/** What a page may take for granted without showing it. */
const PROJECT = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
  "order.xsd": read("examples/order/schemas/order.xsd"),
  "schemas/stock.wsdl": read("examples/stock/schemas/stock.wsdl"),
  "samples/order.xml": read("examples/order/order.xml"),
  "key.pem": identity("us").key,
  "cert.pem": identity("us").cert,
  "src/model.ts": "export class Shipment { id!: string; }",
};

function blocksOf(page) {
  return [...read(page).matchAll(/^```(\w*)(.*)\n([^]*?)^```$/gm)].map(([, language, info, text]) => ({
    language,
    text,
    ...Object.fromEntries(info.split(" ").map((word) => [word.split("=")[0], word.split("=")[1] ?? true])),
  }));
}

async function runCommands(script) {
  for (const line of script.split("\n").filter((each) => /^npx xsdgen (?!pull)/.test(each))) {
    const words = line.replace(/\s+#.*/, "").match(/"[^"]*"|\S+/g);
    const { status, stderr } = await xsdgen(...words.slice(2).map((word) => word.replaceAll('"', "")));
    expect({ line, status, stderr }).toEqual({ line, status: 0, stderr: "" });
  }
}

async function outputOf(program) {
  const lines = [];
  const log = vi
    .spyOn(console, "log")
    .mockImplementation((...values) => lines.push(`${format(...values)}\n`));
  await import(program).finally(() => log.mockRestore());
  return lines.join("");
}

const mustThrow = (code) =>
  `try {\n${code}console.log("nothing was thrown");\n} catch (error) {\nconsole.log((error as Error).message);\n}\n`;

const folders = [];

// One run of tsc serves all pages.
afterAll(() => {
  if (folders.length > 0)
    expect(typeErrors(folders, { noUnusedLocals: false, erasableSyntaxOnly: false })).toBe("");
});

test.each(
  PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "ts" || language === "sh")),
)("the examples in %s work", async (page) => {
  const folder = folderWith(PROJECT);
  folders.push(folder);
  process.chdir(folder);
  onTestFinished(() => process.chdir(ROOT));
  const blocks = blocksOf(page);
  for (const { language, text, file, excerpt } of blocks) {
    if (file) writeFiles({ [file]: text });
    else if (excerpt) expect(readFileSync(excerpt, "utf8")).toContain(text);
    else if (language === "sh") await runCommands(text);
  }

  const code = blocks.filter(({ language, file, excerpt }) => language === "ts" && !file && !excerpt);
  writeFiles({ "page.ts": code.map(({ text, throws }) => (throws ? mustThrow(text) : text)).join("\n") });
  const expected = blocks.filter(({ output }) => output).map(({ text }) => text);
  expect(await outputOf(path.join(folder, "page.ts"))).toBe(expected.join(""));
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, target, anchor]) => {
      const file = target ? path.resolve(ROOT, path.dirname(page), target) : path.resolve(ROOT, page);
      return !existsSync(file) || (anchor !== "" && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
