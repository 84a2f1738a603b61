/** Other people's implementations of SOAP, from Debian's packages, each on loopback. */
import { execFile, spawn } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { afterAll, expect } from "vitest";
import { generate } from "xsdgen";
import { xsdgen } from "../support/command-line.js";
import { folderWith } from "../support/generated.js";

/** Debian's, which has Debian's modules. */
export const PYTHON = "/usr/bin/python3";

const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/proxy/i.test(name)));

export const program = (name) => path.join(import.meta.dirname, "programs", name);

/** What a command prints. */
export async function run(command, args, cwd) {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
}

/** Starts a server that prints its URL, and gives that. It ends with the file's tests. */
export function startServer(command, args) {
  const child = spawn(command, args, { env });
  afterAll(() => void child.kill());
  return new Promise((resolve, reject) => {
    let output = "";
    const hear = (chunk) => {
      const url = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((output += chunk))?.[0];
      if (url) resolve(url);
    };
    child.stdout.on("data", hear);
    child.stderr.on("data", hear);
    child.on("error", reject).on("exit", () => reject(new Error(`${command} ended:\n${output}`)));
  });
}

/** The generated module for the WSDL that a running service publishes, got as a user would. */
export async function codeAt(url) {
  const folder = folderWith();
  const [schemas, outDir] = ["schemas", "generated"].map((name) => path.join(folder, name));
  expect(await xsdgen("pull", `${url}?wsdl`, "-o", schemas)).toMatchObject({ status: 0 });
  expect((await generate({ inputs: [schemas], outDir })).warnings).toEqual([]);
  return import(path.join(outDir, "index.ts"));
}
