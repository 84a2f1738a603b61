import type { GenerateOptions, XmlNames } from "../../pipeline/options.js";
import { listed, quote } from "../../runtime/base/index.js";
import type { JsonSchemaTarget } from "../../runtime/json-schema/index.js";
import { InputError } from "../../support/diagnostics.js";
import { isRecord, optionProblems, schemaOptionProblems } from "../config/check-options.js";

/** The options of `generate` that a JSON Schema has to agree with, or that say how to load a schema. */
export const SHAPING = ["map", "rename", "names", "flatten", "catalog", "unresolved", "xsdVersion"] as const;

export interface ExportOptions extends Pick<GenerateOptions, (typeof SHAPING)[number]> {
  /** Annotated classes (.ts files, folders and globs), or one folder of generated code. For a JSON Schema, also schemas. */
  inputs: readonly string[];
  /** A folder, a .xsd file, a .wsdl file for a service, or a .json file for a JSON Schema. Without it nothing is written. */
  out?: string | undefined;
  /** The same as `out`, under the name that `generate` has for it. */
  outDir?: string | undefined;
  /** The classes that are to be roots. The schema holds only what they reach. */
  class?: string | readonly string[] | undefined;
  /** How element and attribute names are spelled where no annotation says. Default: `preserve`. */
  xmlNames?: XmlNames | undefined;
  /** The global element that a JSON Schema describes. Default: the only one that no other contains. */
  root?: string | undefined;
  /** The dialect of a JSON Schema. Default: `draft-2020-12`. */
  target?: JsonSchemaTarget | undefined;
  /** Writes nothing, and reports in `changed` what would be written. */
  check?: boolean | undefined;
}

export const JSON_SCHEMA_TARGETS: readonly JsonSchemaTarget[] = ["draft-2020-12", "draft-07", "openapi-3.0"];

const FOR_JSON = ["root", "target", ...SHAPING] as const;
const NAMES = [
  "inputs",
  "out",
  "outDir",
  "class",
  "xmlNames",
  "check",
  ...FOR_JSON,
] satisfies (keyof ExportOptions)[];

export function isJsonFile(out: unknown): out is string {
  return typeof out === "string" && /\.json$/i.test(out);
}

/** Options come from plain JavaScript too, where no compiler has looked at them. */
export function checkExportOptions(options: unknown): void {
  if (!isRecord(options)) throw new InputError('expected options such as { inputs: ["model.ts"] }');
  const { inputs, outDir, xmlNames, check, class: classes, root, target } = options;
  const shaping = Object.fromEntries(SHAPING.map((name) => [name, options[name]]));
  const problems = [
    ...optionProblems({ inputs, outDir, xmlNames, check, ...shaping }),
    ...schemaOptionProblems(options, NAMES),
  ];
  if (![classes ?? []].flat().every((name) => typeof name === "string")) {
    problems.push({ message: 'the option "class" must be a string or an array of strings' });
  }
  if (root !== undefined && typeof root !== "string")
    problems.push({ message: 'the option "root" must be a string' });
  if (target !== undefined && !JSON_SCHEMA_TARGETS.some((each) => each === target))
    problems.push({ message: `the option "target" must be ${listed(JSON_SCHEMA_TARGETS.map(quote))}` });
  const misplaced = isJsonFile(options["out"] ?? outDir)
    ? undefined
    : FOR_JSON.find((name) => options[name] !== undefined);
  if (misplaced)
    problems.push({
      message: `the option "${misplaced}" is for a JSON Schema: name a .json file as the output`,
    });
  if (problems.length > 0) throw new InputError(problems);
}
