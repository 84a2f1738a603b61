/** The entries of one catalog file (OASIS XML Catalogs 1.1, section 6). */
import { pathToFileURL } from "node:url";
import { unescape } from "node:querystring";
import { didYouMean } from "../../../support/suggest.js";
import type { Problems } from "../problems.js";
import { type Tag, token } from "../tree.js";
import { absolute, fileOf, urlAt } from "./urls.js";

export const CATALOG = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
const TR9401 = "urn:oasis:names:tc:entity:xmlns:tr9401:catalog";

/** What an entry maps: a system identifier, a URI reference or a public identifier. */
export type Identifier = "system" | "uri" | "public";

export interface Entry {
  readonly identifier: Identifier;
  readonly match: "exact" | "rewrite" | "suffix" | "delegate";
  /** The identifier, or its start or end, normalised. */
  readonly from: string;
  /** A `file:` URL: of the schema, of the start of its path, or of the catalog to ask. */
  readonly to: string;
  readonly prefer: string | undefined;
  readonly tag: Tag;
}

export interface CatalogEntries {
  readonly entries: Entry[];
  readonly next: Pick<Entry, "to" | "tag">[];
}

type Form = readonly [Identifier, Entry["match"], from: string, to: string];

const FORMS: ReadonlyMap<string, Form> = new Map([
  ["public", ["public", "exact", "publicId", "uri"]],
  ["system", ["system", "exact", "systemId", "uri"]],
  ["uri", ["uri", "exact", "name", "uri"]],
  ["rewriteSystem", ["system", "rewrite", "systemIdStartString", "rewritePrefix"]],
  ["rewriteURI", ["uri", "rewrite", "uriStartString", "rewritePrefix"]],
  ["systemSuffix", ["system", "suffix", "systemIdSuffix", "uri"]],
  ["uriSuffix", ["uri", "suffix", "uriSuffix", "uri"]],
  ["delegatePublic", ["public", "delegate", "publicIdStartString", "catalog"]],
  ["delegateSystem", ["system", "delegate", "systemIdStartString", "catalog"]],
  ["delegateURI", ["uri", "delegate", "uriStartString", "catalog"]],
]);

export function entriesOf(root: Tag, file: string, problems: Problems): CatalogEntries {
  const found: CatalogEntries = { entries: [], next: [] };

  function gather(tag: Tag, outerPrefer: string | undefined): void {
    if (tag.namespace === TR9401) problems.warn(tag, `skipped <${tag.local}>: it does not locate schemas`);
    if (tag.namespace === "" && holdsEntries(tag))
      problems.warnEvenOnFailure(
        tag,
        `skipped <${tag.local}>, which is in no namespace: add xmlns="${CATALOG}"`,
      );
    // Elements of other namespaces are ignored with all that they hold (section 6.5).
    if (tag.namespace !== CATALOG) return;
    const prefer = token(tag, "prefer") ?? outerPrefer;
    if (prefer !== outerPrefer && prefer !== "public" && prefer !== "system")
      problems.warn(tag, 'prefer must be "public" or "system", and is taken for "system"');
    const form = FORMS.get(tag.local);
    if (form) {
      const [identifier, match, fromName, toName] = form;
      const from = token(tag, fromName);
      if (from === undefined || !tag.attributes.has(toName)) {
        return problems.error(tag, `<${tag.local}> needs "${fromName}" and "${toName}" attributes`);
      }
      const to = targetOf(tag, toName);
      if (to) found.entries.push({ identifier, match, from: normalize(from, form), to, prefer, tag });
    } else if (tag.local === "nextCatalog") {
      const to = targetOf(tag, "catalog");
      if (to) found.next.push({ to, tag });
    } else if (tag.local !== "catalog" && tag.local !== "group") {
      const hint = didYouMean(tag.local, [...FORMS.keys(), "nextCatalog", "group"]);
      problems.warn(tag, `skipped <${tag.local}>, which is no catalog entry${hint}`);
    }
    for (const child of tag.children) gather(child, prefer);
  }

  function targetOf(tag: Tag, attribute: string): string | undefined {
    const location = token(tag, attribute);
    const url = location === undefined ? undefined : urlAt(tag, location, pathToFileURL(file).href);
    if (url !== undefined && fileOf(url) !== undefined) return url;
    problems.warn(tag, `skipped a ${tag.local} entry whose "${attribute}" is not a local file`);
    return undefined;
  }

  gather(root, undefined);
  return found;
}

/** Whether a tag is or holds what can only be meant as an entry, whatever its namespace. */
export function holdsEntries({ local, attributes, children }: Tag): boolean {
  if (local === "catalog" || local === "group") return children.some(holdsEntries);
  return attributes.has(local === "nextCatalog" ? "catalog" : (FORMS.get(local)?.[2] ?? ""));
}

function normalize(from: string, [identifier, match]: Form): string {
  if (identifier === "public") return unwrapPublicId(from) ?? normalizePublicId(from);
  // A whole URL may be tidied. A part may not: `http://exam` would gain a slash.
  return normalizeUri((match === "exact" && !from.includes("#") && absolute(from)) || from);
}

/** Section 6.2. */
export function normalizePublicId(id: string): string {
  return id.replaceAll(/[ \t\r\n]+/g, " ").trim();
}

/** One spelling for locations that differ only in their escapes (section 6.3), or in their slashes. */
export function normalizeUri(location: string): string {
  return location
    .replaceAll("\\", "/")
    .replaceAll(/[^!-~]|["<>^`{|}]/gu, encodeURIComponent)
    .replaceAll(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase());
}

/** The public identifier that a `urn:publicid:` stands for (section 6.4). */
export function unwrapPublicId(urn: string): string | undefined {
  const [, wrapped] = /^urn:publicid:(.*)/is.exec(urn) ?? [];
  if (wrapped === undefined) return undefined;
  const transcribed = wrapped.replaceAll("+", " ").replaceAll(":", "//").replaceAll(";", "::");
  return normalizePublicId(unescape(transcribed));
}
