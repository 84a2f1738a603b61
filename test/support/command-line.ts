import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { main } from "../../src/cli/main.js";

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs `xsdgen` in this process, as if its output were piped. */
export async function xsdgen(...args: string[]): Promise<Outcome> {
  const output = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).flatMap((name) => [
    vi.spyOn(process[name], "on").mockReturnThis(),
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      output[name] += String(text);
      return true;
    }),
  ]);
  vi.stubEnv("FORCE_COLOR", undefined);
  try {
    await main(args);
    return { status: Number(process.exitCode ?? 0), ...output };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

/** Runs a module's code in a process of its own, which can import the sources and ends with the test. */
export function startNode(code: string): ChildProcessWithoutNullStreams {
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  const child = spawn(process.execPath, ["--import", tsx, "--input-type=module", "--eval", code], {
    env: { ...process.env, NO_COLOR: "1" },
  });
  onTestFinished(() => void child.kill());
  return child;
}

/** A source file's URL as a string literal, for `startNode`. */
export function source(file: string): string {
  return JSON.stringify(new URL(`../../src/${file}`, import.meta.url).href);
}
