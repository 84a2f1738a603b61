import path from "node:path";
import { Command, Option } from "commander";
import type { Fault } from "../commands/validate/fault.js";
import type { ValidateOptions } from "../commands/validate/index.js";
import { isAdvice } from "../runtime/observe/index.js";
import { displayPath } from "../support/diagnostics.js";
import { collect } from "./flags.js";
import { generateCommand } from "./generate.js";
import { drained, printable, printData } from "./output.js";
import { withProgress } from "./progress.js";
import { count, printSummary, printWarnings } from "./report.js";

interface Flags extends Pick<ValidateOptions, "engine" | "phase" | "unresolved" | "xsdVersion"> {
  readonly rules?: string[];
  readonly catalog?: string[];
  readonly format?: "text" | "json";
}

const RULES_EXTENSION = ".sch";
/** The flags of `generate` that say how to load a schema. */
const SHARED_FLAGS = ["catalog", "unresolved", "xsd-version"];

const EXAMPLE = `
Examples:
  xsdgen validate order.xsd orders/*.xml
  xsdgen validate order.xsd --rules order.sch 1.xml    with Schematron
  xsdgen validate schemas/ orders/ --format json       for a tool
  xsdgen validate order.xsd 1.xml --engine libxml2     a second opinion`;

export function validateCommand(): Command {
  const command = new Command("validate")
    .description("list every fault of documents, by their schema and their rules")
    .argument("<schema>", "a .xsd, .wsdl or .sch file, a folder or a glob; more schema files may follow")
    .argument("<documents...>", "XML files, folders and globs")
    .option("--rules <file>", "a Schematron file; its warnings do not fail the run (repeatable)", collect)
    .option("--phase <id>", "the phase of the rules to run")
    .addOption(
      new Option("--engine <engine>", "whose verdict; xsdgen's by default").choices(["xsdgen", "libxml2"]),
    )
    .addOption(
      new Option("--format <format>", "how to print faults; text by default").choices(["text", "json"]),
    );
  for (const option of generateCommand().options)
    if (SHARED_FLAGS.includes(option.name())) command.addOption(option);
  return command.addHelpText("after", EXAMPLE).action(run);
}

async function run(
  schema: string,
  rest: string[],
  { catalog = [], rules = [], format, ...options }: Flags,
): Promise<void> {
  const [{ expandInputs, SCHEMA_EXTENSIONS }, { validateDocuments }] = await Promise.all([
    import("../support/inputs.js"),
    import("../commands/validate/index.js"),
  ]);
  // A shell turns `schemas/*.xsd` into several arguments.
  const isRules = (name: string): boolean => path.extname(name).toLowerCase() === RULES_EXTENSION;
  const isDocument = (name: string): boolean =>
    !isRules(name) && !SCHEMA_EXTENSIONS.includes(path.extname(name).toLowerCase());
  const firstDocument = Math.max(rest.findIndex(isDocument), 0);
  const sources = await expandInputs([schema, ...rest.slice(0, firstDocument)], SCHEMA_EXTENSIONS);
  const schemas = sources.filter((file) => !isRules(file));
  const ruleFiles = new Set([...sources.filter(isRules), ...rules.map((file) => path.resolve(file))]);
  const documents = await expandInputs(rest.slice(firstDocument), [".xml"]);
  const catalogs = catalog.map((file) => path.resolve(file));
  const total = count(documents.length, "document");

  const { faults, warnings } = await withProgress((show) => {
    show("Loading the schema");
    return validateDocuments({ ...options, schemas, rules: [...ruleFiles], documents, catalogs });
  });
  printWarnings(warnings);
  const printer = format === "json" ? jsonPrinter() : TEXT_PRINTER;
  const invalid = new Set<string>();
  let [found, advice] = [0, 0];
  for await (const some of faults) {
    if (some.length === 0) continue;
    const errors = some.filter((fault) => !isAdvice(fault));
    for (const { file } of errors) invalid.add(file);
    found += errors.length;
    advice += some.length - errors.length;
    await printer.print(some.map((fault) => ({ ...fault, file: displayPath(fault.file) })));
  }
  const verdict =
    found > 0 ? `${invalid.size} of ${total} invalid: ${count(found, "fault")}` : `${total} valid`;
  printer.end(advice > 0 ? `${verdict}, ${count(advice, "warning")}` : verdict);
  if (found > 0) process.exitCode = 1;
}

/** Prints faults as they are found, so that none is held. */
interface Printer {
  print(faults: readonly Fault[]): Promise<void>;
  end(summary: string): void;
}

const TEXT_PRINTER: Printer = {
  print(faults) {
    const lines = faults.map(
      (fault) =>
        `${[`${fault.file}:${fault.line}`, isAdvice(fault) && fault.severity, fault.path, fault.message].filter(Boolean).join(": ")}\n`,
    );
    process.stderr.write(printable(lines.join("")));
    return drained(process.stderr);
  },
  end: printSummary,
};

/** One array, in pieces. */
function jsonPrinter(): Printer {
  let isEmpty = true;
  return {
    print(faults) {
      const items = JSON.stringify(faults, undefined, 2).slice("[".length, -"\n]".length);
      printData((isEmpty ? "[" : ",") + items, "json");
      isEmpty = false;
      return drained(process.stdout);
    },
    end: () => printData(isEmpty ? "[]\n" : "\n]\n", "json"),
  };
}
