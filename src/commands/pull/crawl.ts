import { absolute } from "../../pipeline/load/files/urls.js";
import {
  describeNonSchema,
  isSchema,
  isWsdl,
  referencesOf,
  schemasIn,
} from "../../pipeline/load/files/references.js";
import { isUniversal } from "../../pipeline/load/known-schemas.js";
import { parseTree, type Tag } from "../../pipeline/load/tree.js";
import { XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import { InputError } from "../../support/diagnostics.js";
import { type Download, Downloader, DownloadError } from "./download.js";
import type { PullLimits } from "./limits.js";

export interface RemoteFile extends Download {
  readonly kind: "xsd" | "wsdl";
  /** Other URLs that redirect to it. */
  readonly aliases: string[];
}

/**
 * Downloads a schema or WSDL and all that it refers to; the first file is the one asked for.
 * @throws InputError at the first that cannot be had.
 */
export async function crawl(start: string, limits: PullLimits): Promise<RemoteFile[]> {
  const downloader = new Downloader(limits);
  const files = new Map<string, RemoteFile>();
  /** Each URL, with the place that first named it. */
  const wanted = new Map<string, string | undefined>([[start, undefined]]);
  let requests = 0;
  for (const [url, referrer] of wanted) {
    if (files.has(url)) continue;
    try {
      if (++requests > limits.maxFiles) {
        throw new DownloadError(`more than ${limits.maxFiles} files; raise the limit with --max-files`);
      }
      const download = await downloader.download(url);
      let file = files.get(download.url);
      if (!file) {
        const root = parse(download);
        file = { ...download, kind: isWsdl(root) ? "wsdl" : "xsd", aliases: [] };
        files.set(file.url, file);
        for (const [link, place] of linksOf(root, file.url)) if (!wanted.has(link)) wanted.set(link, place);
      }
      if (url !== file.url) file.aliases.push(url);
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      throw new InputError(
        `cannot pull ${url}${referrer ? ` (named at ${referrer})` : ""}: ${error.message}`,
      );
    }
  }
  return [...files.values()];
}

function parse({ url, bytes }: Download): Tag {
  try {
    const root = parseTree(decode(bytes), url);
    if (isSchema(root) || isWsdl(root)) return root;
    throw new DownloadError(describeNonSchema(root));
  } catch (error) {
    throw error instanceof XmlError ? new DownloadError(error.message) : error;
  }
}

function linksOf(root: Tag, base: string): [url: string, place: string][] {
  const references = [...new Set([root, ...schemasIn(root)])].flatMap((tag) => referencesOf(tag));
  return references.flatMap(({ kind, namespace, location, tag }): [string, string][] => {
    if (location === undefined) return [];
    const url = absolute(location, base) ?? location;
    // What is built in is not worth a request to a third party, such as the W3C for xml.xsd.
    const isElsewhere = !url.startsWith(`${new URL(base).origin}/`);
    if (kind === "import" && isUniversal(namespace) && isElsewhere) return [];
    return [[url, `${base}:${tag.at?.line}`]];
  });
}
