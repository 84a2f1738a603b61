import path from "node:path";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import type { ComplexType, Particle, Schema, Type } from "../../../src/pipeline/schema/components.js";
import { isGroup, particlesOf } from "../../../src/pipeline/schema/particles.js";
import { formatDiagnostic, InputError } from "../../../src/support/diagnostics.js";
import { enterProject, type Files } from "../../support/project.js";

export const XS_PREFIX = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** A schema whose target is also its default namespace, and whose declarations start on line 2. */
export function xsdIn(namespace: string, ...lines: string[]): string {
  return xsdWith(`targetNamespace="${namespace}" xmlns="${namespace}"`, ...lines);
}

export function xsdWith(attributes: string, ...lines: string[]): string {
  return [`<xs:schema ${XS_PREFIX} ${attributes}>`, ...lines, "</xs:schema>"].join("\n");
}

export function complex(name: string, ...body: string[]): string {
  return `<xs:complexType name="${name}">${body.join("")}</xs:complexType>`;
}

export function sequence(...body: string[]): string {
  return `<xs:sequence>${body.join("")}</xs:sequence>`;
}

export function derived(
  name: string,
  how: "extension" | "restriction",
  base: string,
  body: string = "",
): string {
  return complex(
    name,
    `<xs:complexContent><xs:${how} base="${base}">${body}</xs:${how}></xs:complexContent>`,
  );
}

export function simple(name: string, base: string, facets: string = ""): string {
  return `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
}

export function element(name: string, type: string = "xs:string", more: string = ""): string {
  return `<xs:element name="${name}" type="${type}" ${more}/>`;
}

/** Saves the files in a fresh working directory and loads `inputs`, by default the first file. */
export async function load(
  source: string | Files,
  inputs?: readonly string[],
  catalogs: readonly string[] = [],
): Promise<Schema & { warnings: string[] }> {
  const files = typeof source === "string" ? { "a.xsd": source } : source;
  enterProject(files);
  const { schema, warnings } = await loadSchema(
    (inputs ?? Object.keys(files).slice(0, 1)).map((file) => path.resolve(file)),
    { catalogs: catalogs.map((file) => path.resolve(file)) },
  );
  return { ...schema, warnings: warnings.map(formatDiagnostic) };
}

/** The messages with which loading fails. */
export async function faults(...args: Parameters<typeof load>): Promise<string[]> {
  try {
    await load(...args);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics.map(formatDiagnostic);
    throw error;
  }
}

export function typeNamed<T extends Type = ComplexType>({ types }: Schema, name: string): T {
  return types.findLast((type) => type.name === name) as T;
}

export function names(components: readonly { namespace: string; name?: string | undefined }[]): string[] {
  return components.map(({ namespace, name }) => (namespace ? `{${namespace}}${name}` : `${name}`));
}

/** A type's content in a DTD's notation, with counts as `{min,max}`. */
export function contentOf(type: Type): string {
  return particlesOf(type as ComplexType)
    .map(spell)
    .join(" ");
}

function spell({ term, min, max }: Particle): string {
  const count = min === 1 && max === 1 ? "" : `{${min},${max === Infinity ? "" : max}}`;
  if (!isGroup(term)) return (term.kind === "element" ? names([term]).join() : `any:${term.process}`) + count;
  const separator = { sequence: ", ", choice: " | ", all: " & " }[term.kind];
  return `(${term.particles.map(spell).join(separator)})${count}`;
}
