import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";

/** The file that an import names, if there is one. */
export type ModuleResolver = (specifier: string, importer: string) => ts.ResolvedModuleFull | undefined;

/** The most forgiving resolution: `./a`, `./a.js` and `./a.ts` all find a.ts. */
export const RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** Resolves each file's imports by the tsconfig.json nearest to it. */
export function createResolver(onFile: (file: string) => void): ModuleResolver {
  const report = (file: string): string => {
    if (!file.includes("/node_modules/") && !file.endsWith("/package.json")) onFile(path.resolve(file));
    return file;
  };
  const host: ts.ParseConfigFileHost & ts.ModuleResolutionHost = {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => process.cwd(),
    fileExists: (file) => ts.sys.fileExists(report(file)),
    readFile: (file) => (existsSync(report(file)) ? readFileSync(file, "utf8") : undefined),
    realpath: (file) => realpathSync(file),
    // Only the options are wanted, not the project's files.
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: () => {},
  };

  /** A solution-style file, as Vite scaffolds it, keeps `paths` in a project that it refers to. */
  const optionsOf = (config: string): ts.CompilerOptions => {
    const parsed = ts.getParsedCommandLineOfConfigFile(config, RESOLUTION, host);
    const referred = (parsed?.projectReferences ?? []).map((reference) =>
      ts.getParsedCommandLineOfConfigFile(ts.resolveProjectReferencePath(reference), RESOLUTION, host),
    );
    return ([parsed, ...referred].find((each) => each?.options.paths) ?? parsed)?.options ?? RESOLUTION;
  };

  const byFolder = new Map<string, ts.CompilerOptions>();
  const optionsIn = (folder: string): ts.CompilerOptions => {
    let options = byFolder.get(folder);
    if (!options) {
      const [config, parent] = [path.join(folder, "tsconfig.json"), path.dirname(folder)];
      options = existsSync(config) ? optionsOf(config) : parent === folder ? RESOLUTION : optionsIn(parent);
      byFolder.set(folder, options);
    }
    return options;
  };

  return (specifier, importer) =>
    /^xsdgen(\/|$)/.test(specifier)
      ? undefined
      : ts.resolveModuleName(specifier, importer, optionsIn(path.dirname(importer)), host).resolvedModule;
}
