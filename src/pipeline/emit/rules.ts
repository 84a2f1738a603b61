/** The module of the rule sets, which `index.ts` exports as `rules`. */
import path from "node:path";
import { isObject } from "../../runtime/base/index.js";
import { fillTemplate } from "../../support/package-files.js";
import { NameScope, pascalCase } from "../model/names/spelling.js";
import type { LoadedRules } from "../schematron/index.js";
import { printJsonString } from "./data.js";
import { type EmitOptions, rulesLayer, siblingOf } from "./imports.js";
import { docComment, jsonText, stringLiteral } from "./syntax.js";

/** The files of an output, with those for its rule sets. */
export function withRules(
  files: ReadonlyMap<string, string>,
  sets: readonly LoadedRules[],
  options: EmitOptions,
): Map<string, string> {
  if (sets.length === 0) return new Map(files);
  const stem = new NameScope([...files.keys()].map((name) => path.parse(name).name)).claim("rule-sets");
  const names = new NameScope().claimAll(sets, ({ file }) => pascalCase(path.parse(file).name));
  const parts = [
    `import { defineRules } from ${stringLiteral(rulesLayer(options))};\n`,
    ...sets.map((set) => printRuleSet(names.get(set)!, set)),
  ];
  const exported = fillTemplate("generated/rules.txt", { module: stringLiteral(siblingOf(stem, options)) });
  const index = files.has("index.ts") ? `${files.get("index.ts")}\n${exported}` : exported;
  return new Map([...files, ["index.ts", index], [`${stem}.ts`, parts.join("\n")]]);
}

function printRuleSet(name: string, { file, title, table }: LoadedRules): string {
  const comment = docComment({
    documentation: [title, `The rules of ${path.basename(file)}.`].filter(Boolean).join("\n\n"),
    facts: table.phases.map(({ id }) => `phase \`${id}\`${id === table.defaultPhase ? " (default)" : ""}`),
  });
  return `${comment}export const ${name} = /* @__PURE__ */ defineRules(${printJsonString(layOut(table))});\n`;
}

/** JSON with each check on a line of its own, so that a new edition of the rules diffs well. */
function layOut(data: unknown): string {
  if (!isObject(data) || "test" in data) return jsonText(data);
  if (Array.isArray(data))
    return data.some(isRecord) ? `[\n${data.map(layOut).join(",\n")}]` : jsonText(data);
  return `{${Object.entries(data)
    .map(([key, value]) => `${jsonText(key)}:${layOut(value)}`)
    .join(",")}}`;
}

function isRecord(data: unknown): boolean {
  return isObject(data) && !Array.isArray(data);
}
