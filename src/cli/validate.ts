import path from "node:path";
import { Command } from "commander";
import { displayPath } from "../support/diagnostics.js";
import { withProgress } from "./progress.js";
import { count, printable, printSummary, printWarnings } from "./report.js";

const SCHEMA_EXTENSIONS = [".xsd", ".wsdl"];

const EXAMPLE = `
Examples:
  xsdgen validate order.xsd orders/*.xml
  xsdgen validate schemas/ orders/ --catalog catalog.xml`;

export function validateCommand(): Command {
  return new Command("validate")
    .description("check documents against a schema with libxml2")
    .argument("<schema>", "a .xsd or .wsdl file, a folder or a glob; more schema files may follow")
    .argument("<documents...>", "XML files, folders and globs")
    .option(
      "--catalog <file>",
      "an OASIS catalog that maps remote locations to files (repeatable)",
      (file: string, files: string[] | undefined) => [...(files ?? []), path.resolve(file)],
    )
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(schema: string, rest: string[], { catalog }: { catalog?: string[] }): Promise<void> {
  const [{ expandInputs }, { validateDocuments }] = await Promise.all([
    import("../support/inputs.js"),
    import("../commands/validate/index.js"),
  ]);
  // A shell turns `schemas/*.xsd` into several arguments.
  const isDocument = (name: string): boolean => !SCHEMA_EXTENSIONS.includes(path.extname(name).toLowerCase());
  const firstDocument = Math.max(rest.findIndex(isDocument), 0);
  const schemas = await expandInputs([schema, ...rest.slice(0, firstDocument)], SCHEMA_EXTENSIONS);
  const documents = await expandInputs(rest.slice(firstDocument), [".xml"]);
  const total = count(documents.length, "document");

  const { faults, warnings } = await withProgress((show) => {
    show(`Validating ${total}`);
    return validateDocuments({ schemas, documents, catalogs: catalog });
  });
  printWarnings(warnings);
  for (const { file, line, message } of faults) {
    process.stderr.write(printable(`${displayPath(file)}:${line}: ${message}\n`));
  }
  const invalid = new Set(faults.map(({ file }) => file)).size;
  printSummary(
    invalid > 0 ? `${invalid} of ${total} invalid: ${count(faults.length, "fault")}` : `${total} valid`,
  );
  if (invalid > 0) process.exitCode = 1;
}
