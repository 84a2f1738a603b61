/**
 * `unresolved: "any"` for a WSDL: a global definition that has an error is skipped, and the files are loaded again.
 * What refers to it is then left open, so the fault costs only the types around it and no operation.
 */
import { quote } from "../../runtime/base/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import type { Problems } from "./problems.js";
import { type Tag, token } from "./tree.js";

export class FaultyDefinitions {
  /** The first error of each, by the place of the definition. */
  readonly #errors = new Map<string, Diagnostic>();
  /** Those that the current attempt uses, and where its errors gather. */
  #used: Tag[] = [];
  #problems: Problems | undefined;

  /** Repeats `load` for as long as its errors show further definitions to skip. */
  attempt<T>(load: () => T): T {
    for (;;) {
      this.#used = [];
      try {
        return load();
      } catch (error) {
        if (!(error instanceof InputError) || !this.#blame(this.#problems?.errors ?? [])) throw error;
      }
    }
  }

  /** An `xs:schema` of `namespace` without the definitions that earlier attempts found faulty. */
  removeFrom(schema: Tag, namespace: string, problems: Problems): Tag {
    this.#problems = problems;
    const own = this.#errors.get(placeOf(schema));
    if (own) {
      // Its attributes say what every definition in it means.
      problems.leaveOpen(namespace, own, `skipped a schema: ${own.message}`);
      const attributes = new Map([...schema.attributes].filter(([name]) => name === "targetNamespace"));
      return { ...schema, attributes, children: [] };
    }
    this.#used.push({ ...schema, children: [] });
    const children = schema.children.filter((tag) => {
      const error = this.#errors.get(placeOf(tag));
      if (!error) return true;
      const name = token(tag, "name");
      if (name !== undefined) problems.skipName({ namespace, local: name });
      const what = name === undefined ? `<${tag.local}>` : `the ${tag.local} ${quote(name)}`;
      problems.warn(error, `skipped ${what}: ${error.message}`);
      return false;
    });
    this.#used = this.#used.concat(children.filter(({ attributes }) => !attributes.has("schemaLocation")));
    return { ...schema, children };
  }

  /** Says whether any of the errors lies in a definition. */
  #blame(errors: readonly Diagnostic[]): boolean {
    const byPlace = new Map(errors.map((error) => [placeOf(error), error]));
    const errorsIn = (tag: Tag): Diagnostic[] =>
      [byPlace.get(placeOf(tag)) ?? [], ...tag.children.map(errorsIn)].flat();
    const known = this.#errors.size;
    for (const tag of this.#used) {
      const [first] = errorsIn(tag);
      if (first) this.#errors.set(placeOf(tag), first);
    }
    return this.#errors.size > known;
  }
}

function placeOf({ at }: Pick<Diagnostic, "at">): string {
  return `${at?.file}:${at?.line}:${at?.column}`;
}
