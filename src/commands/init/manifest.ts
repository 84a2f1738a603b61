import { readFile, writeFile } from "node:fs/promises";
import { InputError } from "../../support/diagnostics.js";
import { kindOf } from "../../support/inputs.js";
import { isRecord } from "../config/check-options.js";

export const MANIFEST = "package.json";

const NEW_MANIFEST = '{\n  "private": true,\n  "type": "module"\n}\n';

/** The working directory's package.json, or what it would start as. */
export interface Manifest {
  readonly exists: boolean;
  readonly text: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

export async function readManifest(): Promise<Manifest> {
  const exists = (await kindOf(MANIFEST)) !== undefined;
  const text = exists ? await readFile(MANIFEST, "utf8") : NEW_MANIFEST;
  try {
    const fields: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
    if (!isRecord(fields)) throw new Error("it does not hold an object");
    return { exists, text, fields };
  } catch (error) {
    throw new InputError(`cannot add scripts to ${MANIFEST}: ${(error as Error).message}`);
  }
}

/** Keeps the file's indentation and line ends, so that the diff shows the changes alone. */
export async function updateManifest({ text, fields }: Manifest, changes: object): Promise<void> {
  const updated = { ...fields, ...changes };
  if (JSON.stringify(updated) === JSON.stringify(fields)) return;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const json = `${JSON.stringify(updated, undefined, indent)}\n`;
  await writeFile(MANIFEST, text.includes("\r\n") ? json.replaceAll("\n", "\r\n") : json);
}
