import { writeFile } from "node:fs/promises";
import path from "node:path";
import { displayPath } from "../../support/diagnostics.js";
import { expandInputs, SCHEMA_EXTENSIONS } from "../../support/inputs.js";
import { fillTemplate } from "../../support/package-files.js";
import { isRecord } from "../config/check-options.js";
import { findConfig } from "../config/load.js";
import { type Fit, fitProject } from "./fit.js";
import { MANIFEST, readManifest, updateManifest } from "./manifest.js";
import { relative } from "./tsconfig.js";

const DEFAULT_INPUT = "schemas";

/** Sets up the working directory to use xsdgen, and returns what to tell the user. */
export async function scaffold(): Promise<string[]> {
  const wanted = JSON.parse(fillTemplate("init/scripts.json")) as Record<string, string>;
  // First, because a package.json that cannot be read should stop everything.
  const manifest = await readManifest();
  const fit = await fitProject(manifest);
  const present = isRecord(manifest.fields["scripts"]) ? manifest.fields["scripts"] : {};
  const scripts = { ...present, ...wanted, ...present };
  await updateManifest(manifest, { scripts, ...(fit.becomesModule && { type: "module" }) });

  const invoke = (name: string): string =>
    scripts[name] === wanted[name] ? `npm run ${name}` : `npx ${wanted[name]}`;
  const steps = fillTemplate("init/next-steps.txt", {
    generate: invoke("generate"),
    check: invoke("generate:check"),
  });
  return [
    await addConfig(fit),
    ...(manifest.exists ? [] : [`Wrote ${MANIFEST}.`]),
    ...Object.keys(wanted).map((name) =>
      name in present
        ? `Kept the script "${name}", which was there already.`
        : `Added the script "${name}" to ${MANIFEST}.`,
    ),
    ...(fit.becomesModule
      ? [`Set "type": "module" in ${MANIFEST}: without it, "verbatimModuleSyntax" lets no file use import.`]
      : []),
    ...fit.changes.map((change) => `\nBefore you compile, ${change}.`),
    steps.trimEnd(),
  ];
}

async function addConfig({ outDir, importExtension, compilesConfig, buildFolder }: Fit): Promise<string> {
  const existing = await findConfig();
  if (existing) return `Kept ${displayPath(existing)}, which was there already.`;
  const found = await guessInputs(buildFolder);
  const name = `xsdgen.config.${compilesConfig ? "json" : "ts"}`;
  const text = fillTemplate(`init/${name}.txt`, {
    inputs: (found.length > 0 ? found : [DEFAULT_INPUT]).map((input) => JSON.stringify(input)).join(", "),
    outDir: JSON.stringify(outDir),
    importExtension: JSON.stringify(importExtension),
  });
  await writeFile(name, text, { flag: "wx" });
  return found.length > 0
    ? `Wrote ${name}, with ${found.join(", ")} as input.`
    : `Wrote ${name}. Put your schemas in ${DEFAULT_INPUT}/, or name them in its "inputs".`;
}

/** The schemas in the working directory, and the folders in it that hold some, leaving out build output. */
async function guessInputs(buildFolder = "dist"): Promise<string[]> {
  const schemas = await expandInputs(["."], SCHEMA_EXTENSIONS).catch(() => []);
  const places = schemas
    .map(relative)
    .filter(
      (file) => !["dist", "build", "coverage", buildFolder].some((folder) => file.startsWith(`${folder}/`)),
    )
    .map((file) => (file.includes("/") ? path.posix.dirname(file) : file));
  return [...new Set(places)].filter((place) => !places.some((other) => place.startsWith(`${other}/`)));
}
