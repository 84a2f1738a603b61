/** The named parts of one JSON Schema. Each is made once, and later than it is named, so that types may be recursive. */
import { memo } from "../base/records.js";
import type { Linker } from "../linked/linker.js";
import { Documentation } from "./documentation.js";
import { Dialect, isTrivial, type JsonSchema, type Target } from "./keywords.js";

interface Definition {
  readonly name: string;
  readonly make: () => JsonSchema;
  uses: number;
  /** Properties of an object that only some of its uses call for. */
  readonly extra: JsonSchema;
}

export class Definitions {
  readonly linker: Linker;
  readonly dialect: Dialect;
  readonly documentation: Documentation;
  readonly #bySubject = new Map<unknown, Definition>();
  readonly #names = new Set<string>();

  constructor(linker: Linker, target: Target) {
    this.linker = linker;
    this.dialect = new Dialect(target);
    this.documentation = new Documentation(linker);
  }

  /** A reference to the definition of a subject, such as a type. It gets about the name that is wished for. */
  refer(subject: unknown, wish: string, make: () => JsonSchema, extra: JsonSchema = {}): JsonSchema {
    const definition = memo(this.#bySubject, subject, () => ({
      name: this.#claim(wish),
      make,
      uses: 0,
      extra: {},
    }));
    definition.uses++;
    Object.assign(definition.extra, extra);
    return { $ref: this.#pointerTo(definition) };
  }

  /** The whole schema. Tools look for `type` and `properties` at its top, so the root's own definition is put there. */
  around(root: JsonSchema, title: string, description: string | undefined): JsonSchema {
    const made = new Map<Definition, JsonSchema>();
    // Making one definition adds those that it refers to.
    for (const definition of this.#bySubject.values()) made.set(definition, definition.make());
    for (const [{ extra }, schema] of made)
      if (!isTrivial(extra)) schema["properties"] = { ...extra, ...(schema["properties"] as JsonSchema) };
    const top = [...made.keys()].find((definition) => root["$ref"] === this.#pointerTo(definition));
    const body = (top && made.get(top)) ?? root;
    if (top?.uses === 1) made.delete(top);
    const { uri, definitions } = this.dialect;
    return {
      ...(uri && { $schema: uri }),
      title,
      ...("$ref" in body ? { allOf: [body] } : body),
      ...(description && { description }),
      ...(made.size > 0 && {
        [definitions]: Object.fromEntries([...made].map(([{ name }, schema]) => [name, schema])),
      }),
    };
  }

  #pointerTo({ name }: Definition): string {
    return `#/${this.dialect.definitions}/${name}`;
  }

  /** The names keep to the characters that OpenAPI allows for a component, none of which a pointer has to escape. */
  #claim(wish: string): string {
    const stem = wish.replace(/[^\w.-]/g, "_").replace(/^_+/, "") || "Type";
    let name = stem;
    for (let number = 2; this.#names.has(name); number++) name = `${stem}_${number}`;
    this.#names.add(name);
    return name;
  }
}
