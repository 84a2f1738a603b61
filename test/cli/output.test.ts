import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { element, simple } from "../pipeline/load/support.js";
import { source, startNode, xsdgen } from "../support/command-line.js";
import { enterProject, readFiles, xsd } from "../support/project.js";

describe("a control character in a user's file", () => {
  const files = {
    "a.xsd": xsd(simple("T", "xs:string", '<xs:enumeration value="a&#x9B;"/>'), element("e", "T")),
    "bad\u009B.xml": "<e>b&#x9B;</e>",
    "bad\u009B.xsd": xsd(element("e", "Gone")),
  };

  it.each([
    ["sample a.xsd", "a&#x9B;"],
    ["sample a.xsd --format ts", "a\\u009b"],
    ["validate a.xsd *.xml", '"b\uFFFD"'],
    ["validate a.xsd *.xml --format json", '"found": "b\\u009b"'],
    ["generate bad*.xsd", "bad\uFFFD.xsd:2:1"],
    ["generate a.xsd -o out\u009B", "out\uFFFD"],
    ["generate --\u009B", "--\uFFFD"],
  ])("does not reach the terminal from xsdgen %s", async (line, shown) => {
    enterProject(files);
    const { stdout, stderr } = await xsdgen(...line.split(" "));
    expect(stdout + stderr).toContain(shown);
    expect(stdout + stderr).not.toContain("\u009B");
  });
});

it.runIf(existsSync("/dev/full"))("a full disk is an error without a stack trace", async () => {
  const child = startNode(`
    import { closeSync, openSync } from "node:fs";
    closeSync(1);
    openSync("/dev/full", "w");
    const { printData, watchOutput } = await import(${source("cli/output.ts")});
    watchOutput(1);
    printData("<e/>", "xml");`);
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: cannot write the output: .*ENOSPC.*\n$/),
  ]);
});

it.skipIf(process.platform === "win32")(
  "Ctrl-C leaves the output whole, and then ends the process",
  async () => {
    enterProject({ "out/index.ts": "old" });
    const child = startNode(`
    import { applyChanges } from ${source("commands/output/apply.ts")};
    const added = Array.from({ length: 50 }, (_, at) => ({ kind: "missing", name: at + ".ts", after: "" }));
    const changes = [...added, { kind: "changed", name: "index.ts", before: "old", after: "new" }];
    const applying = applyChanges([{ outDir: process.cwd() + "/out", changes }]);
    process.kill(process.pid, "SIGINT");
    await applying;`);
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    const files = readFiles("out");
    expect([Object.keys(files).length, files["index.ts"]]).toEqual([51, "new"]);
  },
);
