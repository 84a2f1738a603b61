import { pathToFileURL } from "node:url";
import { displayPath } from "../../../support/diagnostics.js";
import { describeNamespace, type Tag } from "../tree.js";
import type { Answer, Catalogs } from "./catalog.js";
import { describeAbsence, ignoringCase, isRemote, pathsOf } from "./locations.js";
import type { FileReader } from "./reader.js";
import type { Reference } from "./references.js";
import type { Found, SavedCopies } from "./saved-copies.js";
import { absolute, isHttp, urlAt } from "./urls.js";

export interface Miss {
  /** What named a file on this machine, if anything did. Then nothing else can be what was meant. */
  readonly namedBy?: "location" | "catalog";
  readonly problem: string;
  /** The ways to supply the file. */
  readonly remedies: readonly string[];
}

/** Finds the file that a reference means, on the disk alone. */
export class Locator {
  readonly #reader: FileReader;
  readonly #catalogs: Catalogs;
  readonly #copies: SavedCopies;

  constructor(reader: FileReader, catalogs: Catalogs, copies: SavedCopies) {
    this.#reader = reader;
    this.#catalogs = catalogs;
    this.#copies = copies;
  }

  locate(reference: Reference): Found | Miss {
    const { kind, location, namespace, tag } = reference;
    const from = tag.at!.file;
    const locations = location === undefined ? [] : this.#spellingsOf(tag, location, from);
    // As in XJC, an import's namespace is its public identifier.
    const publicId = kind === "import" ? namespace : undefined;
    const mapped = this.#catalogs.resolve({ locations, publicId, prefer: "system" });
    if (mapped) return this.#obey(mapped, reference);

    const paths = location === undefined ? [] : pathsOf(location, from);
    // A saved file keeps the xml:base of its old home, so the plain location comes first.
    const based = location && tag.bases.length > 0 && urlAt(tag, location, pathToFileURL(from).href);
    const exact = [...paths, ...(based ? pathsOf(based, from) : [])].find((file) =>
      this.#reader.exists(file),
    );
    if (exact) return { file: exact };
    const byNamespace = publicId === undefined ? undefined : this.#byNamespace(publicId, locations);
    if (byNamespace) return this.#obey(byNamespace, reference);
    const inOtherCase = paths.map(ignoringCase).find((file) => file && this.#reader.exists(file));
    if (inOtherCase) return { file: inOtherCase };

    if (location === undefined) {
      const remedies = ["add its file to the inputs", "give its location here"];
      return { problem: `no schema was given for ${describeNamespace(namespace)}`, remedies };
    }
    if (isRemote(location))
      return (
        this.#copies.find(reference, location, from) ?? remoteMiss(reference, location, this.#copies.folders)
      );
    return localMiss(reference, "location", describeAbsence(paths.at(-1) ?? from, from));
  }

  /** A further search for a remote import, made only once it is known that no other file has its namespace. */
  locateBelow(reference: Reference): Found | undefined {
    const { location, tag } = reference;
    return location === undefined ? undefined : this.#copies.findBelow(reference, location, tag.at!.file);
  }

  #spellingsOf(tag: Tag, location: string, from: string): string[] {
    const origin = this.#catalogs.originOf(from);
    const spellings = [
      urlAt(tag, location, origin),
      absolute(location, origin),
      location,
      absolute(location, pathToFileURL(from).href),
    ];
    return [...new Set(spellings.filter((spelling) => spelling !== undefined))];
  }

  #byNamespace(namespace: string, locations: readonly string[]): Answer | undefined {
    const spellings = [namespace, absolute(namespace) ?? namespace];
    const asLocation = this.#catalogs.resolve({ locations: spellings, prefer: "system" });
    // A rewrite of a site's files matches the site's namespaces too, without meaning them.
    if (asLocation && (asLocation.entry.match !== "rewrite" || this.#reader.exists(asLocation.file))) {
      return asLocation;
    }
    return this.#catalogs.resolve({ locations, publicId: namespace, prefer: "public" });
  }

  /** A catalog's answer is final: some other file in place of a mistyped one would go unnoticed. */
  #obey({ file, entry }: Answer, reference: Reference): Found | Miss {
    const found = this.#reader.exists(file) ? file : ignoringCase(file);
    if (found && this.#reader.exists(found)) return { file: found };
    const { file: catalog, line } = entry.tag.at!;
    const place = `${displayPath(catalog)}:${line}`;
    return localMiss(
      reference,
      "catalog",
      `the catalog entry at ${place} maps it, but ${describeAbsence(file, catalog)}`,
    );
  }
}

function localMiss(
  { kind, location, namespace }: Reference,
  namedBy: "location" | "catalog",
  reason: string,
): Miss {
  const what =
    location === undefined ? `the schema for ${describeNamespace(namespace)}` : JSON.stringify(location);
  const remedies = [
    "put the file there",
    ...(kind === "import" ? [`add the file for ${describeNamespace(namespace)} to the inputs`] : []),
    namedBy === "catalog" ? "correct or remove that entry" : "map the location with --catalog",
  ];
  return { namedBy, problem: `cannot find ${what}: ${reason}`, remedies };
}

function remoteMiss(
  { kind, namespace }: Reference,
  location: string,
  [folder = "."]: readonly string[],
): Miss {
  const pull = `"xsdgen pull URL -o ${displayPath(folder)}"`;
  const remedies = [
    kind === "import"
      ? `add the file for ${describeNamespace(namespace)} to the inputs`
      : "add a file of that name to the inputs",
    "map the location with --catalog",
    ...(isHttp(location) ? [`save a copy with ${pull}`] : []),
    ...(/^[^:]*\?/.test(location) ? [`save this file anew, with all that it names, by ${pull}`] : []),
  ];
  return { problem: `cannot find ${JSON.stringify(location)}, and the network is not used`, remedies };
}
