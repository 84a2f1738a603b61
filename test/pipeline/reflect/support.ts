import path from "node:path";
import { expect } from "vitest";
import { type Reflection, type ReflectOptions, reflectClasses } from "../../../src/pipeline/reflect/index.js";
import { ANNOTATIONS } from "../../../src/pipeline/reflect/source/vocabulary.js";
import { tabulate } from "../../../src/pipeline/tabulate/index.js";
import { printSchema } from "../../../src/pipeline/tabulate/print-xsd.js";
import type { Definitions } from "../../../src/runtime/table/definitions.js";
import { formatDiagnostic, InputError } from "../../../src/support/diagnostics.js";
import { enterProject, type Files } from "../../support/project.js";

/** One line, so that a test's own code starts on line 2. */
export const IMPORTS =
  `import { ${Object.keys(ANNOTATIONS).join(", ")} } from "xsdgen/annotations"; ` +
  `import type { QName, XmlNode, XmlNodeAttribute, xs } from "xsdgen/runtime";\n`;

export interface Reflected extends Reflection, Definitions {
  readonly files: Record<string, string>;
}

/** Reflects model.ts, in a folder from which xsdgen cannot be resolved. */
export async function reflect(model: string | Files, options?: ReflectOptions): Promise<Reflected> {
  const folder = enterProject(typeof model === "string" ? { "model.ts": IMPORTS + model } : model);
  const reflection = await reflectClasses([path.join(folder, "model.ts")], options);
  const { definitions } = tabulate(reflection.schema, { docs: true });
  return { ...reflection, ...definitions, files: printSchema(reflection.schema) };
}

export async function errorsOf(model: string | Files, options?: ReflectOptions): Promise<string[]> {
  try {
    await reflect(model, options);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics.map(formatDiagnostic);
  }
}

/** Expects one error, at the place that `»` marks in the model. */
export async function expectError(model: string, message: string): Promise<void> {
  const lines = model.slice(0, model.indexOf("»")).split("\n");
  const place = `model.ts:${lines.length + 1}:${(lines.at(-1)?.length ?? 0) + 1}: `;
  const errors = await errorsOf(model.replace("»", ""));
  expect(errors.map((error) => error.slice(0, place.length))).toEqual([place]);
  expect(errors[0]).toContain(message);
}

/** The definition of a type that holds these particles and nothing else. */
export function sequence(...particles: object[]): object {
  return { complex: "elements", content: { sequence: particles } };
}

export const MANY = { min: 0, max: "unbounded" } as const;
