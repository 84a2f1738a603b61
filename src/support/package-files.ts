import { readFileSync } from "node:fs";
import { memo } from "../runtime/base/index.js";

const templates = new Map<string, string>();

/** A file of the installed package. The path is the same from src/ and from dist/. */
export function packageUrl(file: string): URL {
  return new URL(`../../${file}`, import.meta.url);
}

/** The text of a file in templates/, with each `{{name}}` filled in. */
export function fillTemplate(file: string, values: Readonly<Record<string, string>> = {}): string {
  // A checkout on Windows may have given the template other line ends.
  const text = memo(templates, file, () =>
    readFileSync(packageUrl(`templates/${file}`), "utf8").replaceAll("\r\n", "\n"),
  );
  return text.replace(/\{\{(\w+)\}\}/g, (placeholder, name: string) => values[name] ?? placeholder);
}

export interface Manifest {
  readonly version: string;
}

/** xsdgen's own package.json. */
export function readManifest(): Manifest {
  return JSON.parse(readFileSync(packageUrl("package.json"), "utf8")) as Manifest;
}
