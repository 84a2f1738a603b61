import path from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { withProgress } from "../../src/cli/progress.js";
import { coloursFor, printFailure, printWarnings } from "../../src/cli/report.js";
import { InputError } from "../../src/support/diagnostics.js";
import { enterProject } from "../support/project.js";

async function stderrOf(print: () => unknown, isTTY: boolean = false): Promise<string> {
  let output = "";
  const write = (text: string): string => (output += text);
  vi.stubEnv("NO_COLOR", "1").stubEnv("TERM", "xterm");
  vi.spyOn(process, "stderr", "get").mockReturnValue({ isTTY, write } as never);
  await print();
  return output;
}

afterEach(() => vi.restoreAllMocks().unstubAllEnvs());

describe("a diagnostic", () => {
  it("quotes its line, with a caret that tabs do not shift", async () => {
    enterProject({ "a.xsd": "<a>\r\n\t<b c='d'/>\r\n</a>" });
    const at = { file: path.resolve("a.xsd"), line: 2, column: 5 };
    expect(await stderrOf(() => printWarnings([{ message: "odd", at }]))).toBe(
      "a.xsd:2:5: warning: odd\n  2 | \t<b c='d'/>\n    | \t   ^\n",
    );
  });

  it("quotes only the neighbourhood in a long line, and no control character", async () => {
    enterProject({ "a.xsd": `${"x".repeat(5000)}!\u001B${"y".repeat(5000)}` });
    const at = { file: path.resolve("a.xsd"), line: 1, column: 5001 };
    expect(await stderrOf(() => printFailure(new InputError([{ message: "bad", at }])))).toBe(
      `a.xsd:1:5001: bad\n  1 | …${"x".repeat(40)}!\uFFFD${"y".repeat(78)}…\n    | ${" ".repeat(41)}^\n`,
    );
  });
});

describe("colour", () => {
  it.each([
    [true, {}, true],
    [false, {}, false],
    [false, { CI: "true" }, false],
    [true, { NO_COLOR: "1" }, false],
    [true, { TERM: "dumb" }, false],
    [false, { FORCE_COLOR: "1" }, true],
  ])("with terminal %s and %j is %s", (isTTY, env, expected) => {
    const all = { NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: "xterm", ...env };
    for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
    expect(coloursFor({ isTTY } as NodeJS.WriteStream).isColorSupported).toBe(expected);
  });
});

describe("progress", () => {
  const work = (): Promise<void> => withProgress(async (show) => show("Loading"));

  it("is shown and erased on a terminal", async () => {
    expect(await stderrOf(work, true)).toBe("\r\u001B[KLoading…\r\u001B[K");
  });

  it("stays out of a pipe", async () => {
    expect(await stderrOf(work)).toBe("");
  });
});
