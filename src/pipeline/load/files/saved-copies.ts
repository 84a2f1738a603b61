/** Where people keep their copy of a remote file, when no catalog says. */
import path from "node:path";
import { globSync } from "tinyglobby";
import { groupBy } from "../../../runtime/base/index.js";
import { displayPath } from "../../../support/diagnostics.js";
import { compareText } from "../../../support/order.js";
import type { Tag } from "../tree.js";
import { fileNamesOf, sharedEnding } from "./locations.js";
import type { FileReader } from "./reader.js";
import { isSchema, isWsdl, type Reference, schemasIn, targetOf } from "./references.js";

export interface Found {
  readonly file: string;
  /** Why it may not be the file that was meant. */
  readonly doubt?: string | undefined;
}

export class SavedCopies {
  /** Those of the inputs. */
  readonly folders: readonly string[];
  readonly #reader: FileReader;
  readonly #inputs: ReadonlyMap<string, Tag>;
  #below: ReadonlyMap<string, readonly string[]> | undefined;

  /** `inputs` holds the roots of the files that the user named. */
  constructor(reader: FileReader, inputs: ReadonlyMap<string, Tag>) {
    this.#reader = reader;
    this.#inputs = inputs;
    this.folders = foldersOf(inputs.keys());
  }

  /** An input of the location's namespace, or else a file of its name beside the inputs. */
  find(reference: Reference, location: string, from: string): Found | undefined {
    const { kind } = reference;
    const names = fileNamesOf(location);
    const inputs = [...this.#inputs].filter(([file, root]) => file !== from && supplies(root, reference));
    const [input] = inputs.find(([file]) => names.includes(path.basename(file))) ?? inputs[0] ?? [];
    // Every part of an including schema has its namespace, so there the name says more than the namespace does.
    if (input && kind === "import") return { file: input };
    for (const folder of foldersOf([from, ...this.#inputs.keys()])) {
      for (const file of names.map((name) => path.join(folder, name))) {
        if (file === from || !this.#reader.exists(file)) continue;
        const root = this.#reader.read(file);
        if (!root || fits(root, reference)) return { file };
      }
    }
    if (kind === "import") return undefined;
    const below = this.findBelow(reference, location, from);
    if (below || !input || kind === "redefine" || kind === "override") return below;
    if (kind === "wsdl") return { file: input };
    const doubt = `took ${displayPath(input)} for ${JSON.stringify(location)}, as it has the same namespace`;
    return this.#inputs.has(from) ? { file: input, doubt } : undefined;
  }

  /** A file of the location's name and namespace at any depth: the one whose path is most like the location. */
  findBelow(reference: Reference, location: string, from: string): Found | undefined {
    const byName = (this.#below ??= groupBy(filesBelow(this.folders), (file) => path.basename(file)));
    const likeness = (file: string): number => sharedEnding(location, file);
    const [file, ...others] = fileNamesOf(location)
      .flatMap((name) => byName.get(name) ?? [])
      .filter((each) => {
        const root = each === from ? undefined : this.#reader.peek(each).root;
        return root !== undefined && (isSchema(root) || isWsdl(root)) && fits(root, reference);
      })
      .toSorted((a, b) => likeness(b) - likeness(a));
    if (file === undefined) return undefined;
    const rival = others.find((other) => likeness(other) === likeness(file));
    const doubt =
      rival &&
      `took ${displayPath(file)} for ${JSON.stringify(location)}, though ${displayPath(rival)} fits too: ` +
        "map the location with --catalog to choose";
    return { file, doubt };
  }
}

function foldersOf(files: Iterable<string>): string[] {
  return [...new Set([...files].map((file) => path.dirname(file)))];
}

/** As for a folder of inputs, hidden folders and `node_modules` are left out. */
function filesBelow(folders: readonly string[]): string[] {
  const outermost = folders.filter((folder) => !folders.some((other) => folder.startsWith(other + path.sep)));
  return outermost
    .flatMap((cwd) =>
      globSync("**", { cwd, ignore: "**/node_modules/**" }).map((file) => path.join(cwd, file)),
    )
    .toSorted(compareText);
}

/** A chameleon fits any includer. */
function fits(root: Tag, reference: Reference): boolean {
  return supplies(root, reference) || (reference.kind !== "import" && !targetOf(root));
}

function supplies(root: Tag, { kind, namespace }: Reference): boolean {
  if (kind !== "import" && isWsdl(root)) return kind === "wsdl" && targetOf(root) === namespace;
  return schemasIn(root).some((schema) => targetOf(schema) === namespace);
}
