import path from "node:path";
import { displayPath } from "../../../support/diagnostics.js";
import { compareText } from "../../../support/order.js";
import type { SchemaDocument } from "../document.js";
import type { FaultyDefinitions } from "../faulty-definitions.js";
import { isUniversal } from "../known-schemas.js";
import type { Problems } from "../problems.js";
import { checkSyntax } from "../syntax.js";
import { describeNamespace, type Tag } from "../tree.js";
import { Catalogs } from "./catalog.js";
import { Locator, type Miss } from "./locator.js";
import { reportMiss } from "./misses.js";
import { FileReader } from "./reader.js";
import {
  describeNonSchema,
  isSchema,
  isWsdl,
  type Reference,
  referencesOf,
  schemasIn,
  targetOf,
} from "./references.js";
import { type Found, SavedCopies } from "./saved-copies.js";
import { isFacade, namespacesNamedIn } from "./usage.js";

export interface LoadOptions {
  /** OASIS catalogs, asked before any catalog.xml beside the inputs. */
  readonly catalogs?: readonly string[] | undefined;
  /** Each key that is a namespace of the schemas gets its value as its prefix. */
  readonly rename?: ReadonlyMap<string, string> | undefined;
  /** `any` leaves open what nothing defines, as when a schema cannot be found. */
  readonly unresolved?: "error" | "any" | undefined;
  /** Whose rules apply. Without it the schemas decide. */
  readonly xsdVersion?: "1.0" | "1.1" | undefined;
  /** Hears of every file that is read or looked for. */
  readonly onFile?: ((file: string) => void) | undefined;
}

/** The WSDLs among the files. */
export interface WsdlFiles {
  readonly roots: readonly Tag[];
  /** The root of the file that each `wsdl:import` led to. */
  readonly imported: ReadonlyMap<Tag, Tag>;
}

interface OpenDocument extends SchemaDocument {
  readonly parts: Map<Tag, SchemaDocument>;
}

/** A reference that waits to be followed. Without a document, it is a WSDL's. */
interface Lead {
  readonly reference: Reference;
  readonly document?: OpenDocument;
  /** The root of the file that it stands in. */
  readonly fileRoot: Tag;
}

/** Gives what is sound of an `xs:schema` that supplies `namespace`. */
type Check = (schema: Tag, namespace: string) => Tag;

/** Every schema document that the files hold or lead to, in an order that does not depend on theirs. */
export function collectDocuments(
  files: readonly string[],
  options: LoadOptions,
  problems: Problems,
  faulty: FaultyDefinitions,
): { documents: SchemaDocument[]; wsdls: WsdlFiles } {
  const sorted = files.toSorted(compareText);
  const reader = new FileReader(problems, options.onFile);
  const catalogs = new Catalogs(reader, problems);
  for (const catalog of options.catalogs ?? []) catalogs.add(catalog);
  for (const folder of new Set(sorted.map((file) => path.dirname(file)))) catalogs.discover(folder);

  const inputs = new Map<string, Tag>();
  for (const file of sorted) {
    const root = reader.read(file);
    if (root) inputs.set(file, root);
    else problems.loseNamespace(undefined);
  }
  const roots = [...inputs.values()];
  const locator = new Locator(reader, catalogs, new SavedCopies(reader, inputs));
  const maySkip = problems.isTolerant && roots.some(isWsdl);
  const check: Check = (schema, namespace) =>
    checkSyntax(
      maySkip ? faulty.removeFrom(schema, namespace, problems) : schema,
      problems,
      options.xsdVersion,
    );
  const collector = new Collector(reader, locator, roots, problems, check);
  const documents = collector.collect();
  collector.reportMisses();
  return { documents, wsdls: collector.wsdls };
}

class Collector {
  readonly #reader: FileReader;
  readonly #locator: Locator;
  readonly #inputs: ReadonlySet<Tag>;
  readonly #problems: Problems;
  readonly #check: Check;
  readonly #opened = new Set<Tag>();
  readonly #imported = new Map<Tag, Tag>();
  /** By `xs:schema`, then by namespace. */
  readonly #documents = new Map<Tag, Map<string, OpenDocument>>();
  readonly #leads = new Set<Lead>();
  readonly #misses = new Map<Lead, Miss>();

  constructor(
    reader: FileReader,
    locator: Locator,
    inputs: readonly Tag[],
    problems: Problems,
    check: Check,
  ) {
    this.#reader = reader;
    this.#locator = locator;
    this.#inputs = new Set(inputs);
    this.#problems = problems;
    this.#check = check;
  }

  get wsdls(): WsdlFiles {
    return { roots: [...this.#opened].filter(isWsdl), imported: this.#imported };
  }

  collect(): SchemaDocument[] {
    // A folder of inputs holds its chameleons too, which are not meant to stand alone: their includers go first.
    for (const root of this.#inputs) if (targetOf(root)) this.#open(root);
    this.#followLeads();
    for (const root of this.#inputs) if (!this.#documents.has(root)) this.#open(root);
    this.#followLeads();
    this.#searchBelow();
    return [...this.#documents.values()].flatMap((byNamespace) => [...byNamespace.values()]);
  }

  reportMisses(): void {
    if (this.#misses.size === 0) return;
    const loaded = this.#namespaces();
    const inWsdls = namespacesNamedIn([...this.#opened].filter(isWsdl));
    const used = namespacesNamedIn(this.#opened);
    for (const [{ reference, fileRoot }, miss] of this.#misses) {
      const { namespace } = reference;
      const vital = isFacade(fileRoot) || inWsdls.has(namespace);
      reportMiss(
        reference,
        miss,
        { vital, supplied: loaded.has(namespace), isUsed: used.has(namespace) },
        this.#problems,
      );
    }
  }

  #namespaces(): Set<string> {
    return new Set([...this.#documents.values()].flatMap((byNamespace) => [...byNamespace.keys()]));
  }

  /** It comes last, since a subfolder may hold another version of a namespace that some location leads to. */
  #searchBelow(): void {
    const supplied = this.#namespaces();
    for (const [lead, { namedBy }] of this.#misses) {
      const { kind, namespace } = lead.reference;
      if (kind !== "import" || namedBy || supplied.has(namespace) || isUniversal(namespace)) continue;
      const found = this.#locator.locateBelow(lead.reference);
      if (!found) continue;
      this.#misses.delete(lead);
      this.#follow(lead, found);
      this.#followLeads();
    }
  }

  #open(root: Tag): void {
    if (this.#opened.has(root)) return;
    this.#opened.add(root);
    for (const schema of schemasIn(root)) this.#add(schema, targetOf(schema), root);
    if (isWsdl(root))
      for (const reference of referencesOf(root)) this.#leads.add({ reference, fileRoot: root });
  }

  #add(schema: Tag, namespace: string, fileRoot: Tag): SchemaDocument | undefined {
    if (!isSchema(schema)) {
      const fault = describeNonSchema(schema, this.#inputs.has(schema));
      // The operations of a WSDL can do without their types.
      if (!isWsdl(fileRoot)) this.#problems.error(schema, fault);
      else if (this.#problems.tolerates(schema, fault, "does without it", "skipped a schema"))
        return undefined;
      this.#problems.loseNamespace(undefined);
      return undefined;
    }
    const byNamespace = this.#documents.get(schema) ?? new Map<string, OpenDocument>();
    const known = byNamespace.get(namespace);
    if (known) return known;
    const root = this.#check(schema, namespace);
    const references = referencesOf(root, namespace);
    const document: OpenDocument = {
      root,
      namespace,
      chameleon: namespace !== targetOf(schema),
      input: this.#inputs.has(fileRoot),
      imports: new Set(references.filter(({ kind }) => kind === "import").map((each) => each.namespace)),
      parts: new Map(),
    };
    this.#documents.set(schema, byNamespace.set(namespace, document));
    for (const reference of references) this.#leads.add({ reference, document, fileRoot });
    return document;
  }

  #followLeads(): void {
    for (const lead of this.#leads) {
      this.#leads.delete(lead);
      const located = this.#locator.locate(lead.reference);
      if ("file" in located) this.#follow(lead, located);
      else this.#misses.set(lead, located);
    }
  }

  #follow({ reference, document }: Lead, { file, doubt }: Found): void {
    const { kind, tag, namespace } = reference;
    if (doubt) this.#problems.warn(tag, doubt);
    const unreadable = kind === "import" && this.#problems.isTolerant && this.#reader.peek(file).fault;
    if (unreadable) {
      const warning = `left the definitions in ${describeNamespace(namespace)} untyped: ${unreadable.message}`;
      return this.#problems.leaveOpen(namespace, unreadable, warning);
    }
    const root = this.#reader.read(file);
    if (!root) return this.#problems.loseNamespace(namespace);
    if (kind === "wsdl") this.#imported.set(tag, root);
    const isPart = kind === "include" || kind === "redefine" || kind === "override";
    const target = targetOf(root);
    if (isSchema(root) && kind !== "wsdl" && target !== namespace && !(isPart && !target)) {
      const hint = isPart ? "; use xs:import for another namespace" : "";
      const found = `${displayPath(file)} defines ${describeNamespace(target)}`;
      const fault = `${found}, but this xs:${kind} is for ${describeNamespace(namespace)}${hint}`;
      if (kind === "redefine" || kind === "override") this.#problems.error(tag, fault);
      else if (
        this.#problems.tolerates(tag, fault, "takes the file for what it is", "took the file for what it is")
      )
        return this.#open(root);
      this.#problems.loseNamespace(namespace);
      this.#problems.loseNamespace(target);
    } else if (isPart && isSchema(root)) {
      document?.parts.set(tag, this.#add(root, namespace, root)!);
    } else {
      this.#open(root);
    }
  }
}
