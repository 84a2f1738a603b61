import path from "node:path";
import { type Diagnostic, InputError } from "../support/diagnostics.js";
import { emitModules } from "./emit/index.js";
import { withRules } from "./emit/rules.js";
import { loadSchema } from "./load/index.js";
import { parseMap } from "./map-option.js";
import { bindModel } from "./model/index.js";
import type { Model } from "./model/model.js";
import type { RootOptions } from "./model/prune.js";
import { bindSources } from "./model/sources/source-model.js";
import type { GenerateOptions, Hooks } from "./options.js";
import { reflectClasses } from "./reflect/index.js";
import type { Schema } from "./schema/components.js";
import { isRuleFile, loadRules } from "./schematron/index.js";

interface Bound {
  readonly model: Model;
  readonly warnings: readonly Diagnostic[];
}

export interface Compiled {
  /** The text of each output file, by its name. */
  readonly files: Map<string, string>;
  /** The entry points above the runtime that the output is for, such as `soap`. */
  readonly layers: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** The whole pipeline, from the inputs' absolute paths. */
export async function compile(
  inputs: readonly string[],
  options: GenerateOptions & { readonly outDir: string },
  hooks: Hooks = {},
): Promise<Compiled> {
  const sources = inputs.filter((file) => !isRuleFile(file));
  const bound = sources.length > 0 ? await bindSourceFiles(sources, options, hooks) : undefined;
  const rules = loadRules(inputs.filter(isRuleFile), { catalogs: catalogsOf(options), onFile: hooks.onFile });
  hooks.onStage?.("writing code");
  const { outDir, importExtension = "js", runtime = "package" } = options;
  const hasRules = rules.sets.length > 0 || bound?.model.table.hasAssertions;
  const emitOptions = { outDir, importExtension, runtime };
  return {
    files: withRules(bound ? emitModules(bound.model, emitOptions) : new Map(), rules.sets, emitOptions),
    layers: [...(bound?.model.services?.length ? ["soap"] : []), ...(hasRules ? ["rules"] : [])],
    warnings: [...(bound?.warnings ?? []), ...rules.warnings],
  };
}

function bindSourceFiles(inputs: readonly string[], options: GenerateOptions, hooks: Hooks): Promise<Bound> {
  const classes = inputs.filter((file) => /\.[cm]?tsx?$/.test(file));
  if (classes.length > 0 && classes.length < inputs.length) {
    throw new InputError("the inputs mix schemas with classes: give each kind an output folder of its own");
  }
  return (classes.length > 0 ? fromClasses : bindSchemas)(inputs, options, hooks);
}

/** The pipeline as far as the model. */
export async function bindSchemas(
  inputs: readonly string[],
  options: GenerateOptions & Pick<RootOptions, "docs">,
  hooks: Hooks = {},
): Promise<Bound & { readonly schema: Schema; readonly loadWarnings: readonly Diagnostic[] }> {
  const map = parseMap(options.map);
  hooks.onStage?.("loading schemas");
  const catalogs = catalogsOf(options);
  const rename = new Map(Object.entries(options.rename ?? {}));
  const { unresolved, xsdVersion } = options;
  const loaded = await loadSchema(inputs, { catalogs, rename, unresolved, xsdVersion, onFile: hooks.onFile });
  hooks.onStage?.("binding types");
  const { names = "camel", specified = false } = options;
  const { model, warnings } = bindModel(loaded.schema, {
    names,
    specified,
    choices: options.choices,
    flatten: listOf(options.flatten),
    map,
    rename,
    ...rootOptions(options),
    docs: options.docs,
    services: loaded.services,
  });
  return {
    schema: loaded.schema,
    model,
    warnings: [...loaded.warnings, ...warnings],
    loadWarnings: loaded.warnings,
  };
}

async function fromClasses(
  inputs: readonly string[],
  options: GenerateOptions,
  hooks: Hooks,
): Promise<Bound> {
  if (
    options.specified ||
    listOf(options.flatten).length > 0 ||
    Object.keys({ ...options.map, ...options.rename }).length > 0
  ) {
    throw new InputError(
      "map, rename, flatten and specified shape generated classes; for your own, use annotations such as converter",
    );
  }
  hooks.onStage?.("reading classes");
  const onFile = (file: string): void => hooks.onFile?.(file);
  const reflection = await reflectClasses(inputs, { xmlNames: options.xmlNames, onFile });
  return { model: bindSources(reflection, rootOptions(options)), warnings: reflection.warnings };
}

function rootOptions({ root, rootsOnly = false }: GenerateOptions): RootOptions {
  const roots = listOf(root);
  if (rootsOnly && roots.length === 0)
    throw new InputError("--roots-only needs the roots: name each with --root");
  return { roots, rootsOnly };
}

function catalogsOf({ catalog }: GenerateOptions): string[] {
  return listOf(catalog).map((file) => path.resolve(file));
}

function listOf(value: string | readonly string[] = []): readonly string[] {
  return typeof value === "string" ? [value] : value;
}
