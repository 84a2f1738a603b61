import path from "node:path";
import { memo } from "../../runtime/base/index.js";
import { compareText } from "../../support/order.js";
import { type External, type Model, namesOf } from "../model/model.js";
import { braces, stringLiteral } from "./syntax.js";

export interface EmitOptions {
  /** Absolute; the user's modules are imported relative to it. */
  readonly outDir: string;
  readonly importExtension: "js" | "ts" | "none";
  readonly runtime: "package" | "inline";
}

/** Where each name that a generated file may use comes from. */
export class Origins {
  readonly runtime: string;
  readonly rules: string;
  private readonly options: EmitOptions;
  private readonly byName = new Map<string, { readonly specifier: string; readonly exportName: string }>();

  constructor(model: Model, options: EmitOptions) {
    this.options = options;
    this.runtime = options.runtime === "inline" ? this.sibling("runtime/core") : "xsdgen/runtime";
    this.rules = rulesLayer(options);
    for (const module of model.modules) {
      const specifier = this.sibling(module.name);
      for (const name of module.declarations.flatMap(namesOf))
        this.byName.set(name, { specifier, exportName: name });
    }
    for (const external of [...model.sources, ...model.converters]) {
      this.byName.set(external.name, { specifier: this.external(external), exportName: external.exportName });
    }
  }

  /** Anything that the model does not have is the runtime's. */
  of(name: string): { readonly specifier: string; readonly exportName: string } {
    return this.byName.get(name) ?? { specifier: this.runtime, exportName: name };
  }

  sibling(stem: string): string {
    return siblingOf(stem, this.options);
  }

  private external({ module }: External): string {
    if (!path.isAbsolute(module)) return module;
    const { outDir, importExtension } = this.options;
    const specifier = importPath(outDir, module);
    if (importExtension === "ts") return specifier;
    // `.mts` and `.cts` are never found without their extension.
    return specifier.replace(/(?:\.d)?\.([cm]?)tsx?$/, (_, kind: string) =>
      importExtension === "none" && !kind ? "" : `.${kind}js`,
    );
  }
}

/** How one file of the output names another. */
export function siblingOf(stem: string, { importExtension }: EmitOptions): string {
  return `./${stem}${importExtension === "none" ? "" : `.${importExtension}`}`;
}

export function rulesLayer(options: EmitOptions): string {
  return options.runtime === "inline" ? siblingOf("rules/index", options) : "xsdgen/rules";
}

/** How a module in `folder` names a file. On Windows no relative path leads to another drive. */
export function importPath(folder: string, file: string, paths: path.PlatformPath = path): string {
  const relative = paths.relative(folder, file).replaceAll(paths.sep, "/");
  return relative.startsWith("../") || paths.isAbsolute(relative) ? relative : `./${relative}`;
}

/** Collects the names that one file uses, and prints its imports. */
export class Imports {
  private readonly origins: Origins;
  private readonly self: string;
  /** Whether each is needed as a value. */
  private readonly used = new Map<string, boolean>();

  constructor(origins: Origins, stem: string) {
    this.origins = origins;
    this.self = origins.sibling(stem);
  }

  type(name: string): string {
    if (!this.used.has(name)) this.used.set(name, false);
    return name;
  }

  value(name: string): string {
    this.used.set(name, true);
    return name;
  }

  print(): string[] {
    return this.statements("import");
  }

  /** The same names, exported again. */
  printAsExports(): string[] {
    return this.statements("export");
  }

  private statements(keyword: "import" | "export"): string[] {
    const groups = new Map<string, string[]>();
    for (const [name, isValue] of [...this.used].sort(([a], [b]) => compareText(a, b))) {
      const { specifier, exportName } = this.origins.of(name);
      if (specifier === this.self) continue;
      const group = JSON.stringify([specifier.startsWith("."), specifier, isValue ? "" : "type "]);
      memo(groups, group, (): string[] => []).push(exportName === name ? name : `${exportName} as ${name}`);
    }
    return [...groups]
      .sort(([a], [b]) => compareText(a, b))
      .map(([group, names]) => {
        const [, specifier, modifier] = JSON.parse(group) as [boolean, string, string];
        const [before, after] = [`${keyword} ${modifier}`, ` from ${stringLiteral(specifier)};`];
        return before + braces(names, before.length + after.length) + after;
      });
  }
}
