import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import path from "node:path";

/** Gives the run a folder inside the project, where generated code resolves the package, and removes it after. */
export default function scratch(project) {
  const parent = path.resolve(import.meta.dirname, "../../.tmp");
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(path.join(parent, "run-"));
  project.provide("cases", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
