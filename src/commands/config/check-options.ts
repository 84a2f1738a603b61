import { inspect } from "node:util";
import type { GenerateOptions } from "../../pipeline/options.js";
import { listed } from "../../runtime/base/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/suggest.js";

export const DEFAULT_OUT_DIR = "generated";

export const CHOICES = {
  choices: ["optional", "strict"],
  names: ["camel", "preserve"],
  importExtension: ["js", "ts", "none"],
  runtime: ["package", "inline"],
  xmlNames: ["preserve", "camel", "pascal", "kebab"],
  unresolved: ["error", "any"],
  xsdVersion: ["1.0", "1.1"],
} as const satisfies { [Name in keyof GenerateOptions]?: readonly GenerateOptions[Name][] };

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly choices?: readonly string[];
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isTextList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const flag: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const oneOrMore: Rule = {
  expected: "a string or an array of strings",
  accepts: (value) => isText(value) || isTextList(value),
};

const RULES: Readonly<Record<keyof GenerateOptions, Rule>> = {
  inputs: {
    expected: "an array of one or more files, folders or globs",
    accepts: (value) => isTextList(value) && value.length > 0,
  },
  outDir: { expected: "a folder's path", accepts: isText },
  check: flag,
  root: oneOrMore,
  rootsOnly: flag,
  choices: oneOf(CHOICES.choices),
  flatten: oneOrMore,
  specified: flag,
  map: pairs('{ "xs:decimal": "number" }'),
  rename: pairs('{ OrderType: "Order" }'),
  names: oneOf(CHOICES.names),
  importExtension: oneOf(CHOICES.importExtension),
  runtime: oneOf(CHOICES.runtime),
  catalog: oneOrMore,
  unresolved: oneOf(CHOICES.unresolved),
  xsdVersion: oneOf(CHOICES.xsdVersion),
  xmlNames: oneOf(CHOICES.xmlNames),
};

/** What the flag or other generators call an option, too far from its name for a spelling suggestion. */
const SYNONYMS: ReadonlyMap<string, keyof GenerateOptions> = new Map([
  ["out", "outDir"],
  ["output", "outDir"],
  ["outputDir", "outDir"],
  ["files", "inputs"],
  ["schema", "inputs"],
  ["schemas", "inputs"],
]);

export interface OptionProblem extends Diagnostic {
  /** The key at fault, as the user spelled it. */
  readonly option?: string;
}

/** Options come from JSON and plain JavaScript too, where no compiler has looked at them. */
export function checkOptions(options: unknown): asserts options is GenerateOptions {
  const problems = optionProblems(options);
  if (problems.length > 0) throw new InputError(problems);
}

export function optionProblems(options: unknown): OptionProblem[] {
  if (!isRecord(options)) {
    return [{ message: `expected options such as { inputs: ["order.xsd"] }, found ${show(options)}` }];
  }
  const problems = Object.entries(options).flatMap(([option, value]): OptionProblem[] => {
    const message = problemWith(option, value);
    return message === undefined ? [] : [{ option, message }];
  });
  if (options["inputs"] !== undefined) return problems;
  return [...problems, { message: `the option "inputs" is missing: give ${RULES.inputs.expected}` }];
}

function problemWith(option: string, value: unknown): string | undefined {
  if (!Object.hasOwn(RULES, option)) {
    const known = Object.keys(RULES);
    const synonym = SYNONYMS.get(option);
    return synonym
      ? `unknown option "${option}"; did you mean "${synonym}"?`
      : describeUnknown(option, known);
  }
  const { expected, accepts, choices = [] } = RULES[option as keyof GenerateOptions];
  if (value === undefined || accepts(value)) return undefined;
  const hint = typeof value === "string" ? didYouMean(value, choices) : "";
  return `the option "${option}" must be ${expected}, not ${show(value)}${hint}`;
}

function pairs(example: string): Rule {
  return {
    expected: `an object such as ${example}`,
    accepts: (value) => isRecord(value) && Object.values(value).every(isText),
  };
}

function oneOf(choices: readonly string[]): Rule {
  return {
    expected: listed(choices.map(show)),
    accepts: (value) => typeof value === "string" && choices.includes(value),
    choices,
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function show(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : inspect(value, { breakLength: Infinity });
}

function describeUnknown(option: string, known: readonly string[]): string {
  return `unknown option "${option}"${didYouMean(option, known) || `; the options are ${known.join(", ")}`}`;
}

/** For the commands that write schemas: the options that are not `known`, and a wrong `out`. */
export function schemaOptionProblems(
  options: Record<string, unknown>,
  known: readonly string[],
): Diagnostic[] {
  const { out } = options;
  const messages = Object.keys(options).flatMap((name) =>
    known.includes(name) ? [] : describeUnknown(name, known),
  );
  if (out !== undefined && (typeof out !== "string" || out === ""))
    messages.push('the option "out" must be the path of a folder or a .xsd file');
  return messages.map((message) => ({ message }));
}
