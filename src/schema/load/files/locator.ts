import { readdir } from "node:fs/promises";
import path from "node:path";
import { unescape } from "node:querystring";
import { pathToFileURL } from "node:url";
import { displayPath } from "../../../diagnostics.js";
import { didYouMean } from "../../../suggest.js";
import { compareText } from "../order.js";
import { describeNamespace, type Tag } from "../tree.js";
import { absolute, type Catalogs, fileOf } from "./catalog.js";
import type { FileReader } from "./reader.js";
import { isWsdl, type Reference, schemasIn, targetOf } from "./references.js";

export type Located =
  | { readonly kind: "file"; readonly file: string }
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

  async locate(reference: Reference, from: string): Promise<Located> {
    const { location, namespace } = reference;
    const mapped = location === undefined ? undefined : this.#mapped(location, from);
    const paths = location === undefined ? [] : pathsOf(location, from);
    const byNamespace = reference.kind === "import" ? this.#catalogs.resolve(namespace) : undefined;
    for (const file of [mapped, ...paths, byNamespace]) {
      if (file && (await this.#reader.exists(file))) return { kind: "file", file };
    }
    if (location === undefined) {
      const message = `no schema was given for ${describeNamespace(namespace)}`;
      return missing(false, `${message}: add its file to the inputs, or give its location here`);
    }
    const lead = `cannot find ${JSON.stringify(location)}`;
    if (mapped)
      return missing(true, `${lead}: a catalog maps it to ${displayPath(mapped)}, which is not a file`);
    if (!isRemote(location)) return missing(true, `${lead}: ${await describeAbsence(paths.at(-1) ?? from)}`);
    const file = await this.#standIn(reference, fileNamesOf(location), from);
    if (file) return { kind: "file", file };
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
  async #standIn(reference: Reference, names: readonly string[], from: string): Promise<string | undefined> {
    const inputs = [...this.#inputs].filter(([file, root]) => file !== from && supplies(root, reference));
    const input = inputs.find(([file]) => names.includes(path.basename(file))) ?? inputs[0];
    // Every part of an including schema has its namespace, so there the name says more than the namespace does.
    if (input && reference.kind === "import") return input[0];
    for (const folder of new Set([from, ...this.#inputs.keys()].map((file) => path.dirname(file)))) {
      for (const file of names.map((name) => path.join(folder, name))) {
        if (file === from || !(await this.#reader.exists(file))) continue;
        const root = await this.#reader.read(file);
        if (!root || supplies(root, reference) || (reference.kind !== "import" && !targetOf(root)))
          return file;
      }
    }
    return reference.kind === "wsdl" || reference.location?.includes("?") ? input?.[0] : undefined;
  }
}

function missing(local: boolean, message: string): Located {
  return { kind: "missing", local, message };
}

function supplies(root: Tag, { kind, namespace }: Reference): boolean {
  if (kind !== "import" && isWsdl(root)) return kind === "wsdl" && targetOf(root) === namespace;
  return schemasIn(root).some((schema) => targetOf(schema) === namespace);
}

/** On a server, or on the drive of whoever wrote the schema. */
function isRemote(location: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})|\?/i.test(location);
}

/** A location may be a path as it stands or a URI, with either kind of slash. */
function pathsOf(location: string, from: string): string[] {
  const slashed = location.replaceAll("\\", "/");
  if (slashed.startsWith("//")) return [];
  if (/^[a-z][a-z\d+.-]+:/i.test(slashed)) {
    const file = /^file:(?!\/\/(?!\/|localhost\/))/i.test(slashed) ? fileOf(slashed) : undefined;
    return file ? [file] : [];
  }
  const spellings = new Set([slashed, unescape(slashed.replace(/#.*/s, ""))]);
  return [...spellings].map((spelling) => path.resolve(path.dirname(from), spelling));
}

/** The names under which people save a remote file. `Service.svc?xsd=xsd0` is commonly `xsd0.xsd`. */
function fileNamesOf(location: string): string[] {
  const [address = "", query] = location.replace(/#.*/s, "").split("?");
  const last = (text: string): string => unescape(text).split(/[/\\]/).at(-1) ?? "";
  const value = last(query?.split("=").at(-1) ?? "");
  const names = query === undefined ? [last(address)] : [last(`${address}?${query}`), value, last(address)];
  return names
    .filter(Boolean)
    .flatMap((name) => (/\.(?:xsd|wsdl)$/i.test(name) ? name : [name, `${name}.xsd`]));
}

async function describeAbsence(file: string): Promise<string> {
  const siblings = await readdir(path.dirname(file)).catch((): string[] => []);
  const hint = didYouMean(path.basename(file), siblings.toSorted(compareText));
  return `there is no file ${displayPath(file)}${hint}`;
}
