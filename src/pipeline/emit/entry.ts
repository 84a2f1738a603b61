/** `index.ts`: the readers and writers, and everything else exported again. */
import { fillTemplate } from "../../support/package-files.js";
import { featuresOf } from "../model/features.js";
import { type Model, type Module, namesOf, type Root, unionOf } from "../model/model.js";
import { NameScope, pascalCase } from "../model/names/spelling.js";
import { Imports, type Origins } from "./imports.js";
import { printServices } from "./services.js";
import { braces, docComment, stringLiteral } from "./syntax.js";
import { layOutType, printType } from "./types.js";

export function emitEntry(model: Model, origins: Origins): string {
  const { modules, roots, sources, converters } = model;
  const imports = new Imports(origins, "index");
  const exports = new Imports(origins, "index");
  for (const name of ["ReadOptions", "WriteOptions", "XmlSource"]) imports.type(name);
  for (const { name, isClass } of sources) {
    if (isClass) exports.value(name);
    else exports.type(name);
  }

  const aliases = aliasesOf(
    modules.filter(({ declarations }) => declarations.some(({ kind }) => kind === "class")),
  );
  const classes = [
    ...[...aliases.values()].map((alias) => `...${alias}`),
    ...sources.filter(({ isClass }) => isClass).map(({ name }) => imports.value(name)),
  ];
  const bound = Object.entries({
    classes,
    converters: converters.map(({ name }) => imports.value(name)),
    features: featuresOf(model).map(
      (name) => `${name}: ${name === "assertions" ? "xsdgenRules" : "xsdgen"}.${name}`,
    ),
  })
    .filter(([, names]) => names.length > 0)
    .map(([key, names]) => `${key}: ${braces(names, 16).replaceAll("\n", "\n  ")}`);
  const documents = roots.filter(({ isDocument }) => isDocument);
  const document = unionOf(documents.map(({ label, type }) => ({ kind: "entry", label, value: type })));
  const documentName = new NameScope(takenNames(model)).claim("AnyRoot");
  const from = (module: Module): string => `from ${stringLiteral(origins.sibling(module.name))};`;

  const parts = {
    bound: braces(bound, 50),
    elements: braces(
      roots.map((root) => printHandle(root, imports)),
      Infinity,
    ),
    services: model.services ? printServices(model.services) : "",
    document: documentName,
    documentType: layOutType(document, imports, 22).replace(/^(?!\n)/, " "),
    pairs: documents.map((root) => printPair(root, imports)).join(""),
  };
  return fillTemplate("generated/index.txt", {
    ...parts,
    runtime: stringLiteral(origins.runtime),
    table: stringLiteral(origins.sibling("table")),
    imports: [
      ...(model.table.hasAssertions ? [`import * as xsdgenRules from ${stringLiteral(origins.rules)};`] : []),
      ...imports.print(),
      ...[...aliases].map(([module, alias]) => `import * as ${alias} ${from(module)}`),
    ].join("\n"),
    exports: [...modules.map((module) => `export * ${from(module)}`), ...exports.printAsExports()]
      .map((line) => `\n${line}`)
      .join(""),
  });
}

function aliasesOf(modules: readonly Module[]): Map<Module, string> {
  return new NameScope().claimAll(modules, ({ name }) =>
    modules.length > 1 ? `classesOf${pascalCase(name)}` : "classes",
  );
}

function takenNames({ modules, sources }: Model): string[] {
  return [
    ...modules.flatMap(({ declarations }) => declarations.flatMap(namesOf)),
    ...sources.map(({ name }) => name),
  ];
}

function printHandle({ name, type, key }: Root, imports: Imports): string {
  return `${name}: xsdgen.defineElement<${printType(type, imports)}>(schema, ${stringLiteral(key)})`;
}

function printPair({ name, local, type, documentation }: Root, imports: Imports): string {
  const summary = `Reads and validates \`<${local}>\`.`;
  return fillTemplate("generated/pair.txt", {
    name,
    type: printType(type, imports),
    readComment: docComment({ documentation: documentation ? `${summary}\n\n${documentation}` : summary }),
    writeComment: docComment({ documentation: `Validates a value and writes it as \`<${local}>\`.` }),
  });
}
