import { execFile } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** The environment of a user's shell: nothing that `npm run` or vitest added points back at the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|NODE_PATH$|FORCE_COLOR$)/.test(name),
    ),
  ),
  PATH: process.env["PATH"]
    ?.split(path.delimiter)
    .filter((folder) => !folder.startsWith(CHECKOUT))
    .join(path.delimiter),
  NO_COLOR: "1",
};

/** A program's standard output. If it fails, the error holds all that it printed. */
export function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env, timeout: 240_000 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** One of the checkout's development tools. */
export function tool(name: string): string {
  return path.join(CHECKOUT, "node_modules/.bin", name);
}
