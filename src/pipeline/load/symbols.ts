import type { QName } from "../../runtime/xml/index.js";
import { displayPath } from "../../support/diagnostics.js";
import { partsOf, type SchemaDocument } from "./document.js";
import { fingerprint, testsOf } from "./fingerprint.js";
import { knownSchema, mayStayOpen } from "./known-schemas.js";
import { Overrides } from "./overrides.js";
import type { Problems } from "./problems.js";
import { childrenNamed, expandedName, type Tag, token } from "./tree.js";

/** XSD's symbol spaces: a name may be used once in each (part 1, section 2.5). */
export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation";

/** A global definition, not yet built. */
export interface Definition extends QName {
  readonly space: Space;
  readonly tag: Tag;
  readonly document: SchemaDocument;
  /** What it replaces, if it stands in an `xs:redefine`. */
  readonly redefines?: Definition | undefined;
  /** 1 for the original, and one more for each redefinition. */
  readonly generation: number;
}

const DEFINING = ["simpleType", "complexType", "element", "attribute", "group", "attributeGroup", "notation"];

/** The global definitions of a set of documents, by name. */
export class Symbols {
  /** Every definition in the user's files, those that were redefined included, and copies left out. */
  readonly declared: Definition[] = [];
  readonly #problems: Problems;
  readonly #current = new Map<string, Definition>();
  readonly #completed = new Set<string>();

  constructor(documents: readonly SchemaDocument[], problems: Problems) {
    this.#problems = problems;
    const overrides = new Overrides(documents, definitionsIn, problems);
    for (const document of documents) {
      for (const definition of definitionsIn(document.root, document))
        this.#declare(overrides.apply(definition));
    }
    // A redefinition builds on those inside the file that it names, which reach fewer files than it does.
    const redefinitions = documents
      .flatMap((document) =>
        childrenNamed(document.root, "redefine").map((tag) => ({
          definitions: definitionsIn(tag, document),
          reach: partsOf(document.parts.get(tag)).size,
        })),
      )
      .toSorted((a, b) => a.reach - b.reach);
    for (const definition of redefinitions.flatMap(({ definitions }) => definitions))
      this.#redefine(overrides.apply(definition));
    overrides.warnOfUnused();
  }

  get(space: Space, name: QName): Definition | undefined {
    const key = keyOf(space, name);
    if (!this.#current.has(key)) this.#complete(name.namespace);
    return this.#current.get(key);
  }

  all(): Definition[] {
    return [...this.#current.values()];
  }

  #declare(definition: Definition): void {
    const { space, local, tag } = definition;
    const first = this.#current.get(keyOf(space, definition));
    if (!first) return this.#enter(definition);
    const { file, line, column } = first.tag.at!;
    const place = `${displayPath(file)}:${line}:${column}`;
    if (isCopy(definition, first)) {
      // Whoever leaves assertions off can still use the schemas.
      if (testsOf(tag) === testsOf(first.tag)) return;
      return this.#problems.warn(
        tag,
        `${space} "${local}" is already defined, with other assertions, at ${place}: only those are checked`,
      );
    }
    const remedy = file === tag.at?.file ? "" : "; if these are two versions, generate each by itself";
    this.#problems.error(tag, `${space} "${local}" is already defined, differently, at ${place}${remedy}`);
  }

  #redefine(definition: Definition): void {
    const { space, namespace, local, tag } = definition;
    const redefines = this.get(space, definition);
    if (!redefines) {
      if (this.#problems.leavesOpen(namespace)) return;
      if (!this.#problems.explains(namespace, local)) {
        this.#problems.error(tag, `there is no ${space} "${local}" to redefine`);
      }
      this.#problems.loseName(local);
      return;
    }
    // The same change made again counts only if it is made on top of the first, rather than in a copy of its file.
    for (let older = redefines; older.redefines; older = older.redefines) {
      const isSame = isCopy(definition, older) && testsOf(tag) === testsOf(older.tag);
      if (isSame && !partsOf(definition.document).has(older.document)) return;
    }
    this.#enter({ ...definition, redefines, generation: redefines.generation + 1 });
  }

  #enter(definition: Definition): void {
    this.#current.set(keyOf(definition.space, definition), definition);
    this.declared.push(definition);
  }

  /** Adds what a known schema defines and the user's files do not. */
  #complete(namespace: string): void {
    if (this.#completed.has(namespace)) return;
    this.#completed.add(namespace);
    if (mayStayOpen(namespace) && this.#problems.missing().includes(namespace)) return;
    const document = knownSchema(namespace);
    for (const definition of document ? definitionsIn(document.root, document) : []) {
      const key = keyOf(definition.space, definition);
      if (!this.#current.has(key)) this.#current.set(key, definition);
    }
  }
}

function keyOf(space: Space, { namespace, local }: QName): string {
  return `${space} ${expandedName(namespace, local)}`;
}

export function definitionsIn(parent: Tag, document: SchemaDocument): Definition[] {
  return childrenNamed(parent, ...DEFINING).map((tag) => ({
    space: tag.local.endsWith("Type") ? "type" : (tag.local as Space),
    namespace: document.namespace,
    local: token(tag, "name")!,
    tag,
    document,
    generation: 1,
  }));
}

function isCopy(a: Definition, b: Definition): boolean {
  return fingerprint(a.tag, a.document) === fingerprint(b.tag, b.document);
}
