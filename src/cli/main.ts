import { Command, CommanderError, type OutputConfiguration } from "commander";
import { readManifest } from "../support/package-files.js";
import { diffCommand } from "./diff.js";
import { exportCommand } from "./export.js";
import { generateCommand } from "./generate.js";
import { inferCommand } from "./infer.js";
import { initCommand } from "./init.js";
import { printable, watchOutput } from "./output.js";
import { pullCommand } from "./pull.js";
import { printFailure } from "./report.js";
import { sampleCommand } from "./sample.js";
import { validateCommand } from "./validate.js";

const BAD_INPUT = 1;
const WRONG_USAGE = 2;

/** A complaint quotes the argument, which may be the name of a file that a glob matched. */
const OUTPUT: OutputConfiguration = { outputError: (text, write) => write(printable(text)) };

const EPILOGUE = `
Example:
  xsdgen generate order.xsd -o src/generated

Exit status: 0 done, 1 bad input or a failed check, 2 wrong usage.`;

/** Runs the command line and leaves the outcome in `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  watchOutput(BAD_INPUT);
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      // Commander has printed the help, the version or the complaint already.
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    } else {
      printFailure(error);
      process.exitCode = BAD_INPUT;
    }
  }
}

function createProgram(): Command {
  const program = new Command("xsdgen")
    .description("XML Schema to TypeScript classes with validating readers and writers, and back.")
    .version(readManifest().version)
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError('Run "xsdgen --help" for usage.')
    .configureOutput(OUTPUT)
    .exitOverride();
  const commands = [
    generateCommand(),
    exportCommand(),
    inferCommand(),
    validateCommand(),
    sampleCommand(),
    diffCommand(),
    pullCommand(),
    initCommand(),
  ];
  for (const command of commands) {
    command
      .configureOutput(OUTPUT)
      .exitOverride()
      .showHelpAfterError(`Run "xsdgen ${command.name()} --help" for usage.`);
    program.addCommand(command);
  }
  return program;
}
