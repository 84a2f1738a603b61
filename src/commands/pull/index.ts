import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { type Diagnostic, displayPath, InputError } from "../../support/diagnostics.js";
import { uninterrupted } from "../output/signals.js";
import { printCatalog, type PulledFiles, readCatalog } from "./catalog.js";
import { crawl } from "./crawl.js";
import { type Credentials, startOf } from "./credentials.js";
import { Downloader } from "./download.js";
import { fileNameFor } from "./file-names.js";
import type { PullLimits } from "./limits.js";

const CATALOG_FILE = "catalog.xml";

export type PullOptions = PullLimits & Credentials;

export interface PullResult {
  /** The saved schemas, the one asked for first. */
  readonly files: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/**
 * Saves a remote schema and all that it refers to in one folder, with a catalog that maps their
 * URLs to them. Of what is there already, only the files that an earlier pull saved from these URLs are replaced.
 */
export async function pull(location: string, folder: string, options: PullOptions): Promise<PullResult> {
  const start = startOf(location, options);
  const present = await readdir(folder).catch((): string[] => []);
  const earlier: PulledFiles = present.includes(CATALOG_FILE)
    ? await readCatalog(path.join(folder, CATALOG_FILE))
    : new Map();
  const downloader = new Downloader(start, options);
  const { files, warnings } = await crawl(start.url, downloader).finally(() => downloader.close());

  const taken = new Set([...present, ...earlier.values()].map((name) => name.toLowerCase()));
  const names = new Map<string, string>();
  const contents = new Map<string, Uint8Array | string>();
  for (const file of files) {
    const urls = [file.url, ...file.aliases];
    const former = urls.map((each) => earlier.get(each)).find((name) => name && !contents.has(name));
    const name = former ?? fileNameFor(file, taken);
    taken.add(name.toLowerCase());
    contents.set(name, file.bytes);
    for (const each of urls) names.set(each, name);
  }
  const saved = [...contents.keys()].map((name) => path.join(folder, name));
  const others = [...earlier].filter(([each]) => !names.has(each));
  contents.set(CATALOG_FILE, printCatalog(new Map([...names, ...others])));
  await uninterrupted(() => save(folder, contents));
  return { files: saved, warnings };
}

/** Every file is on the disk before the first takes its place. Renaming also replaces a link, never its target. */
async function save(folder: string, contents: ReadonlyMap<string, Uint8Array | string>): Promise<void> {
  let created: string | undefined;
  let staging: string | undefined;
  try {
    created = await mkdir(folder, { recursive: true });
    staging = await mkdtemp(path.join(folder, ".pull-"));
    for (const [name, content] of contents) await writeFile(path.join(staging, name), content);
    for (const name of contents.keys()) await rename(path.join(staging, name), path.join(folder, name));
  } catch (error) {
    if (created) await rm(created, { recursive: true, force: true });
    throw new InputError(`cannot write to ${displayPath(folder)}: ${(error as Error).message}`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
