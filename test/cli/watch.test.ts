import { renameSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { source, startNode } from "../support/command-line.js";
import { enterProject, readFiles, writeFiles, xsd } from "../support/project.js";

const element = (name: string): string => xsd(`<xs:element name="${name}" type="xs:int"/>`);
const config = (outDir: string): string => `export default { inputs: ["schemas"], outDir: "${outDir}" };`;

describe("xsdgen generate --watch", () => {
  it("follows includes, new files and the config, and outlives broken saves", async () => {
    enterProject({
      "xsdgen.config.mjs": config("out"),
      "schemas/main.xsd": xsd('<xs:include schemaLocation="../shared/part.xsd"/>'),
      "shared/part.xsd": element("one"),
    });
    const child = startNode(`await (await import(${source("cli/main.ts")})).main(["generate", "--watch"]);`);
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    const until = (read: () => string, text: string): Promise<void> =>
      vi.waitFor(() => expect(read()).toContain(text), { timeout: 60_000 });
    const printed = (text: string): Promise<void> => until(() => output, text);
    const generated = (text: string, folder: string = "out"): Promise<void> =>
      until(() => Object.values(readFiles(folder)).join(), text);

    await generated("readOne");
    writeFiles({ "shared/part.tmp": element("two") });
    renameSync("shared/part.tmp", "shared/part.xsd");
    await generated("readTwo");

    writeFiles({ "shared/part.xsd": "<xs:schema" });
    await printed("shared/part.xsd:1:");
    await generated("readTwo");

    writeFiles({ "shared/part.xsd": xsd('<xs:include schemaLocation="../not/yet/there.xsd"/>') });
    await printed("there.xsd");
    writeFiles({ "not/yet/there.xsd": element("three") });
    await generated("readThree");

    writeFiles({ "schemas/more/new.xsd": element("four") });
    await generated("readFour");

    writeFiles({ "xsdgen.config.mjs": "export default {" });
    await printed("cannot load the config");
    writeFiles({ "xsdgen.config.mjs": config("elsewhere") });
    await generated("readFour", "elsewhere");
  });
});
