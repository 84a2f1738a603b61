import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { XML } from "../../../runtime/xml/index.js";
import type { Problems } from "../problems.js";
import { expandedName, type Tag, token } from "../tree.js";
import type { FileReader } from "./reader.js";

export const CATALOG = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** Maps `from` to the URL `to`; a rewrite maps whatever starts with it. */
interface Entry {
  readonly from: string;
  readonly to: string;
  readonly rewrite: boolean;
}

const ENTRY_ATTRIBUTES: ReadonlyMap<string, readonly [from: string, to: string]> = new Map([
  ["system", ["systemId", "uri"]],
  ["uri", ["name", "uri"]],
  ["rewriteSystem", ["systemIdStartString", "rewritePrefix"]],
  ["rewriteURI", ["uriStartString", "rewritePrefix"]],
]);

/** OASIS XML catalogs, in the order in which they are asked. */
export class Catalogs {
  readonly #reader: FileReader;
  readonly #problems: Problems;
  readonly #entries = new Map<Tag, Entry[]>();
  readonly #origins = new Map<string, string>();

  constructor(reader: FileReader, problems: Problems) {
    this.#reader = reader;
    this.#problems = problems;
  }

  /** Adds a folder's catalog.xml, unless that is only some document of this name. */
  discover(folder: string): void {
    const file = path.join(folder, "catalog.xml");
    if (this.#reader.mentions(file, CATALOG)) this.add(file);
  }

  add(file: string): void {
    const root = this.#reader.read(file);
    if (!root || this.#entries.has(root)) return;
    if (root.namespace !== CATALOG || root.local !== "catalog") {
      this.#problems.error(root, `this is not an OASIS catalog: expected <catalog xmlns="${CATALOG}">`);
      return;
    }
    const entries: Entry[] = [];
    const next: string[] = [];
    this.#gather(root, pathToFileURL(file).href, entries, next);
    this.#entries.set(root, entries);
    for (const other of next) this.add(other);
  }

  /** The file for a location. In each catalog an exact entry wins, then the longest rewrite (section 7.2.2). */
  resolve(location: string): string | undefined {
    const wanted = normalize(location);
    for (const entries of this.#entries.values()) {
      const entry =
        entries.find(({ from, rewrite }) => !rewrite && from === wanted) ??
        entries
          .filter(({ from, rewrite }) => rewrite && wanted.startsWith(from))
          .toSorted((a, b) => b.from.length - a.from.length)[0];
      if (entry) return fileOf(entry.to + wanted.slice(entry.from.length));
    }
    return undefined;
  }

  /** The URL that a file is the copy of, against which its relative locations were written. */
  originOf(file: string): string | undefined {
    return this.#origins.get(file);
  }

  #gather(tag: Tag, outerBase: string, entries: Entry[], next: string[]): void {
    if (tag.namespace !== CATALOG) return;
    const base = absolute(token(tag, expandedName(XML, "base")), outerBase) ?? outerBase;
    const names = ENTRY_ATTRIBUTES.get(tag.local);
    if (names) {
      const from = token(tag, names[0]);
      const to = absolute(token(tag, names[1]), base);
      if (from === undefined || to === undefined) {
        this.#problems.error(tag, `<${tag.local}> needs "${names[0]}" and "${names[1]}" attributes`);
        return;
      }
      const rewrite = tag.local.startsWith("rewrite");
      entries.push({ from: normalize(from), to, rewrite });
      const file = fileOf(to);
      if (file && !rewrite && !this.#origins.has(file)) this.#origins.set(file, from);
    } else if (tag.local === "nextCatalog") {
      const file = fileOf(absolute(token(tag, "catalog"), base) ?? "");
      if (file) next.push(file);
      else this.#problems.warn(tag, "skipped a nextCatalog that is not a local file");
    }
    for (const child of tag.children) this.#gather(child, base, entries, next);
  }
}

/** A location as an absolute URL without a fragment, if it can be one. */
export function absolute(location: string | undefined, base?: string): string | undefined {
  if (location === undefined || !URL.canParse(location, base)) return undefined;
  return new URL(location, base).href.replace(/#.*/s, "");
}

/** The path of a `file:` URL. */
export function fileOf(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** One spelling for locations that differ only in their escapes (section 6.3). */
function normalize(location: string): string {
  return absolute(location) ?? location.replaceAll("\\", "/").replaceAll(" ", "%20");
}
