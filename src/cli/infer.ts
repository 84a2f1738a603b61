import path from "node:path";
import { Command } from "commander";
import { displayPath, InputError } from "../support/diagnostics.js";
import { printData } from "./output.js";
import { count, printSummary } from "./report.js";

const EXAMPLES = `
Examples:
  xsdgen infer order.xml                  print the schema
  xsdgen infer samples/ -o order.xsd      more samples show what is optional and what repeats`;

export function inferCommand(): Command {
  return new Command("infer")
    .description("write an XSD that accepts the sample documents")
    .argument("<samples...>", "XML files, folders and globs")
    .option("-o, --out <path>", "a folder or a .xsd file (default: standard output)")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(inputs: string[], { out }: { readonly out?: string }): Promise<void> {
  const { inferSchema } = await import("../commands/infer.js");
  const { files, samples } = await inferSchema({ inputs, out });
  const [main = "", ...others] = Object.keys(files);
  if (out !== undefined) {
    const file = displayPath(path.resolve(path.basename(out) === main ? path.dirname(out) : out, main));
    const imported = others.length > 0 ? `, and ${count(others.length, "file")} beside it,` : "";
    printSummary(`Inferred ${file}${imported} from ${count(samples.length, "sample")}`);
  } else if (others.length > 0) {
    throw new InputError(
      `the schema has ${others.length + 1} files, one for each namespace: name a folder or a .xsd file with -o`,
    );
  } else {
    printData(files[main] ?? "", "xml");
  }
}
