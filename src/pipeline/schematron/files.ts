/** Finds and reads the files of a rule set, on the disk alone. */
import path from "node:path";
import { memo } from "../../runtime/base/index.js";
import { XML } from "../../runtime/xml/index.js";
import { displayPath } from "../../support/diagnostics.js";
import { Catalogs } from "../load/files/catalog.js";
import { ignoringCase, isRemote, pathsOf } from "../load/files/locations.js";
import { FileReader } from "../load/files/reader.js";
import type { Problems } from "../load/problems.js";
import { expandedName, type Tag, token } from "../load/tree.js";
import { entityLocation, parseEntity, parseRuleFile } from "./entities.js";
import { everyTag, kindOf, label } from "./vocabulary.js";

export interface RuleFileOptions {
  /** OASIS catalogs, asked before any catalog.xml beside the rules. */
  readonly catalogs?: readonly string[] | undefined;
  /** Hears of every file that is read or looked for. */
  readonly onFile?: ((file: string) => void) | undefined;
}

const INCLUSIONS = ["include", "xi:include", "xsl:include", "xsl:import"];

/** A few files that each include the next twice would otherwise fill the memory. */
const MOST_ELEMENTS = 1_000_000;

export class RuleFiles {
  readonly #reader: FileReader;
  readonly #problems: Problems;
  readonly #catalogs: Catalogs;
  readonly #expanded = new Map<Tag, Tag>();
  /** How many elements each expanded one holds. */
  readonly #sizes = new Map<Tag, number>();
  /** The elements whose inclusions are being made. */
  readonly #open = new Set<Tag>();

  constructor(inputs: readonly string[], options: RuleFileOptions, problems: Problems) {
    this.#problems = problems;
    this.#reader = new FileReader(problems, options.onFile);
    this.#catalogs = new Catalogs(this.#reader, problems);
    for (const catalog of options.catalogs ?? []) this.#catalogs.add(catalog);
    for (const folder of new Set(inputs.map((file) => path.dirname(file)))) this.#catalogs.discover(folder);
  }

  /** The root of a file, with what it includes in place. */
  read(file: string): Tag | undefined {
    const root = this.#reader.read(file, parseRuleFile);
    return root && this.#expand(root);
  }

  /** The file at a location, which is tried relative to each of some files; or else why there is none. */
  locate(location: string, bases: readonly string[]): { file: string } | { problem: string } {
    const mapped = this.#catalogs.resolve({ locations: [location], prefer: "system" });
    const paths = mapped ? [mapped.file] : bases.flatMap((base) => pathsOf(location, base));
    const exists = (file: string | undefined): boolean => file !== undefined && this.#reader.exists(file);
    const file = paths.find(exists) ?? paths.map(ignoringCase).find(exists);
    if (file !== undefined) return { file };
    const reason =
      !mapped && isRemote(location)
        ? ", and the network is not used: save a copy, and map the location with --catalog"
        : `: there is no file ${displayPath(paths[0] ?? location)}`;
    return { problem: `cannot find ${JSON.stringify(location)}${reason}` };
  }

  #expand(tag: Tag): Tag {
    if (tag.children.length === 0) return tag;
    return memo(this.#expanded, tag, () => {
      this.#open.add(tag);
      const content = tag.content!.flatMap((part) =>
        typeof part === "string" ? part : this.#partsFor(part),
      );
      this.#open.delete(tag);
      const children = content.filter((part) => typeof part !== "string");
      const size = children.reduce((sum, child) => sum + (this.#sizes.get(child) ?? 1), 1);
      if (size > MOST_ELEMENTS) {
        this.#problems.error(tag, `with what it includes, this holds over ${MOST_ELEMENTS} elements`);
        return { ...tag, content: [], children: [] };
      }
      const expanded = { ...tag, content, children };
      this.#sizes.set(expanded, size);
      return expanded;
    });
  }

  /** What stands in an element's place: itself, or what it includes. */
  #partsFor(tag: Tag): readonly (string | Tag)[] {
    const entity = entityLocation(tag);
    if (entity !== undefined) return this.#contentOf(entity, tag);
    const isExtension = kindOf(tag) === "extends" && tag.attributes.has("href");
    if (!isExtension && !INCLUSIONS.includes(kindOf(tag))) return [this.#expand(tag)];
    const target = this.#targetOf(tag);
    if (!target) return [];
    if (this.#open.has(target)) {
      this.#problems.error(tag, `this ${label(tag)} leads back to itself`);
      return [];
    }
    const included = this.#expand(target);
    return isExtension || kindOf(included) === "schema" ? included.children : [included];
  }

  #contentOf(entity: string, reference: Tag): readonly (string | Tag)[] {
    const found = this.locate(entity, [reference.at!.file]);
    if ("problem" in found) return this.#problems.error(reference, found.problem) ?? [];
    const holder = this.#reader.read(found.file, (text, file) => parseEntity(text, file, reference));
    if (holder && this.#open.has(holder))
      return this.#problems.error(reference, "this entity leads back to itself") ?? [];
    return holder ? this.#expand(holder).content! : [];
  }

  #targetOf(tag: Tag): Tag | undefined {
    const problems = this.#problems;
    const href = token(tag, "href");
    if (href === undefined) return problems.error(tag, `${label(tag)} needs the attribute "href"`);
    if (token(tag, "parse") === "text") return problems.error(tag, 'parse="text" is not supported');
    const [location = "", id = token(tag, "xpointer")] = href.split("#");
    const found = location === "" ? tag.at! : this.locate(location, [tag.at!.file]);
    if ("problem" in found) return problems.error(tag, found.problem);
    const root = this.#reader.read(found.file, parseRuleFile);
    if (!root || !id) return root;
    const hasId = (each: Tag): boolean => (token(each, "id") ?? token(each, expandedName(XML, "id"))) === id;
    return (
      everyTag(root).find(hasId) ??
      problems.error(tag, `${displayPath(found.file)} has no element with the id ${JSON.stringify(id)}`)
    );
  }
}
