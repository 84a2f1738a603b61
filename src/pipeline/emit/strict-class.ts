/**
 * A class under `choices: "strict"`. Its type is a union, which a `class` cannot declare, so the type and
 * a constant that holds the class are declared apart, and an interface has the properties.
 */
import type { Branch, Choice, ClassDeclaration, Property, Strictness } from "../model/model.js";
import type { Imports } from "./imports.js";
import { docComment, LINE_WIDTH, propertyName, stringLiteral } from "./syntax.js";
import { printPropertyType } from "./types.js";

export function printStrictClass(
  declaration: ClassDeclaration,
  strict: Strictness,
  imports: Imports,
): string {
  const { name } = declaration;
  const { members, inherited, choices, shared, rule } = strict;
  const own = choices.map((choice) => printChoice(choice, imports)).join(" & ");
  const union = [members, ...inherited.map((each) => imports.type(each)), shared ?? own]
    .filter(Boolean)
    .join(" & ");
  const type = rule ? `${imports.type("choice")}.Worded<${rule.alias}<${stringLiteral(rule.words)}>>` : union;
  const described = (documentation: string, text: string): string => docComment({ documentation }) + text;
  return [
    `export type ${name} = ${type};`,
    printConstructor(declaration, imports),
    shared &&
      described(
        `The choices that \`${name}\` passes on to derived types.`,
        `export type ${shared} = ${own};`,
      ),
    rule &&
      described(
        `\`${name}\`, under the name that the compiler's messages use.`,
        `export type ${rule.alias}<_Rule> = ${union};`,
      ),
    described(
      `The members of \`${name}\`, whichever branch they belong to.`,
      printMembers(declaration, strict, imports),
    ),
  ]
    .filter(Boolean)
    .join("\n");
}

/** A direct cast would have the compiler work through each union, which on a large standard adds half to its time. */
function printConstructor({ name, base, abstract }: ClassDeclaration, imports: Imports): string {
  const helpers = imports.type("choice");
  const parent = base === undefined ? undefined : imports.value(base);
  const body =
    parent === undefined
      ? `{\n  constructor(init: ${name}) {\n    Object.assign(this, init);\n  }\n}`
      : `extends (${parent} as unknown as ${helpers}.Base) {}`;
  return `export const ${name} = class ${body} as unknown as ${helpers}.${abstract ? "AbstractClass" : "Class"}<${name}>;`;
}

function printMembers(
  { base, properties }: ClassDeclaration,
  { members, baseMembers }: Strictness,
  imports: Imports,
): string {
  const parent = base === undefined ? "" : ` extends ${imports.type(baseMembers ?? base)}`;
  const lines = properties.map((property) => indent(printProperty(property, imports)));
  return `export interface ${members}${parent} {${lines.map((line) => `\n${line}`).join("")}${lines[0] ? "\n" : ""}}`;
}

function printProperty(property: Property, imports: Imports): string {
  const label = `${propertyName(property.key)}${property.optional ? "?" : ""}:`;
  const type = printPropertyType(property, imports, label.length + 3);
  return `${docComment(property, 2)}${label}${type.startsWith("\n") ? "" : " "}${type};`;
}

function printChoice(choice: Choice, imports: Imports): string {
  const branches = choice.map((branch) => `  | ${printBranch(branch, imports).replaceAll("\n", "\n    ")}\n`);
  return `(\n${branches.join("")})`;
}

function printBranch({ required, absent, choices }: Branch, imports: Imports): string {
  const members = [
    ...required.map((key) => `${propertyName(key)}: ${imports.type("choice")}.Present`),
    ...absent.map((key) => `${propertyName(key)}?: undefined`),
  ];
  const flat = `{ ${members.join("; ")} }`;
  const literal =
    flat.length < LINE_WIDTH - 8 ? flat : `{\n${members.map((each) => `  ${each};\n`).join("")}}`;
  const nested = choices.map((choice) => printChoice(choice, imports));
  return (members.length > 0 ? [literal, ...nested] : nested).join(" & ");
}

function indent(text: string): string {
  return text.replace(/^/gm, "  ");
}
