import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { generate } from "xsdgen";

/** A folder with these files, in which generated code resolves the package. It is removed after the run. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(path.join(inject("cases"), "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A schema document around some definitions. */
export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** The attributes that put a schema, and its local elements, into a namespace. */
export function inNamespace(uri) {
  return `xmlns="${uri}" targetNamespace="${uri}" elementFormDefault="qualified"`;
}

/** Generates code for the first of some files, and imports it as `code`. */
export async function generateFrom(files, options = {}) {
  const folder = folderWith(files);
  const outDir = path.join(folder, "generated");
  const inputs = (options.inputs ?? Object.keys(files).slice(0, 1)).map((name) => path.resolve(folder, name));
  const { warnings } = await generate({ ...options, inputs, outDir });
  return { code: await import(path.join(outDir, "index.ts")), folder, outDir, warnings };
}

/** The generated module for a schema with these definitions. */
export async function codeFor(body, attributes = "", options = {}) {
  return (await generateFrom({ "schema.xsd": xsd(body, attributes) }, options)).code;
}

/** The error that a function throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const BARE = { declaration: false };
