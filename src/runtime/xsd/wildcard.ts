import type { WildcardDef } from "../table/definitions.js";
import type { SchemaFile } from "./schema-file.js";
import type { Attributes } from "./tag.js";

/**
 * The file that can spell a wildcard: `##other` excludes the target namespace of the file that it stands in.
 * Under XSD 1.1 any file can, with `notNamespace`.
 */
export function homeOfWildcard(file: SchemaFile, { not }: WildcardDef): SchemaFile {
  return not?.length && !file.set.definitions.xsdVersion ? file.set.fileOf(not.find(Boolean) ?? "") : file;
}

/** For the file that `homeOfWildcard` names. */
export function wildcardAttributes(
  file: SchemaFile,
  { only, not = [], notNames, process }: WildcardDef,
): Attributes {
  const list = (uris: readonly string[]): string =>
    uris
      .map((uri) => (uri === "" ? "##local" : uri === file.namespace ? "##targetNamespace" : uri))
      .join(" ");
  const other = new Set(["", file.namespace]);
  const isOther = not.length === other.size && not.every((uri) => other.has(uri));
  const isListed = file.set.definitions.xsdVersion !== undefined && !isOther;
  return {
    ...(not.length === 0
      ? { namespace: only && list(only) }
      : isListed
        ? { notNamespace: list(not) }
        : { namespace: "##other" }),
    notQName: notNames?.map((name) => (name.startsWith("##") ? name : file.spell(name))).join(" "),
    processContents: process === "strict" ? undefined : process,
  };
}
