import { Command, InvalidArgumentError, Option } from "commander";
import type { DiffOptions } from "../commands/diff.js";
import { type Break, BREAKS } from "../diff/change.js";
import { collect } from "./flags.js";
import { generateCommand } from "./generate.js";
import { printData } from "./output.js";
import { withProgress } from "./progress.js";
import { releaseNotes } from "./release-notes.js";
import { coloursFor, printWarnings } from "./report.js";

interface Flags extends Omit<DiffOptions, "old" | "new"> {
  readonly format?: "text" | "json";
  readonly failOn?: readonly Break[];
}

/** The flags of `generate` that say how to load a schema, or how members are spelled. */
const SHARED_FLAGS = ["catalog", "unresolved", "xsd-version", "names"];

const EXAMPLES = `
Examples:
  xsdgen diff pain.001.001.03.xsd pain.001.001.09.xsd
  xsdgen diff released/ schemas/ --fail-on documents     in CI
  xsdgen diff v1.wsdl v2.wsdl --format json              with whole examples`;

export function diffCommand(): Command {
  const command = new Command("diff")
    .description("list what a new version of a schema changes, and what that breaks")
    .argument("<old>", "a .xsd or .wsdl file, a folder or a glob in quotes")
    .argument("<new>", "the same, of the new version")
    .option("--root <element>", "compare only what this global element reaches (repeatable)", collect)
    .addOption(
      new Option("--format <format>", "how to print changes; text by default").choices(["text", "json"]),
    )
    .option(
      "--fail-on <break>",
      "exit 1 if a change breaks documents, readers or code (repeatable)",
      collectBreak,
    );
  for (const option of generateCommand().options)
    if (SHARED_FLAGS.includes(option.name())) command.addOption(option);
  return command.addHelpText("after", EXAMPLES).action(run);
}

async function run(old: string, now: string, { format, failOn = [], ...options }: Flags): Promise<void> {
  const { reportChanges } = await import("../commands/diff.js");
  const { changes, warnings } = await withProgress((show) => {
    show("Comparing");
    return reportChanges({ ...options, old, new: now });
  });
  printWarnings(warnings);
  if (format === "json")
    printData(
      `${JSON.stringify(
        changes.map(({ change }) => change),
        undefined,
        2,
      )}\n`,
      "json",
    );
  else process.stdout.write(releaseNotes(changes, coloursFor(process.stdout)));
  if (changes.some(({ change }) => failOn.some((kind) => change.breaks.includes(kind)))) process.exitCode = 1;
}

function collectBreak(text: string, previous: readonly Break[] = []): Break[] {
  const kind = BREAKS.find((each) => each === text);
  if (!kind) throw new InvalidArgumentError("Give documents, readers or code.");
  return [...previous, kind];
}
