/** The file that declares one namespace's types. */
import { createRequire } from "node:module";
import type { ClassDeclarationStructure, PropertyDeclarationStructure } from "ts-morph";
import type {
  ClassDeclaration,
  Declaration,
  EnumDeclaration,
  Module,
  NumbersDeclaration,
  Property,
} from "../model/model.js";
import { Imports, type Origins } from "./imports.js";
import { printStrictClass } from "./strict-class.js";
import { docComment, lineComment, propertyName, stringLiteral } from "./syntax.js";
import { layOutType, printPropertyType } from "./types.js";

// An import would have Node scan this large CommonJS package for its exports first, which takes a third as long again.
const { printStructure, StructureKind } = createRequire(import.meta.url)(
  "ts-morph",
) as typeof import("ts-morph");

export function emitModule({ name, namespaces, declarations }: Module, origins: Origins): string {
  const imports = new Imports(origins, name);
  const body = declarations.map(
    (declaration) => docComment(declaration) + printDeclaration(declaration, imports),
  );
  const title = namespaces.map((uri) => lineComment(uri ? `Namespace ${uri}` : "No namespace"));
  return `${[title.join("\n"), imports.print().join("\n"), ...body].filter(Boolean).join("\n\n")}\n`;
}

function printDeclaration(declaration: Declaration, imports: Imports): string {
  const { name } = declaration;
  switch (declaration.kind) {
    case "class":
      return declaration.strict
        ? printStrictClass(declaration, declaration.strict, imports)
        : printClass(declaration, imports);
    case "alias":
      return printAlias(name, layOutType(declaration.type, imports, `export type ${name} = `.length));
    case "enum":
      return printEnum(declaration);
    case "numbers":
      return printNumbers(declaration);
  }
}

function printClass(declaration: ClassDeclaration, imports: Imports): string {
  const text = printStructure(classStructure(declaration, imports), { indentNumberOfSpaces: 2 });
  // ts-morph puts a space before a type that starts on a new line, and hangs a second indent on its lines.
  return text
    .replace(/\{\n\}$/, "{}")
    .replaceAll(": \n", ":\n")
    .replace(/^ {2}(?= +(\||\)\[\]))/gm, "");
}

function classStructure(declaration: ClassDeclaration, imports: Imports): ClassDeclarationStructure {
  const { name, base, abstract, properties } = declaration;
  const statements = [base === undefined ? "Object.assign(this, init);" : "super(init);"];
  return {
    kind: StructureKind.Class,
    name,
    isExported: true,
    isAbstract: abstract,
    ...(base !== undefined && { extends: imports.value(base) }),
    properties: properties.map((property) => propertyStructure(property, imports)),
    // A class with nothing but its base's members can do with its base's constructor.
    ctors:
      base !== undefined && properties.length === 0
        ? []
        : [{ parameters: [{ name: "init", type: name }], statements }],
  };
}

function propertyStructure(property: Property, imports: Imports): PropertyDeclarationStructure {
  const { key, optional } = property;
  const name = propertyName(key);
  return {
    kind: StructureKind.Property,
    leadingTrivia: docComment(property, 2),
    name,
    hasDeclareKeyword: true,
    hasQuestionToken: optional,
    type: printPropertyType(property, imports, `  declare ${name}?: `.length),
  };
}

function printAlias(name: string, type: string): string {
  return `export type ${name} =${type.startsWith("\n") ? "" : " "}${type};`;
}

function printConstant(name: string, entries: readonly string[]): string {
  const body = entries.map((entry) => `  ${entry.replaceAll("\n", "\n  ")},\n`).join("");
  return `export const ${name} = {\n${body}} as const;`;
}

function printEnum({ name, literals, flags }: EnumDeclaration): string {
  const entries = literals.map(
    (each) => `${docComment(each, 2)}${propertyName(each.key)}: ${stringLiteral(each.value)}`,
  );
  const type = `(typeof ${name})[keyof typeof ${name}]${flags ? "[]" : ""}`;
  return `${printConstant(name, entries)}\n${printAlias(name, type)}`;
}

function printNumbers({ name, numbers }: NumbersDeclaration): string {
  const suffix = numbers.every(([, number]) => Number.isSafeInteger(Number(number))) ? "" : "n";
  return printConstant(
    name,
    numbers.map(([literal, number]) => `${propertyName(literal)}: ${number}${suffix}`),
  );
}
