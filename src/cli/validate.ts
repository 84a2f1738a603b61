import path from "node:path";
import { Command, Option } from "commander";
import type { Fault } from "../commands/validate/fault.js";
import type { ValidateOptions } from "../commands/validate/index.js";
import { displayPath } from "../support/diagnostics.js";
import { generateCommand } from "./generate.js";
import { drained, printable, printData } from "./output.js";
import { withProgress } from "./progress.js";
import { count, printSummary, printWarnings } from "./report.js";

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
    show("Loading the schema");
    return validateDocuments({ ...options, schemas, documents, catalogs });
  });
  printWarnings(warnings);
  const printer = format === "json" ? jsonPrinter() : TEXT_PRINTER;
  const invalid = new Set<string>();
  let found = 0;
  for await (const some of faults) {
    if (some.length === 0) continue;
    for (const { file } of some) invalid.add(file);
    found += some.length;
    await printer.print(some.map((fault) => ({ ...fault, file: displayPath(fault.file) })));
  }
  printer.end(found > 0 ? `${invalid.size} of ${total} invalid: ${count(found, "fault")}` : `${total} valid`);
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
      ({ file, line, path: where, message }) => `${file}:${line}: ${where ? `${where}: ` : ""}${message}\n`,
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
