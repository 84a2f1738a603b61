import {
  describeNonSchema,
  isSchema,
  isWsdl,
  type Reference,
  referencesOf,
  schemasIn,
  targetOf,
} from "../../pipeline/load/files/references.js";
import { urlAt } from "../../pipeline/load/files/urls.js";
import { isFacade, namespacesNamedIn } from "../../pipeline/load/files/usage.js";
import { needsNoDownload, needsNoFile } from "../../pipeline/load/known-schemas.js";
import { parseTree, type Tag } from "../../pipeline/load/tree.js";
import { memo, XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { settleCharset } from "./charset.js";
import { type Download, type Downloader, DownloadError, LimitError } from "./download.js";

export interface RemoteFile extends Download {
  readonly root: Tag;
  /** Other URLs that redirect to it. */
  readonly aliases: string[];
}

/** A reference, and the file that it stands in. */
interface Link extends Reference {
  readonly from: RemoteFile;
}

/**
 * Downloads a schema or WSDL and all that it refers to; the first file is the one asked for.
 * @throws InputError if one that is needed cannot be had.
 */
export async function crawl(
  start: string,
  downloader: Downloader,
): Promise<{ files: RemoteFile[]; warnings: Diagnostic[] }> {
  const files = new Map<string, RemoteFile>();
  const wanted = new Map<string, Link[]>([[start, []]]);
  const dead: { links: Link[]; message: string }[] = [];
  const warnings: Diagnostic[] = [];

  function add({ url, bytes: received, contentType }: Download): RemoteFile {
    const { bytes, disputed } = settleCharset(received, contentType);
    if (disputed)
      warnings.push({ message: `${url} declares another encoding; took the server's, ${contentType}` });
    const file = { url, bytes, contentType, root: parse({ url, bytes, contentType }), aliases: [] };
    for (const [target, link] of linksOf(file)) memo(wanted, target, (): Link[] => []).push(link);
    return file;
  }

  for (const [url, links] of wanted) {
    if (files.has(url)) continue;
    try {
      const download = await downloader.download(url);
      const file = memo(files, download.url, () => add(download));
      if (url !== file.url) file.aliases.push(url);
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      const [first] = links;
      const place = first ? ` (named at ${first.from.url}:${first.tag.at?.line})` : "";
      const message = `cannot pull ${url}${place}: ${error.message}`;
      if (first?.kind !== "import" || error instanceof LimitError) throw new InputError(message);
      dead.push({ links, message });
    }
  }
  return { files: [...files.values()], warnings: [...warnings, ...judge(dead, [...files.values()])] };
}

/** Warnings for the imports that `generate` can do without. @throws InputError for the others. */
function judge(
  dead: readonly { links: Link[]; message: string }[],
  files: readonly RemoteFile[],
): Diagnostic[] {
  const roots = files.map(({ root }) => root);
  const named = namespacesNamedIn(dead.length > 0 ? roots : []);
  const supplied = new Set(roots.flatMap(schemasIn).map(targetOf));
  const excuseFor = ({ kind, namespace, from }: Link): string | undefined => {
    if (kind !== "import") return undefined;
    if (supplied.has(namespace)) return "whose namespace other files supply";
    if (needsNoFile(namespace)) return "whose namespace is built in";
    return named.has(namespace) || isFacade(from.root) ? undefined : "that nothing refers to";
  };
  const needed = dead.filter(({ links }) => !links.every(excuseFor));
  if (needed.length > 0) throw new InputError(needed.map(({ message }) => ({ message })));
  return dead.map(({ links, message }) => ({
    message: `skipped an import ${excuseFor(links[0]!)}: ${message}`,
  }));
}

function parse({ url, bytes, contentType }: Download): Tag {
  let reason: string;
  try {
    // An undeclared prefix is for `generate` to report, which can do without it.
    const root = parseTree(decode(bytes), url, false, () => undefined);
    if (isSchema(root) || isWsdl(root)) return root;
    reason = describeNonSchema(root);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    reason = error.message;
  }
  if (!/^text\/html/i.test(contentType)) throw new DownloadError(reason);
  // ASP.NET, WCF and JAX-WS answer at a service's own address with a page about it.
  const hint = /\?|\.(?:xsd|wsdl)$/i.test(url)
    ? ""
    : "; a service gives its WSDL with ?wsdl after its address";
  throw new DownloadError(`this is an HTML page, not a schema${hint}`);
}

function linksOf(from: RemoteFile): [url: string, link: Link][] {
  const references = [...new Set([from.root, ...schemasIn(from.root)])].flatMap((tag) => referencesOf(tag));
  return references.flatMap((reference): [string, Link][] => {
    const { kind, namespace, location } = reference;
    if (location === undefined) return [];
    const url = urlAt(reference.tag, location, from.url) ?? location;
    const isElsewhere = !url.startsWith(`${new URL(from.url).origin}/`);
    return kind === "import" && needsNoDownload(namespace) && isElsewhere
      ? []
      : [[url, { ...reference, from }]];
  });
}
