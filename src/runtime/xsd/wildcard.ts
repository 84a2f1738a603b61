import type { WildcardDef } from "../table/definitions.js";
import type { SchemaFile } from "./schema-file.js";
import type { Attributes } from "./tag.js";

/** The file that can spell a wildcard: `##other` excludes the target namespace of the file that it stands in. */
export function homeOfWildcard(file: SchemaFile, { not }: WildcardDef): SchemaFile {
  return not?.length ? file.set.fileOf(not.find(Boolean) ?? "") : file;
}

/** For the file that `homeOfWildcard` names. */
export function wildcardAttributes(file: SchemaFile, { only, not, process }: WildcardDef): Attributes {
  const listed = only?.map((uri) =>
    uri === "" ? "##local" : uri === file.namespace ? "##targetNamespace" : uri,
  );
  return {
    namespace: not?.length ? "##other" : listed?.join(" "),
    processContents: process === "strict" ? undefined : process,
  };
}
