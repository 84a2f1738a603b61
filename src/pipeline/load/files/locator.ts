import path from "node:path";
import { pathToFileURL } from "node:url";
import { displayPath } from "../../../support/diagnostics.js";
import { describeNamespace, type Tag } from "../tree.js";
import { absolute, type Catalogs } from "./catalog.js";
import { describeAbsence, fileNamesOf, ignoringCase, isRemote, pathsOf } from "./locations.js";
import type { FileReader } from "./reader.js";
import { isWsdl, type Reference, schemasIn, targetOf } from "./references.js";

export type Located =
  | { readonly kind: "file"; readonly file: string }
  /** An input of the right namespace, which may well be another part of that namespace than the one meant. */
  | { readonly kind: "guess"; readonly file: string; readonly message: string }
  /** `local`: the location names a file on this machine, so nothing else can be what was meant. */
  | { readonly kind: "missing"; readonly local: boolean; readonly message: string };

/** Finds the file that a reference means, on the disk alone. */
export class Locator {
  readonly #reader: FileReader;
  readonly #catalogs: Catalogs;
  readonly #inputs: ReadonlyMap<string, Tag>;

  /** `inputs` holds the roots of the files that the user named. */
  constructor(reader: FileReader, catalogs: Catalogs, inputs: ReadonlyMap<string, Tag>) {
    this.#reader = reader;
    this.#catalogs = catalogs;
    this.#inputs = inputs;
  }

  locate(reference: Reference, from: string): Located {
    const { location, namespace } = reference;
    const mapped = location === undefined ? undefined : this.#mapped(location, from);
    const paths = location === undefined ? [] : pathsOf(location, from);
    const byNamespace = reference.kind === "import" ? this.#catalogs.resolve(namespace) : undefined;
    for (const file of [mapped, ...paths, byNamespace]) {
      if (file && this.#reader.exists(file)) return { kind: "file", file };
    }
    for (const exact of paths) {
      const file = ignoringCase(exact);
      if (file && this.#reader.exists(file)) return { kind: "file", file };
    }
    if (location === undefined) {
      const message = `no schema was given for ${describeNamespace(namespace)}`;
      return missing(false, `${message}: add its file to the inputs, or give its location here`);
    }
    const lead = `cannot find ${JSON.stringify(location)}`;
    if (mapped)
      return missing(true, `${lead}: a catalog maps it to ${displayPath(mapped)}, which is not a file`);
    if (!isRemote(location)) return missing(true, `${lead}: ${describeAbsence(paths.at(-1) ?? from, from)}`);
    const standIn = this.#standIn(reference, location, from);
    if (standIn) return standIn;
    return missing(
      false,
      `${lead}, and the network is not used: add the file for ${describeNamespace(namespace)} to the inputs, ` +
        `map the location with --catalog, or save a copy with "xsdgen pull"`,
    );
  }

  #mapped(location: string, from: string): string | undefined {
    const origin = this.#catalogs.originOf(from);
    const spellings = [absolute(location, origin), location, absolute(location, pathToFileURL(from).href)];
    return spellings.map((spelling) => spelling && this.#catalogs.resolve(spelling)).find(Boolean);
  }

  /** A saved copy of a remote file: an input of its namespace, or else a file of its name beside the inputs. */
  #standIn(reference: Reference, location: string, from: string): Located | undefined {
    const { kind } = reference;
    const names = fileNamesOf(location);
    const inputs = [...this.#inputs].filter(([file, root]) => file !== from && supplies(root, reference));
    const [input] = inputs.find(([file]) => names.includes(path.basename(file))) ?? inputs[0] ?? [];
    // Every part of an including schema has its namespace, so there the name says more than the namespace does.
    if (input && kind === "import") return { kind: "file", file: input };
    for (const folder of new Set([from, ...this.#inputs.keys()].map((file) => path.dirname(file)))) {
      for (const file of names.map((name) => path.join(folder, name))) {
        if (file === from || !this.#reader.exists(file)) continue;
        const root = this.#reader.read(file);
        const fits = !root || supplies(root, reference) || (kind !== "import" && !targetOf(root));
        if (fits) return { kind: "file", file };
      }
    }
    if (!input || kind === "redefine") return undefined;
    if (kind === "wsdl") return { kind: "file", file: input };
    const message = `took ${displayPath(input)} for ${JSON.stringify(location)}, as it has the same namespace`;
    return this.#inputs.has(from) ? { kind: "guess", file: input, message } : undefined;
  }
}

function missing(local: boolean, message: string): Located {
  return { kind: "missing", local, message };
}

function supplies(root: Tag, { kind, namespace }: Reference): boolean {
  if (kind !== "import" && isWsdl(root)) return kind === "wsdl" && targetOf(root) === namespace;
  return schemasIn(root).some((schema) => targetOf(schema) === namespace);
}
