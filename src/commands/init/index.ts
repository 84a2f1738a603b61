import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { displayPath, InputError } from "../../support/diagnostics.js";
import { expandInputs, kindOf } from "../../support/inputs.js";
import { fillTemplate } from "../../support/package-files.js";
import { DEFAULT_OUT_DIR, isRecord } from "../config/check-options.js";
import { findConfig } from "../config/load.js";

const CONFIG_FILE = "xsdgen.config.ts";
const MANIFEST = "package.json";
const DEFAULT_INPUT = "schemas";

/** Sets up the working directory to use xsdgen, and returns what to tell the user. */
export async function scaffold(): Promise<string[]> {
  const wanted = JSON.parse(fillTemplate("init/scripts.json")) as Record<string, string>;
  // First, because a package.json that cannot be read should stop everything.
  const { scripts, notes } = await addScripts(wanted);
  const configNote = await addConfig();
  const invoke = (name: string): string =>
    scripts[name] === wanted[name] ? `npm run ${name}` : `npx ${wanted[name]}`;
  const steps = fillTemplate("init/next-steps.txt", {
    generate: invoke("generate"),
    check: invoke("generate:check"),
  });
  return [configNote, ...notes, steps.trimEnd()];
}

async function addConfig(): Promise<string> {
  const existing = await findConfig();
  if (existing) return `Kept ${displayPath(existing)}, which was there already.`;
  const found = await guessInputs();
  const outDir = (await kindOf("src")) === "folder" ? `src/${DEFAULT_OUT_DIR}` : DEFAULT_OUT_DIR;
  const text = fillTemplate("init/xsdgen.config.txt", {
    inputs: (found.length > 0 ? found : [DEFAULT_INPUT]).map((input) => JSON.stringify(input)).join(", "),
    outDir: JSON.stringify(outDir),
  });
  await writeFile(CONFIG_FILE, text, { flag: "wx" });
  return found.length > 0
    ? `Wrote ${CONFIG_FILE}, with ${found.join(", ")} as input.`
    : `Wrote ${CONFIG_FILE}. Put your schemas in ${DEFAULT_INPUT}/, or name them in its "inputs".`;
}

/** The schemas in the working directory, and the folders in it that hold some, leaving out build output. */
async function guessInputs(): Promise<string[]> {
  const schemas = await expandInputs(["."], [".xsd", ".wsdl"]).catch(() => []);
  const places = schemas
    .map((file) => path.relative(".", file).replaceAll(path.sep, "/"))
    .filter((file) => !/^(dist|build|coverage)\//.test(file))
    .map((file) => (file.includes("/") ? path.posix.dirname(file) : file));
  return [...new Set(places)].filter((place) => !places.some((other) => place.startsWith(`${other}/`)));
}

async function addScripts(
  wanted: Readonly<Record<string, string>>,
): Promise<{ scripts: Record<string, unknown>; notes: string[] }> {
  const exists = (await kindOf(MANIFEST)) !== undefined;
  const text = exists ? await readFile(MANIFEST, "utf8") : '{\n  "private": true,\n  "type": "module"\n}\n';
  const manifest = parseManifest(text);
  const scripts = isRecord(manifest["scripts"]) ? manifest["scripts"] : {};
  const notes = exists ? [] : [`Wrote ${MANIFEST}.`];
  const missing = Object.keys(wanted).filter((name) => !(name in scripts));
  for (const [name, command] of Object.entries(wanted)) {
    scripts[name] ??= command;
    notes.push(
      missing.includes(name)
        ? `Added the script "${name}" to ${MANIFEST}.`
        : `Kept the script "${name}", which was there already.`,
    );
  }
  if (missing.length > 0) await writeFile(MANIFEST, formatLike(text, { ...manifest, scripts }));
  return { scripts, notes };
}

function parseManifest(text: string): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
    if (!isRecord(manifest)) throw new Error("it does not hold an object");
    return manifest;
  } catch (error) {
    throw new InputError(`cannot add scripts to ${MANIFEST}: ${(error as Error).message}`);
  }
}

/** JSON with the indentation and line ends of `original`, so that the diff shows the new scripts alone. */
function formatLike(original: string, value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(original)?.[0] ?? "  ";
  const json = `${JSON.stringify(value, undefined, indent)}\n`;
  return original.includes("\r\n") ? json.replaceAll("\n", "\r\n") : json;
}
