import type { Diagnostic } from "../../support/diagnostics.js";
import type { XmlNames } from "../options.js";
import type { Schema } from "../schema/components.js";
import type { Service } from "../wsdl/services.js";
import type { SourceBindings } from "./bindings.js";

export interface ReflectOptions {
  readonly xmlNames?: XmlNames | undefined;
  /** The names of the classes that are to be the roots. */
  readonly classes?: readonly string[] | undefined;
  /** Hears of every file that is read or looked for. */
  readonly onFile?: ((file: string) => void) | undefined;
}

export interface Reflection {
  /** The one to export. */
  readonly schema: Schema;
  readonly bindings: SourceBindings;
  readonly services: readonly Service[];
  readonly warnings: Diagnostic[];
}

/** The schema that the classes in these files stand for. They are never run. @throws InputError */
export async function reflectClasses(
  files: readonly string[],
  options: ReflectOptions = {},
): Promise<Reflection> {
  // Both bring in ts-morph, which is slow to load.
  const { openSource } = await import("./source/program.js");
  const { buildSchema } = await import("./build/schema.js");
  return buildSchema(
    openSource(files, (file) => options.onFile?.(file)),
    options,
  );
}
