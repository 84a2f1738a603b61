/** How generated code has to look to suit a project's settings, and which settings cannot suit it. */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { glob } from "tinyglobby";
import { ts } from "ts-morph";
import type { GenerateOptions } from "../../pipeline/options.js";
import { kindOf } from "../../support/inputs.js";
import { DEFAULT_OUT_DIR } from "../config/check-options.js";
import { MANIFEST, type Manifest } from "./manifest.js";
import { readTsConfig, relative, type TsConfig } from "./tsconfig.js";

const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

export interface Fit {
  readonly outDir: string;
  readonly importExtension: NonNullable<GenerateOptions["importExtension"]>;
  /** The project's build would take a config in TypeScript for one of its sources, and move its output. */
  readonly compilesConfig: boolean;
  /** Its settings admit no `import` at all until package.json says `"type": "module"`, and nothing in it minds. */
  readonly becomesModule: boolean;
  /** Where its build writes to. */
  readonly buildFolder: string | undefined;
  /** What the user has to change. */
  readonly changes: readonly string[];
}

export async function fitProject(manifest: Manifest): Promise<Fit> {
  const tsconfig = readTsConfig();
  const options = tsconfig?.options ?? {};
  const outDir = path.posix.join(await sourceFolder(tsconfig), DEFAULT_OUT_DIR);
  const isModule = manifest.fields["type"] === "module";
  const refusesImports = options.verbatimModuleSyntax === true && emitsCommonJs(options, isModule);
  const becomesModule = refusesImports && followsManifest(options) && !(await holdsCommonJs());
  return {
    outDir,
    importExtension: importExtensionFor(options, isModule || becomesModule),
    compilesConfig: tsconfig !== undefined && tsconfig.includes(".") && !options.noEmit,
    becomesModule,
    buildFolder: options.outDir && relative(options.outDir),
    changes: tsconfig ? settingsToChange(tsconfig, refusesImports && !becomesModule) : [],
  };
}

async function sourceFolder(tsconfig: TsConfig | undefined): Promise<string> {
  const root = relative(tsconfig?.options.rootDir ?? ".");
  if (root !== "." && !root.startsWith("..")) return root;
  if ((await kindOf("src")) === "folder" && (tsconfig?.includes("src") ?? true)) return "src";
  if (!tsconfig || tsconfig.includes(".")) return ".";
  return tsconfig.folders.find((folder) => !folder.startsWith("..")) ?? ".";
}

function importExtensionFor(options: ts.CompilerOptions, isModule: boolean): Fit["importExtension"] {
  // Neither ts-jest nor webpack finds ./x.ts by the name ./x.js.
  if (emitsCommonJs(options, isModule)) return "none";
  // Nor does Node, where it runs the sources themselves.
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return "ts";
  const isBundled =
    options.moduleResolution === ModuleResolutionKind.Bundler || options.module === ModuleKind.Preserve;
  return isBundled && (options.noEmit || !isModule) ? "none" : "js";
}

/** Under `node16` and its successors, package.json says what a file is compiled to. */
function followsManifest({ module = ModuleKind.None }: ts.CompilerOptions): boolean {
  return module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

function emitsCommonJs(options: ts.CompilerOptions, isModule: boolean): boolean {
  return followsManifest(options) ? !isModule : options.module === ModuleKind.CommonJS;
}

/** Whether a file of the project would stop working as an ES module. */
async function holdsCommonJs(): Promise<boolean> {
  for (const file of await glob("**/*.{js,jsx,ts,tsx}", { dot: true, ignore: ["**/node_modules", ".git"] })) {
    if (/\brequire\b|\bexports\b|\bexport\s*=|\b__(dir|file)name\b/.test(await readFile(file, "utf8")))
      return true;
  }
  return false;
}

function settingsToChange({ name, options }: TsConfig, refusesImports: boolean): string[] {
  const changes: string[] = [];
  if (refusesImports) {
    const otherwise = followsManifest(options) ? `, or "type": "module" in ${MANIFEST}` : "";
    changes.push(
      `set "verbatimModuleSyntax": false in ${name}${otherwise}: as it is, no file may use import or export`,
    );
  }
  const hasOldDefaults = !followsManifest(options) && compilerMajor() < 6;
  const target = options.target ?? (hasOldDefaults ? ScriptTarget.ES5 : ScriptTarget.Latest);
  const module = options.module ?? (target > ScriptTarget.ES5 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const findsPackages =
    options.moduleResolution !== undefined ||
    module === ModuleKind.CommonJS ||
    module === ModuleKind.Preserve;
  if (hasOldDefaults && !findsPackages) {
    changes.push(
      `set "module": "nodenext" or "moduleResolution": "bundler" in ${name}: as it is, tsc finds no package`,
    );
  }
  if (target < ScriptTarget.ES2020) {
    changes.push(`set "target": "ES2021" or later in ${name}: large integers are bigints`);
  }
  return changes;
}

/** The version of the project's own TypeScript. Without one, it is going to get the latest. */
function compilerMajor(): number {
  try {
    const manifest = createRequire(path.resolve(MANIFEST))("typescript/package.json") as { version: string };
    return Number.parseInt(manifest.version, 10);
  } catch {
    return Infinity;
  }
}
