import { readFileSync, realpathSync, statSync } from "node:fs";
import { memo, quote, XmlError } from "../../../runtime/base/index.js";
import { decode } from "../../../runtime/xml/index.js";
import { type Diagnostic, displayPath } from "../../../support/diagnostics.js";
import type { OnUndeclared } from "../parse.js";
import type { Problems } from "../problems.js";
import { parseTree, type Tag } from "../tree.js";

/** The root of a file, or else why it has none. */
interface Parsed {
  readonly root?: Tag;
  readonly fault?: Diagnostic;
  readonly warnings?: readonly Diagnostic[];
}

type Parse = (text: string, file: string) => Tag;

/**
 * Parses each file once, by however many paths it is reached. It reads synchronously: each file names the next,
 * and waiting on the thread pool for hundreds of small files in turn takes as long as parsing them.
 */
export class FileReader {
  readonly #problems: Problems;
  readonly #onFile: ((file: string) => void) | undefined;
  readonly #exists = new Map<string, boolean>();
  readonly #realPaths = new Map<string, string>();
  readonly #parsed = new Map<string, Parsed>();

  constructor(problems: Problems, onFile?: (file: string) => void) {
    this.#problems = problems;
    this.#onFile = onFile;
  }

  /** Only regular files count: a location that names a device or a pipe would never finish reading. */
  exists(file: string): boolean {
    let exists = this.#exists.get(file);
    if (exists === undefined) {
      this.#onFile?.(file);
      exists = attempt(() => statSync(file).isFile()) ?? false;
      this.#exists.set(file, exists);
    }
    return exists;
  }

  /** The root of a file, or `undefined` once it is reported why there is none. */
  read(file: string, parse?: Parse): Tag | undefined {
    const { root, fault, warnings = [] } = this.peek(file, parse);
    for (const warning of warnings) this.#problems.warnEvenOnFailure(warning, warning.message);
    return fault ? this.#problems.error(fault, fault.message) : root;
  }

  /** As `read`, for a file that may not be needed: a fault is returned, not reported. */
  peek(file: string, parse?: Parse): Parsed {
    if (!this.exists(file)) return { fault: { message: `${displayPath(file)}: no such file` } };
    const real = memo(this.#realPaths, file, () => realpathSync.native(file));
    return memo(this.#parsed, real, () => parseFile(file, parse, this.#problems.isTolerant));
  }

  /** Whether a file holds some text, whatever else is wrong with it. */
  mentions(file: string, text: string): boolean {
    if (!this.exists(file)) return false;
    const bytes = attempt(() => readFileSync(file));
    return bytes !== undefined && (bytes.includes(text) || bytes.includes(text, 0, "utf16le"));
  }
}

function parseFile(file: string, parse: Parse | undefined, isTolerant: boolean): Parsed {
  const warnings: Diagnostic[] = [];
  const skip: OnUndeclared = (name, line, column) =>
    warnings.push({
      at: { file, line, column },
      message: `skipped ${quote(name)}: its prefix is not declared`,
    });
  try {
    const text = decode(readFileSync(file));
    const root = parse ? parse(text, file) : parseTree(text, file, false, isTolerant ? skip : undefined);
    return { root, warnings };
  } catch (error) {
    if (error instanceof XmlError) {
      const at = { file, line: error.line ?? 1, column: error.column ?? 1 };
      return { fault: { at, message: error.reason } };
    }
    if (!(error instanceof Error && "code" in error)) throw error;
    return { fault: { message: `${displayPath(file)}: cannot be read (${String(error.code)})` } };
  }
}

/** The answer to a question about the disk, or `undefined` if the path is not there or not ours to read. */
export function attempt<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
