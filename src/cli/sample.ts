import { Command, InvalidArgumentError, Option } from "commander";
import type { SampleFlags } from "../commands/sample/index.js";
import { generateCommand } from "./generate.js";
import { printData } from "./output.js";
import { printWarnings } from "./report.js";

/** The flags of `generate` that say how to load a schema, or that a literal has to agree with. */
const SHARED_FLAGS = ["map", "rename", "names", "flatten", "choices", "catalog", "unresolved", "xsd-version"];

const EXAMPLES = `
Examples:
  xsdgen sample order.xsd                              the smallest valid document
  xsdgen sample schemas/ --root Invoice --all          with its optional members
  xsdgen sample pain.001.001.09.xsd --format ts        a value to paste into your code`;

export function sampleCommand(): Command {
  const command = new Command("sample")
    .description("print a valid document of a schema, as XML or as a TypeScript literal")
    .argument("<schemas...>", ".xsd or .wsdl files, folders and globs")
    .option("--root <element>", "the global element (default: the only one that no other contains)")
    .option("--all", "add optional members, within 1,000 elements")
    .option("--seed <number>", "another number gives other values (default: 1)", parseSeed)
    .addOption(new Option("--format <format>", "what to print; xml by default").choices(["xml", "ts"]));
  for (const option of generateCommand().options)
    if (SHARED_FLAGS.includes(option.name())) command.addOption(option);
  return command.addHelpText("after", EXAMPLES).action(run);
}

async function run(inputs: string[], flags: SampleFlags): Promise<void> {
  const { printSample } = await import("../commands/sample/index.js");
  const { text, warnings } = await printSample(inputs, flags);
  printWarnings(warnings);
  printData(`${text}\n`, flags.format === "ts" ? "json" : "xml");
}

function parseSeed(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}
