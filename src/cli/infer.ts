import { Command } from "commander";
import { displayPath, InputError } from "../diagnostics.js";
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
  const { inferSchema } = await import("../infer/index.js");
  const { files, samples } = await inferSchema({ inputs, out });
  const [main = "", ...others] = Object.keys(files);
  if (out !== undefined) {
    const source = count(samples.length, "sample");
    const total = count(others.length + 1, "file");
    printSummary(`Inferred ${main} from ${source}: ${total} at ${displayPath(out)}`);
  } else if (others.length > 0) {
    throw new InputError(
      `the schema has ${others.length + 1} files, one for each namespace: name a folder or a .xsd file with -o`,
    );
  } else {
    process.stdout.write(files[main] ?? "");
  }
}
