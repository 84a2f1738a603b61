import { cpSync, mkdtempSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { readFiles, writeFiles } from "../support/project.js";
import { CHECKOUT, run } from "./run.js";

/** What app/main.ts computes, wherever it runs. */
export const EXPECTED = [
  "Café: 2 x 19.90",
  '<order xmlns="urn:example:order" id="1"><customer>Café</customer><status>on-hold</status>' +
    '<shipped>2025-03-14</shipped><line sku="TEA-01"><quantity>2</quantity><price>19.90</price></line></order>',
  "XmlError value /order/line[1]/@sku",
].join("\n");

/** What layers/portable.ts computes, wherever it runs. */
export function expectedOfLayers(runtime: string): string {
  return JSON.stringify({
    rule: ["few"],
    assertion: ["rule"],
    rewritten: "<basket><count>2</count><!-- kept --></basket>",
    jsonSchema: true,
    sample: runtime === "inline" ? "refused" : "even",
    left: 6,
  });
}

/** Every check that tsc has for code like ours, libraries' declarations included. */
export const STRICTEST = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  lib: ["es2023", "dom", "dom.asynciterable"],
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

/** A new project outside the checkout, holding the example's schema, the sources in app/ and these packages. */
export async function createConsumer(...packages: string[]): Promise<string> {
  const folder = mkdtempSync(path.join(inject("scratch"), "consumer-"));
  writeFiles({ "package.json": '{ "private": true, "type": "module" }' }, folder);
  cpSync(path.join(CHECKOUT, "examples/order/schemas/order.xsd"), path.join(folder, "order.xsd"));
  cpSync(path.join(CHECKOUT, "test/consumers/app"), path.join(folder, "src"), { recursive: true });
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}

export function generateIn(folder: string, ...flags: string[]): Promise<string> {
  return run(folder, "npx", "--no", "xsdgen", "generate", "order.xsd", "-o", "src/generated", ...flags);
}

/** Puts the sources in layers/ into a folder of a project, with the code that they need. */
export async function addLayers(folder: string, runtime: string): Promise<void> {
  const files = readFiles(path.join(CHECKOUT, "test/consumers/layers"));
  for (const name of runtime === "inline" ? Object.keys(files) : [])
    files[name] = files[name]!.replace(/xsdgen\/(runtime|soap|rules)/g, "./generated/$1/index");
  writeFiles(files, folder);
  const inputs = ["basket.xsd", path.join(CHECKOUT, "examples/stock/schemas/stock.wsdl"), "basket.sch"];
  // Jest finds no module by the extension .js where the file is TypeScript.
  const flags = ["-o", "generated", "--runtime", runtime, "--import-extension", "none"];
  await run(folder, "npx", "--no", "xsdgen", "generate", ...inputs, ...flags);
}

/** Compiles src/ into a new folder, and returns that. */
export async function compile(folder: string, tsc: string, options: object): Promise<string> {
  const outDir = mkdtempSync(path.join(folder, "out-"));
  const tsconfig = {
    compilerOptions: { ...STRICTEST, rootDir: "src", outDir, ...options },
    include: ["src"],
  };
  writeFiles({ "tsconfig.json": JSON.stringify(tsconfig) }, folder);
  await run(folder, tsc, "--pretty", "false");
  return outDir;
}

export async function runApp(outDir: string): Promise<string> {
  return (await run(outDir, process.execPath, "print.js")).trimEnd();
}
