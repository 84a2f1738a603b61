import path from "node:path";
import { ts } from "ts-morph";

/** What a project's tsconfig.json says, with all that it extends. */
export interface TsConfig {
  /** The file's name, for messages. */
  readonly name: string;
  readonly options: ts.CompilerOptions;
  /** Whether the compiler would pick up a file in this folder. */
  includes(folder: string): boolean;
  /** The folders that it searches, relative to the working directory. */
  readonly folders: readonly string[];
}

/** The working directory's. One that only lists references, as Vite's templates do, stands for the first of them. */
export function readTsConfig(
  file = path.resolve("tsconfig.json"),
  isReferenced = false,
): TsConfig | undefined {
  // A broken file is the compiler's to report.
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => {} };
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
  if (!parsed) return undefined;
  const searched = Object.entries(parsed.wildcardDirectories ?? {});
  const [reference] = parsed.projectReferences ?? [];
  if (reference && searched.length === 0 && parsed.fileNames.length === 0 && !isReferenced) {
    return readTsConfig(ts.resolveProjectReferencePath(reference), true);
  }
  return {
    name: relative(file),
    options: parsed.options,
    folders: searched.map(([folder]) => relative(folder)),
    includes: (folder) =>
      searched.some(([top, depth]) => {
        const below = path.relative(top, path.resolve(folder));
        return below === "" || (depth === ts.WatchDirectoryFlags.Recursive && !below.startsWith(".."));
      }),
  };
}

export function relative(file: string): string {
  return path.relative(".", file).replaceAll(path.sep, "/") || ".";
}
