import { readdir, stat } from "node:fs/promises";
import path from "node:path";
import { glob, isDynamicPattern } from "tinyglobby";
import { listed } from "../runtime/base/index.js";
import { type Diagnostic, InputError } from "./diagnostics.js";
import { didYouMean } from "./suggest.js";

export const SCHEMA_EXTENSIONS = [".xsd", ".wsdl"];

/**
 * The files that paths, folders and globs stand for: absolute, sorted, each once.
 * A file named outright is taken whatever its extension; a folder gives those with one of `extensions`.
 */
export function expandInputs(patterns: readonly string[], extensions: readonly string[]): Promise<string[]> {
  return selectInputs(patterns, extensions, async (files) => withExtension(files, extensions));
}

/** As `expandInputs`, with `select` choosing among the files of each folder or glob. */
export async function selectInputs(
  patterns: readonly string[],
  extensions: readonly string[],
  select: (files: string[]) => Promise<string[]>,
): Promise<string[]> {
  const found = new Set<string>();
  const problems: Diagnostic[] = [];
  for (const pattern of patterns) {
    // What exists wins over a glob, since `schemas (old)` and `[id].xsd` are fair names.
    const kind = await kindOf(pattern);
    const files =
      kind === "file"
        ? [path.resolve(pattern)]
        : await select(kind === "folder" ? await filesUnder(pattern) : await filesMatching(pattern));
    if (files.length === 0) problems.push({ message: await explainEmpty(pattern, extensions) });
    for (const file of files) found.add(file);
  }
  if (problems.length > 0) throw new InputError(problems);
  return [...found].sort();
}

export function withExtension(files: readonly string[], extensions: readonly string[]): string[] {
  const endings = extensions.map(dotted);
  return files.filter((file) => endings.includes(path.extname(file).toLowerCase()));
}

export async function kindOf(file: string): Promise<"file" | "folder" | undefined> {
  const stats = await stat(file).catch(() => undefined);
  return stats && (stats.isDirectory() ? "folder" : "file");
}

/** The deepest folder that exists and holds everything that a pattern can match, and the pattern from there. */
export async function splitPattern(pattern: string): Promise<{ base: string; rest: string }> {
  let base = path.resolve(pattern);
  while ((await kindOf(base)) !== "folder" && base !== path.dirname(base)) base = path.dirname(base);
  return { base, rest: path.relative(base, path.resolve(pattern)).replaceAll(path.sep, "/") };
}

function filesUnder(folder: string, pattern: string = "**"): Promise<string[]> {
  return glob(pattern, { cwd: path.resolve(folder), ignore: "**/node_modules/**" }).then((files) =>
    files.map((file) => path.resolve(folder, file)),
  );
}

async function filesMatching(pattern: string): Promise<string[]> {
  const { base, rest } = await splitPattern(pattern);
  return isDynamicPattern(rest) ? filesUnder(base, rest) : [];
}

async function explainEmpty(pattern: string, extensions: readonly string[]): Promise<string> {
  const wanted = listed(extensions.map(dotted));
  if (/^https?:\/\//i.test(pattern)) {
    const means = extensions.includes(".xsd") ? ' with "xsdgen pull"' : "";
    return `${pattern.replace(/\/\/[^/]*@/, "//")} is not a local file: save it first${means}`;
  }
  const { base, rest } = await splitPattern(pattern);
  if (rest === "") return `the folder ${pattern} holds no ${wanted} file`;
  const advice = /\.sch$/i.test(pattern)
    ? ": name each rule file, as a glob would bring their parts too"
    : "";
  if (isDynamicPattern(rest)) return `no ${wanted} file matches ${pattern}${advice}`;
  const entries = await readdir(base, { withFileTypes: true }).catch(() => []);
  // `order.xml` is one slip away from `order.xsd`, but no schema.
  const neighbours = entries
    .filter((entry) => !entry.isFile() || withExtension([entry.name], extensions).length > 0)
    .map(({ name }) => name);
  return `${pattern} does not exist${didYouMean(rest.split("/")[0] ?? rest, neighbours)}`;
}

function dotted(extension: string): string {
  return extension.startsWith(".") ? extension : `.${extension}`;
}
