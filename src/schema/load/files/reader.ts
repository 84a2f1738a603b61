import { readFile, realpath, stat } from "node:fs/promises";
import { displayPath } from "../../../diagnostics.js";
import { XmlError } from "../../../runtime/error.js";
import { decode } from "../../../runtime/xml/decode.js";
import type { Problems } from "../problems.js";
import { parseTree, type Tag } from "../tree.js";

/** The loader's only door to the disk. A file is parsed once, by however many paths it is reached. */
export class FileReader {
  readonly #problems: Problems;
  readonly #onFile: ((file: string) => void) | undefined;
  readonly #exists = new Map<string, boolean>();
  readonly #roots = new Map<string, Tag | undefined>();

  constructor(problems: Problems, onFile?: (file: string) => void) {
    this.#problems = problems;
    this.#onFile = onFile;
  }

  /** Only regular files count: a location that names a device or a pipe would never finish reading. */
  async exists(file: string): Promise<boolean> {
    let exists = this.#exists.get(file);
    if (exists === undefined) {
      this.#onFile?.(file);
      exists = (await stat(file).catch(() => undefined))?.isFile() ?? false;
      this.#exists.set(file, exists);
    }
    return exists;
  }

  /** The root of a file, or `undefined` once it is reported why there is none. */
  async read(file: string): Promise<Tag | undefined> {
    if (this.#roots.has(file)) return this.#roots.get(file);
    if (!(await this.exists(file))) return this.#problems.error({}, `${displayPath(file)}: no such file`);
    const real = await realpath(file);
    const root = this.#roots.has(real) ? this.#roots.get(real) : await this.#parse(file);
    this.#roots.set(file, root).set(real, root);
    return root;
  }

  /** Whether a file holds some text, whatever else is wrong with it. */
  async mentions(file: string, text: string): Promise<boolean> {
    if (!(await this.exists(file))) return false;
    const bytes = await readFile(file).catch(() => undefined);
    return bytes !== undefined && (bytes.includes(text) || bytes.includes(text, 0, "utf16le"));
  }

  async #parse(file: string): Promise<Tag | undefined> {
    try {
      return parseTree(decode(await readFile(file)), file);
    } catch (error) {
      if (error instanceof XmlError) {
        const at = { file, line: error.line ?? 1, column: error.column ?? 1 };
        return this.#problems.error({ at }, error.reason);
      }
      if (!(error instanceof Error && "code" in error)) throw error;
      return this.#problems.error({}, `${displayPath(file)}: cannot be read (${String(error.code)})`);
    }
  }
}
