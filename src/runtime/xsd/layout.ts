import { DistinctNames } from "./distinct.js";
import type { SchemaFile } from "./schema-file.js";
import type { SchemaSet } from "./schema-set.js";

/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
const MAX_STEM_LENGTH = 60;

/** The files, the main one first, which gains an import for each that it would not reach otherwise. */
export function linkFiles(set: SchemaSet, mainNamespaces: readonly string[]): SchemaFile[] {
  const files = [...set.files.values()];
  const ranked = files
    .map((file) => ({ file, reach: reachOf(file).size, roots: rootCount(file) }))
    .sort((a, b) => Math.sign(b.roots) - Math.sign(a.roots) || b.reach - a.reach || b.roots - a.roots)
    .map(({ file }) => file);
  const main = ranked.find((file) => mainNamespaces.includes(file.namespace)) ?? ranked[0] ?? set.fileOf("");

  let reached = reachOf(main);
  for (const file of ranked) {
    if (reached.has(file)) continue;
    main.imports.add(file.namespace);
    reached = reachOf(main);
  }
  return [main, ...files.filter((file) => file !== main)];
}

/** A file name for each namespace, taken from its prefix and safe on every file system. */
export function nameFiles(files: readonly SchemaFile[]): Map<string, string> {
  const stems = new DistinctNames();
  return new Map(files.map((file) => [file.namespace, `${stems.claim(stemOf(file))}.xsd`]));
}

function stemOf({ set, namespace }: SchemaFile): string {
  const prefix = namespace === "" ? "" : set.prefixOf(namespace);
  const stem = prefix.replace(/[^\w-]+/g, "").slice(0, MAX_STEM_LENGTH);
  return stem === "" ? "schema" : DEVICE.test(stem) ? `${stem}_` : stem;
}

function rootCount(file: SchemaFile): number {
  return file.components.filter((component) => component.name === "xs:element").length;
}

function reachOf(start: SchemaFile): Set<SchemaFile> {
  const reached = new Set([start]);
  for (const file of reached) {
    for (const namespace of file.imports) reached.add(file.set.files.get(namespace) ?? file);
  }
  return reached;
}
