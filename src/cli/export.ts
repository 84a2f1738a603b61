import { Command, Option } from "commander";
import { CHOICES } from "../commands/config/check-options.js";
import {
  checkExportOptions,
  type ExportOptions,
  JSON_SCHEMA_TARGETS,
  SHAPING,
} from "../commands/export/options.js";
import { displayPath, InputError } from "../support/diagnostics.js";
import { generateCommand } from "./generate.js";
import { printData } from "./output.js";
import { count, printSummary, printWarnings } from "./report.js";

const EXAMPLES = `
Examples:
  xsdgen export src/model.ts -o shipment.xsd
  xsdgen export src/model/ -o schemas --class Shipment --xml-names kebab
  xsdgen export src/shop.ts -o shop.wsdl      the WSDL of a SoapService
  xsdgen export src/generated -o schemas      the schema behind generated code
  xsdgen export order.xsd --root order -o order.json      a JSON Schema, with its documentation`;

export function exportCommand(): Command {
  const command = new Command("export")
    .description("write an XSD for annotated classes or generated code, a WSDL, or a JSON Schema")
    .argument(
      "<inputs...>",
      ".ts files, folders and globs, or a generated folder; for a JSON Schema, also .xsd and .wsdl",
    )
    .option("-o, --out <path>", "a folder, or a .xsd, .wsdl or .json file (default: standard output)")
    .option(
      "--class <name>",
      "make this class a root, and keep only what it reaches (repeatable)",
      (name: string, previous: readonly string[] = []) => [...previous, name],
    )
    .addOption(
      new Option("--xml-names <style>", "XML names where no annotation says; preserve by default").choices(
        CHOICES.xmlNames,
      ),
    )
    .option("--check", "write nothing; exit 1 if the output is out of date")
    .option("--root <element>", "the global element that a JSON Schema describes")
    .addOption(
      new Option("--target <dialect>", "of a JSON Schema; draft-2020-12 by default").choices(
        JSON_SCHEMA_TARGETS,
      ),
    );
  for (const option of generateCommand().options)
    if (SHAPING.some((name) => name === option.attributeName())) command.addOption(option);
  return command.addHelpText("after", EXAMPLES).action(run);
}

async function run(inputs: string[], flags: Omit<ExportOptions, "inputs">, command: Command): Promise<void> {
  if (flags.check && flags.out === undefined)
    command.error("error: --check needs -o, the output to compare with");
  checkExportOptions({ ...flags, inputs });
  const { buildSchemaFiles } = await import("../commands/export/build.js");
  const { files, warnings } = await buildSchemaFiles({ ...flags, inputs });
  printWarnings(warnings);
  if (flags.out === undefined) printOnly(files);
  else await save(files, flags.out, flags.check);
}

function printOnly(files: Record<string, string>): void {
  const [text = "", ...more] = Object.values(files);
  if (more.length > 0) {
    throw new InputError(
      `the schema has ${more.length + 1} files, one for each namespace: name a folder with -o`,
    );
  }
  printData(text, "xml");
}

async function save(files: Record<string, string>, out: string, check: boolean | undefined): Promise<void> {
  const { writeSchemaFiles } = await import("../commands/export/write.js");
  const written = await writeSchemaFiles(files, out, { check });
  const place = displayPath(out);
  const total = count(Object.keys(files).length, "file");
  if (written.changed.length === 0) {
    printSummary(`${place} is up to date: ${total}`);
  } else if (check) {
    const { printDifferences } = await import("./differences.js");
    printDifferences(written);
    const outdated = count(written.changed.length, "file");
    printSummary(`${place} is out of date in ${outdated}: run the same command without --check`);
    process.exitCode = 1;
  } else {
    printSummary(`Exported ${total} to ${place}: ${written.changed.length} written`);
  }
}
