import { existsSync } from "node:fs";
import { Project, ts } from "ts-morph";
import { displayPath, InputError } from "../../../support/diagnostics.js";
import { compareText } from "../../../support/order.js";
import { AMBIENT_FILE, ambientModules } from "./ambient.js";
import { createResolver, RESOLUTION } from "./modules.js";
import { positionIn } from "./places.js";

/** The user's code, parsed and never run. Types are worked out only as they are asked for. */
export interface Source {
  readonly checker: ts.TypeChecker;
  /** The files that the user named. */
  readonly inputs: readonly ts.SourceFile[];
  /** Those and all that they import, packages aside, sorted by path. */
  readonly files: readonly ts.SourceFile[];
}

const COMPILER_OPTIONS: ts.CompilerOptions = {
  ...RESOLUTION,
  target: ts.ScriptTarget.ESNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  strict: true,
  // Arrays, collections, dates and the utility types are all that is needed, and the DOM's library is slow to load.
  lib: ["lib.es5.d.ts", "lib.es2015.collection.d.ts", "lib.es2015.iterable.d.ts"],
  types: [],
};

export function openSource(paths: readonly string[], onFile: (file: string) => void): Source {
  const resolve = createResolver(onFile);
  const project = new Project({
    compilerOptions: COMPILER_OPTIONS,
    resolutionHost: () => ({
      resolveModuleNames: (names, importer) => names.map((name) => resolve(name, importer)),
    }),
  });
  project.createSourceFile(AMBIENT_FILE, ambientModules(), { overwrite: true });
  const inputs = paths.toSorted().map((file) => {
    onFile(file);
    if (!existsSync(file)) throw new InputError(`${displayPath(file)} does not exist`);
    return project.addSourceFileAtPath(file).compilerNode;
  });

  const program = project.getProgram().compilerObject;
  const files = program
    .getSourceFiles()
    .filter((file) => inputs.includes(file) || !(isBuiltIn(file) || isInPackage(file)))
    .toSorted((a, b) => compareText(a.fileName, b.fileName));
  // One slip sets off many more, so each file gives its first.
  const faults = files.flatMap((file) => program.getSyntacticDiagnostics(file).slice(0, 1));
  if (faults.length > 0) {
    throw new InputError(
      faults.map(({ file, start, messageText }) => ({
        message: ts.flattenDiagnosticMessageText(messageText, " "),
        at: positionIn(file, start),
      })),
    );
  }

  return { checker: program.getTypeChecker(), inputs, files };
}

/** Whether a file is one of TypeScript's libraries, or the stand-in for xsdgen. */
export function isBuiltIn({ fileName }: ts.SourceFile): boolean {
  return fileName === AMBIENT_FILE || /\/typescript\/lib\/lib\.[^/]*d\.ts$/.test(fileName);
}

export function isInPackage({ fileName }: ts.SourceFile): boolean {
  return fileName.includes("/node_modules/");
}
