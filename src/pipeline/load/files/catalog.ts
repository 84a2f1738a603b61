/** Resolution by OASIS XML Catalogs 1.1, sections 7 and 8. */
import path from "node:path";
import { formatDiagnostic } from "../../../support/diagnostics.js";
import type { Problems } from "../problems.js";
import type { Tag } from "../tree.js";
import {
  CATALOG,
  type CatalogEntries,
  entriesOf,
  type Entry,
  holdsEntries,
  type Identifier,
  normalizePublicId,
  normalizeUri,
  unwrapPublicId,
} from "./catalog-entries.js";
import type { FileReader } from "./reader.js";
import { fileOf } from "./urls.js";

export interface Question {
  /** The spellings of one location. Tools differ in whether that is a system identifier or a URI, so it is both. */
  readonly locations: readonly string[];
  readonly publicId?: string | undefined;
  /** The setting where no catalog gives one (section 4.1.1). */
  readonly prefer: "public" | "system";
}

export interface Answer {
  readonly file: string;
  readonly entry: Entry;
}

/** The identifiers that are still looked for, normalised. */
type Search = Readonly<Record<Identifier, readonly string[]>> & Pick<Question, "prefer">;

const NOTHING = { system: [], uri: [], public: [] } as const;
const PRECEDENCE: readonly Entry["match"][] = ["exact", "rewrite", "suffix", "delegate"];
const NOT_A_CATALOG = `this is not an OASIS catalog: expected <catalog xmlns="${CATALOG}">`;

export class Catalogs {
  readonly #reader: FileReader;
  readonly #problems: Problems;
  /** The roots of those that the user named or that lie beside the inputs, in the order in which they are asked. */
  readonly #listed: Tag[] = [];
  readonly #contents = new Map<Tag, CatalogEntries>();
  /** The root of the catalog that a `nextCatalog` or a delegation leads to. */
  readonly #links = new Map<Tag, Tag>();
  readonly #origins = new Map<string, string>();

  constructor(reader: FileReader, problems: Problems) {
    this.#reader = reader;
    this.#problems = problems;
  }

  /** Adds a folder's catalog.xml, unless that is only some document of this name. */
  discover(folder: string): void {
    const file = path.join(folder, "catalog.xml");
    if (this.#reader.mentions(file, CATALOG)) return this.add(file);
    const { root } = this.#reader.peek(file);
    if (root && holdsEntries(root))
      this.#problems.warnEvenOnFailure(
        root,
        `skipped this catalog, which lacks its namespace: write <catalog xmlns="${CATALOG}">`,
      );
  }

  add(file: string): void {
    const root = this.#reader.read(file);
    if (!root) return;
    if (!isCatalog(root)) return this.#problems.error(root, NOT_A_CATALOG);
    this.#listed.push(root);
    this.#open(root, file);
  }

  resolve({ locations, publicId, prefer }: Question): Answer | undefined {
    const uris = locations.map(normalizeUri);
    // A `urn:publicid:` is a public identifier, whatever it is given as (sections 7.1.1 and 7.2.1).
    const wrapped = locations.flatMap((location) => unwrapPublicId(location) ?? []);
    const given = publicId ? [unwrapPublicId(publicId) ?? normalizePublicId(publicId)] : [];
    const system = wrapped.length > 0 ? [] : uris;
    return this.#search(
      this.#listed,
      { system, uri: uris, public: [...wrapped, ...given], prefer },
      new Set(),
    );
  }

  /** The URL that a file is the copy of, against which its relative locations were written. */
  originOf(file: string): string | undefined {
    return this.#origins.get(file);
  }

  #open(root: Tag, file: string): void {
    if (this.#contents.has(root)) return;
    const { entries, next } = entriesOf(root, file, this.#problems);
    this.#contents.set(root, { entries, next });
    for (const { identifier, match, from, to } of entries) {
      const copy = identifier !== "public" && match === "exact" ? fileOf(to) : undefined;
      if (copy && !this.#origins.has(copy)) this.#origins.set(copy, from);
    }
    for (const { tag, to } of [...entries.filter(({ match }) => match === "delegate"), ...next]) {
      this.#link(tag, fileOf(to)!);
    }
  }

  /** A catalog that another names, and that cannot be loaded, is passed over (section 8). */
  #link(tag: Tag, file: string): void {
    const { root, fault = { at: root?.at, message: NOT_A_CATALOG } } = this.#reader.peek(file);
    if (root && isCatalog(root)) {
      this.#links.set(tag, root);
      this.#open(root, file);
    } else {
      this.#problems.warn(
        tag,
        `skipped the catalog that this ${tag.local} names: ${formatDiagnostic(fault)}`,
      );
    }
  }

  /** Sections 7.1.2 and 7.2.2, side by side. `asked` holds the catalogs that have had this question. */
  #search(catalogs: readonly Tag[], question: Search, asked: Set<Tag>): Answer | undefined {
    let search = question;
    const waiting = [...catalogs];
    for (let root = waiting.shift(); root; root = waiting.shift()) {
      if (asked.has(root)) continue;
      asked.add(root);
      const { entries, next } = this.#contents.get(root)!;
      const matches = matchesAmong(entries, search);
      for (const { entry, url } of matches) {
        const { identifier } = entry;
        if (search[identifier].length === 0) continue;
        const file = entry.match === "delegate" ? undefined : fileOf(url);
        if (file) return { file, entry };
        if (entry.match !== "delegate") continue;
        // The delegates alone are asked, and about this one identifier. Where they fail, its resolution ends.
        const delegates = matches.flatMap((other) =>
          other.entry.identifier === identifier ? (this.#links.get(other.entry.tag) ?? []) : [],
        );
        const delegated = { ...search, ...NOTHING, [identifier]: search[identifier] };
        const answer = this.#search(delegates, delegated, new Set(asked));
        if (answer) return answer;
        search = identifier === "uri" ? { ...search, uri: [] } : { ...search, system: [], public: [] };
      }
      waiting.unshift(...next.flatMap(({ tag }) => this.#links.get(tag) ?? []));
    }
    return undefined;
  }
}

function isCatalog({ namespace, local }: Tag): boolean {
  return namespace === CATALOG && local === "catalog";
}

/** The entries of one catalog that match, the best first, each with the URL that it gives. */
function matchesAmong(entries: readonly Entry[], search: Search): { entry: Entry; url: string }[] {
  const matches = (["system", "uri", "public"] as const).flatMap((identifier) =>
    search[identifier].flatMap((id) =>
      entries
        .filter((entry) => entry.identifier === identifier && fits(entry, id) && isPreferred(entry, search))
        .map((entry) => ({
          entry,
          url: entry.match === "rewrite" ? entry.to + id.slice(entry.from.length) : entry.to,
        })),
    ),
  );
  return matches.toSorted(
    ({ entry: a }, { entry: b }) =>
      Number(a.identifier === "public") - Number(b.identifier === "public") ||
      PRECEDENCE.indexOf(a.match) - PRECEDENCE.indexOf(b.match) ||
      (a.match === "exact" ? 0 : b.from.length - a.from.length),
  );
}

function fits({ match, from }: Entry, id: string): boolean {
  return match === "exact" ? id === from : match === "suffix" ? id.endsWith(from) : id.startsWith(from);
}

/** Beside a system identifier, a public one counts only where it is preferred. */
function isPreferred(entry: Entry, search: Search): boolean {
  return (
    entry.identifier !== "public" ||
    search.system.length === 0 ||
    (entry.prefer ?? search.prefer) === "public"
  );
}
