import path from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { CHOICES, DEFAULT_OUT_DIR } from "../commands/config/check-options.js";
import type { GenerateOptions } from "../pipeline/options.js";
import { optimiseLess } from "./engine.js";
import { collect } from "./flags.js";

/** Commander leaves out the flags that were not given, so those never override a config file. */
interface Flags extends Omit<GenerateOptions, "inputs" | "outDir"> {
  readonly out?: string;
  readonly config?: string;
  readonly watch?: boolean;
}

const EXAMPLES = `
Examples:
  xsdgen generate order.xsd -o src/generated
  xsdgen generate schemas/ --root Invoice --map xs:decimal=number
  xsdgen generate --check      in CI, with the targets of xsdgen.config.ts`;

export function generateCommand(): Command {
  return new Command("generate")
    .description("generate classes, readers and writers from schemas or annotated classes")
    .argument("[inputs...]", ".xsd, .wsdl, .sch or .ts files, folders and globs (default: the config file's)")
    .option("-o, --out <folder>", `where to write (default: ${DEFAULT_OUT_DIR})`)
    .option("--check", "write nothing; exit 1 if the output is out of date")
    .addOption(new Option("--watch", "generate again whenever an input changes").conflicts("check"))
    .option("--root <element>", "keep only what this global element reaches (repeatable)", collect)
    .option("--roots-only", "give only the --root elements a readX and a writeX")
    .addOption(
      choice("--choices <typing>", "strict lets only one branch of a choice compile", CHOICES.choices),
    )
    .option(
      "--flatten <type>",
      "a member for each element in place of items, in this type or all (repeatable)",
      collect,
    )
    .option("--specified", "add xSpecified beside each optional member")
    .option(
      "--map <type=kind>",
      "represent a simple type as number, bigint, string, Date or ./module.js#converter (repeatable)",
      collectMapping,
    )
    .option(
      "--rename <old=new>",
      "give a namespace another prefix, or a Type or Type.member another name (repeatable)",
      collectRenaming,
    )
    .addOption(choice("--names <style>", "spelling of members", CHOICES.names))
    .addOption(choice("--import-extension <ext>", "extension of relative imports", CHOICES.importExtension))
    .addOption(choice("--runtime <where>", "import the runtime, or copy it in", CHOICES.runtime))
    .addOption(choice("--xml-names <style>", "XML names for annotated classes", CHOICES.xmlNames))
    .option("--catalog <file>", "an OASIS catalog of local copies of remote schemas (repeatable)", collect)
    .addOption(choice("--unresolved <what>", "what a missing schema's names become", CHOICES.unresolved))
    .addOption(
      new Option("--xsd-version <version>", "whose rules apply; by default the schemas decide").choices(
        CHOICES.xsdVersion,
      ),
    )
    .option("--config <file>", "the config file (default: xsdgen.config.{ts,mts,js,mjs,json})")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(inputs: string[], flags: Flags, command: Command): Promise<void> {
  const { out, config, watch, ...options } = flags;
  const overrides = {
    ...options,
    ...(inputs.length > 0 && { inputs }),
    ...(out !== undefined && { outDir: out }),
  };
  let configFile = config === undefined ? undefined : path.resolve(config);
  if (configFile === undefined && inputs.length === 0) {
    const { findConfig } = await import("../commands/config/load.js");
    configFile = await findConfig();
    if (!configFile)
      command.error('error: no inputs and no config file: name a schema, or run "xsdgen init"');
  }
  if (watch) {
    const { watchTargets } = await import("./watch.js");
    await watchTargets({ configFile, overrides });
  } else {
    optimiseLess();
    const { runTargets } = await import("./run-targets.js");
    if (!(await runTargets({ configFile, overrides }))) process.exitCode = 1;
  }
}

/** The first choice is the default, which is left to `generate` to apply. */
function choice(flag: string, description: string, choices: readonly string[]): Option {
  return new Option(flag, `${description}; ${choices[0]} by default`).choices(choices);
}

function collectMapping(
  value: string,
  previous: Readonly<Record<string, string>> = {},
): Record<string, string> {
  // The namespace in `{uri}Money` may hold an `=` of its own.
  const [, type, kind] = /^((?:\{[^}]*\})?[^={}]+)=(.+)$/.exec(value) ?? [];
  if (!type || !kind) throw new InvalidArgumentError("Write TYPE=KIND, as in xs:decimal=number.");
  return { ...previous, [type]: kind };
}

function collectRenaming(
  value: string,
  previous: Readonly<Record<string, string>> = {},
): Record<string, string> {
  // A namespace may hold an `=` of its own, and a new name cannot.
  const [, old, name] = /^(.+)=([^=]+)$/.exec(value) ?? [];
  if (!old || !name) throw new InvalidArgumentError("Write OLD=NEW, as in OrderType=Order.");
  return { ...previous, [old]: name };
}
