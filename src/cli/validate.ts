import path from "node:path";
import { Command, Option } from "commander";
import type { Fault } from "../commands/validate/fault.js";
import type { ValidateOptions } from "../commands/validate/index.js";
import { displayPath } from "../support/diagnostics.js";
import { generateCommand } from "./generate.js";
import { withProgress } from "./progress.js";
import { count, printable, printSummary, printWarnings } from "./report.js";

interface Flags extends Pick<ValidateOptions, "engine" | "unresolved" | "xsdVersion"> {
  readonly catalog?: string[];
  readonly format?: "text" | "json";
}

const SCHEMA_EXTENSIONS = [".xsd", ".wsdl"];
/** The flags of `generate` that say how to load a schema. */
const SHARED_FLAGS = ["catalog", "unresolved", "xsd-version"];

const EXAMPLE = `
Examples:
  xsdgen validate order.xsd orders/*.xml
  xsdgen validate schemas/ orders/ --format json       for a tool
  xsdgen validate order.xsd 1.xml --engine libxml2     a second opinion`;

export function validateCommand(): Command {
  const command = new Command("validate")
    .description("list every fault of documents, by their schema")
    .argument("<schema>", "a .xsd or .wsdl file, a folder or a glob; more schema files may follow")
    .argument("<documents...>", "XML files, folders and globs")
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
  { catalog = [], format, ...options }: Flags,
): Promise<void> {
  const [{ expandInputs }, { validateDocuments }] = await Promise.all([
    import("../support/inputs.js"),
    import("../commands/validate/index.js"),
  ]);
  // A shell turns `schemas/*.xsd` into several arguments.
  const isDocument = (name: string): boolean => !SCHEMA_EXTENSIONS.includes(path.extname(name).toLowerCase());
  const firstDocument = Math.max(rest.findIndex(isDocument), 0);
  const schemas = await expandInputs([schema, ...rest.slice(0, firstDocument)], SCHEMA_EXTENSIONS);
  const documents = await expandInputs(rest.slice(firstDocument), [".xml"]);
  const catalogs = catalog.map((file) => path.resolve(file));
  const total = count(documents.length, "document");

  const { faults, warnings } = await withProgress((show) => {
    show(`Validating ${total}`);
    return validateDocuments({ ...options, schemas, documents, catalogs });
  });
  printWarnings(warnings);
  const shown = faults.map((fault) => ({ ...fault, file: displayPath(fault.file) }));
  if (format === "json") process.stdout.write(`${JSON.stringify(shown, undefined, 2)}\n`);
  else printText(shown, total);
  if (faults.length > 0) process.exitCode = 1;
}

function printText(faults: readonly Fault[], total: string): void {
  for (const { file, line, path: where, message } of faults)
    process.stderr.write(printable(`${file}:${line}: ${where ? `${where}: ` : ""}${message}\n`));
  const invalid = new Set(faults.map(({ file }) => file)).size;
  printSummary(
    invalid > 0 ? `${invalid} of ${total} invalid: ${count(faults.length, "fault")}` : `${total} valid`,
  );
}
