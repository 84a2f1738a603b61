import { Command } from "commander";
import { printSummary } from "./report.js";

const EXAMPLE = `
It takes the schemas that it finds under this folder as inputs, and fits the output to your tsconfig.json.
It keeps a config or a script that is there already.

Example:
  xsdgen init && npm run generate`;

export function initCommand(): Command {
  return new Command("init")
    .description("write a config file, and add the npm scripts that generate and check")
    .addHelpText("after", EXAMPLE)
    .action(async () => {
      const { scaffold } = await import("../commands/init/index.js");
      for (const line of await scaffold()) printSummary(line);
    });
}
