import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import type { Credentials } from "../commands/pull/credentials.js";
import { DEFAULT_LIMITS, type PullLimits } from "../commands/pull/limits.js";
import { displayPath } from "../support/diagnostics.js";
import { collect } from "./flags.js";
import { withProgress } from "./progress.js";
import { count, printSummary, printWarnings } from "./report.js";

interface Flags extends PullLimits, Omit<Credentials, "headers"> {
  readonly out: string;
  readonly header?: readonly string[];
}

const EXAMPLE = `
Example:
  xsdgen pull "https://example.com/Orders.svc?wsdl" -o schemas
  xsdgen generate schemas

HTTP_PROXY, HTTPS_PROXY and NO_PROXY are heeded.`;

export function pullCommand(): Command {
  return new Command("pull")
    .description("save a remote schema and all it refers to, with a catalog, for offline builds")
    .argument("<url>", "the http or https address of a schema or WSDL")
    .option("-o, --out <folder>", "where to save the files", "schemas")
    .option("--header <line>", 'a "Name: value" for the origin of the URL alone (repeatable)', collect)
    .option("--cert <file>", "a client certificate for that origin, as PEM or PKCS #12")
    .option("--key <file>", "its private key, unless the certificate's file holds that")
    .option("--passphrase <text>", "for an encrypted key")
    .option("--timeout <seconds>", "how long one file may take", positive, DEFAULT_LIMITS.timeout)
    .option("--max-size <megabytes>", "how large all files may be together", positive, DEFAULT_LIMITS.maxSize)
    .option("--max-files <count>", "how many files there may be", positive, DEFAULT_LIMITS.maxFiles)
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(url: string, { out, header = [], ...options }: Flags): Promise<void> {
  const { pull } = await import("../commands/pull/index.js");
  const folder = path.resolve(out);
  const { files, warnings } = await withProgress((show) => {
    show("Pulling");
    return pull(url, folder, { ...options, headers: header });
  });
  printWarnings(warnings);
  const saved = `${count(files.length, "file")} and catalog.xml`;
  printSummary(`Saved ${saved} in ${displayPath(folder)}; the main one is ${path.basename(files[0]!)}`);
}

function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0)) throw new InvalidArgumentError("Expected a number above 0.");
  return value;
}
