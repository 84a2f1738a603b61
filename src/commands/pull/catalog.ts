import { readFile } from "node:fs/promises";
import { unescape } from "node:querystring";
import { CATALOG } from "../../pipeline/load/files/catalog-entries.js";
import { childrenNamed, parseTree, token } from "../../pipeline/load/tree.js";
import { XmlError } from "../../runtime/base/index.js";
import { escapeAttribute } from "../../runtime/xml/index.js";
import { displayPath, InputError } from "../../support/diagnostics.js";
import { isPulledName } from "./file-names.js";

const HEADER =
  "<!-- Written by xsdgen pull, which will rewrite it. Keep entries of your own in another catalog. -->";

/** File names by URL. A file's first URL is the one that its relative locations are resolved against. */
export type PulledFiles = ReadonlyMap<string, string>;

/** Tools differ in whether they look a schema up as a system identifier or as a URI, so it is listed as both. */
export function printCatalog(files: PulledFiles): string {
  const entries = [...files].flatMap(([url, name]) => [
    `  <system systemId="${escapeAttribute(url)}" uri="${encodeURI(name)}"/>`,
    `  <uri name="${escapeAttribute(url)}" uri="${encodeURI(name)}"/>`,
  ]);
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, HEADER, `<catalog xmlns="${CATALOG}">`, ...entries, "</catalog>", ""].join("\n");
}

/** What earlier pulls saved. @throws InputError if the file is someone else's. */
export async function readCatalog(file: string): Promise<PulledFiles> {
  const text = await readFile(file, "utf8");
  if (!text.includes(HEADER)) {
    throw new InputError(
      `${displayPath(file)} was not written by xsdgen pull: move it, or choose another folder`,
    );
  }
  try {
    const entries = childrenNamed(parseTree(text), "system").map(
      (tag) => [token(tag, "systemId") ?? "", unescape(token(tag, "uri") ?? "")] as const,
    );
    return new Map(entries.filter(([, name]) => isPulledName(name)));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const at = { file, line: error.line ?? 1, column: error.column ?? 1 };
    throw new InputError([{ at, message: error.reason }]);
  }
}
