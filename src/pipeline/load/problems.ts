import type { QName } from "../../runtime/xml/index.js";
import { type Diagnostic, inReadingOrder, InputError } from "../../support/diagnostics.js";
import { followedBy } from "../../support/suggest.js";
import { expandedName } from "./tree.js";

type Placed = Pick<Diagnostic, "at">;

/** Gathers the faults of one run, and remembers what was lost to them so that each is reported once. */
export class Problems {
  readonly #errors: Diagnostic[] = [];
  readonly #warnings: Diagnostic[] = [];
  readonly #clues: Diagnostic[] = [];
  readonly #missingImports = new Map<string, { error: Diagnostic; warning: Diagnostic }[]>();
  readonly #openings = new Map<string, Diagnostic>();
  readonly #lostNamespaces = new Set<string | undefined>();
  readonly #lostNames = new Set<string>();
  readonly #skippedNames = new Set<string>();

  /** Whether there is an error that the rules of XSD 1.1 might not see. */
  mayNeedXsd11 = false;

  /** `unresolved: "any"` */
  readonly isTolerant: boolean;

  constructor(unresolved?: "error" | "any") {
    this.isTolerant = unresolved === "any";
  }

  get count(): number {
    return this.#errors.length + this.#warnings.length;
  }

  get errors(): readonly Diagnostic[] {
    return this.#errors;
  }

  get errorCount(): number {
    return this.#errors.length;
  }

  /** Returns `undefined`, which throughout the loader stands for something whose fault has been reported. */
  error({ at }: Placed, message: string): undefined {
    this.#errors.push({ at, message });
  }

  /** A user sees this only after asking for XSD 1.0, as otherwise 1.1 is tried next. */
  needXsd11(place: Placed, what: string): undefined {
    this.mayNeedXsd11 = true;
    return this.error(place, `${what} is XSD 1.1, but XSD 1.0 was asked for`);
  }

  /** XSD 1.1 has more values than 1.0, such as the year zero. */
  refuseValue(place: Placed, message: string): undefined {
    this.mayNeedXsd11 = true;
    return this.error(place, message);
  }

  warn({ at }: Placed, message: string): void {
    this.#warnings.push({ at, message });
  }

  /** A warning that may explain an error, and so is shown beside errors too. */
  warnEvenOnFailure(place: Placed, message: string): void {
    this.warn(place, message);
    this.#clues.push({ at: place.at, message });
  }

  /** A fault that `unresolved: "any"` gets past: a warning of what was `done`, or else an error that offers the `way`. */
  tolerates(place: Placed, fault: string, way: string, done: string): boolean {
    if (this.isTolerant) this.warn(place, `${done}: ${fault}`);
    else this.error(place, followedBy(fault, `--unresolved any ${way}`));
    return this.isTolerant;
  }

  /** An import that led nowhere: a warning, unless a name of its namespace turns out to be needed. */
  missImport(namespace: string, { at }: Placed, error: string, warning: string): void {
    const imports = this.#missingImports.get(namespace) ?? [];
    imports.push({ error: { at, message: error }, warning: { at, message: warning } });
    this.#missingImports.set(namespace, imports);
  }

  /** Lets the names that a namespace lacks stay open. The warning is given if any does. */
  mayLeaveOpen(namespace: string, { at }: Placed, message: string): void {
    if (!this.#openings.has(namespace)) this.#openings.set(namespace, { at, message });
  }

  /** The same, with the warning in any case. */
  leaveOpen(namespace: string, place: Placed, message: string): void {
    this.mayLeaveOpen(namespace, place, message);
    this.warn(place, message);
  }

  /** The namespaces that may be left open. */
  missing(): string[] {
    return [...this.#openings.keys()];
  }

  /** Whether a name that this namespace lacks is left open. */
  leavesOpen(namespace: string): boolean {
    const warning = this.#openings.get(namespace);
    if (!warning) return false;
    if (!this.#warnings.includes(warning)) this.#warnings.push(warning);
    this.#missingImports.delete(namespace);
    return true;
  }

  /** Notes that a definition was skipped with a warning, so that references to it need none. */
  skipName({ namespace, local }: QName): void {
    this.#skippedNames.add(expandedName(namespace, local));
  }

  wasSkipped({ namespace, local }: QName): boolean {
    return this.#skippedNames.has(expandedName(namespace, local));
  }

  /** Notes that a file of this namespace, or of an unknown one, could not be read. */
  loseNamespace(namespace: string | undefined): void {
    this.#lostNamespaces.add(namespace);
  }

  /** Notes that a definition was too faulty to keep. */
  loseName(local: string): void {
    this.#lostNames.add(local);
  }

  /** Whether another fault accounts for a name being unknown. A missing import that does becomes an error. */
  explains(namespace: string, local: string): boolean {
    const imports = this.#missingImports.get(namespace);
    if (imports) {
      for (const { error } of imports) this.#errors.push(error);
      this.#missingImports.delete(namespace);
      this.loseNamespace(namespace);
    }
    const lost = this.#lostNamespaces;
    return lost.has(namespace) || lost.has(undefined) || this.#lostNames.has(local);
  }

  /** The warnings. @throws InputError if there was any error. */
  conclude(): Diagnostic[] {
    if (this.#errors.length > 0) throw new InputError(inReadingOrder([...this.#errors, ...this.#clues]));
    const unused = [...this.#missingImports.values()].flat().map(({ warning }) => warning);
    return inReadingOrder([...this.#warnings, ...unused]);
  }
}
