import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export type Files = Readonly<Record<string, string>>;

/** Makes a folder with these files the working directory until the test ends. */
export function enterProject(files: Files = {}): string {
  const previous = process.cwd();
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "xsdgen-")));
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(previous);
    rmSync(folder, { recursive: true, force: true });
  });
  writeFiles(files);
  return folder;
}

export function writeFiles(files: Files, folder: string = "."): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}

/** Every file under a folder, hidden ones too, by relative name. */
export function readFiles(folder: string): Record<string, string> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
  return Object.fromEntries(
    files
      .sort()
      .map((file) => [path.relative(folder, file).replaceAll(path.sep, "/"), readFileSync(file, "utf8")]),
  );
}

/** A schema without a namespace, whose declarations start on line 2. */
export function xsd(...lines: string[]): string {
  return ['<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">', ...lines, "</xs:schema>", ""].join("\n");
}
