import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TestProject } from "vitest/node";
import { CHECKOUT, run } from "./run.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder outside the checkout, removed after the tests. */
    scratch: string;
    tarball: string;
    gitUrl: string;
  }
}

/** Copies the working tree, without what git ignores, into a repository of its own, and packs that. */
export default async function pack(project: TestProject): Promise<() => void> {
  const scratch = mkdtempSync(path.join(tmpdir(), "xsdgen-consumers-"));
  const repository = path.join(scratch, "repository");
  const listing = await run(CHECKOUT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of listing.split("\0")) {
    const file = path.join(CHECKOUT, name);
    if (name !== "" && existsSync(file)) cpSync(file, path.join(repository, name));
  }
  const identity = [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  await run(repository, "git", "init");
  await run(repository, "git", "add", ".");
  await run(repository, "git", ...identity, "commit", "--message", "Snapshot");

  symlinkSync(path.join(CHECKOUT, "node_modules"), path.join(repository, "node_modules"));
  await run(repository, "npm", "pack", "--pack-destination", scratch);
  project.provide("scratch", scratch);
  project.provide(
    "tarball",
    path.join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith(".tgz"))!,
    ),
  );
  project.provide("gitUrl", `git+${pathToFileURL(repository).href}`);
  return () => rmSync(scratch, { recursive: true, force: true });
}
