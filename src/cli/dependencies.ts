import { statSync } from "node:fs";
import path from "node:path";
import { isDynamicPattern } from "tinyglobby";
import { findSources } from "../commands/config/sources.js";
import { splitPattern } from "../support/inputs.js";
import type { Observer } from "./run-targets.js";

/** What one run read or looked for, as it was at the time. */
export class Dependencies implements Observer {
  readonly #stamps = new Map<string, string>();
  readonly #listings = new Map<string, string>();
  /** Folders in which a new file can become an input. */
  readonly #trees = new Set<string>();
  /** The files and trees, and every folder above them. */
  readonly #paths = new Set<string>();

  readonly onFile = (file: string): void => {
    const absolute = path.resolve(file);
    if (!this.#stamps.has(absolute)) this.#stamps.set(absolute, stamp(absolute));
    this.#addPath(absolute);
  };

  readonly onInputs = async (inputs: readonly string[]): Promise<void> => {
    for (const input of inputs) {
      const { base, rest } = await splitPattern(input);
      if (rest !== "" && !isDynamicPattern(rest)) {
        this.onFile(input);
        continue;
      }
      this.#trees.add(base);
      this.#addPath(base);
      this.#listings.set(input, await listing(input));
    }
  };

  /** The folders to watch. Watching a file's folder survives its being replaced, or not existing yet. */
  async folders(): Promise<string[]> {
    const parents = new Set([...this.#stamps.keys(), ...this.#trees].map((file) => path.dirname(file)));
    const existing = await Promise.all([...parents].map(splitPattern));
    return [...new Set(existing.map(({ base }) => base))];
  }

  concerns(file: string): boolean {
    const absolute = path.resolve(file);
    if (this.#paths.has(absolute)) return true;
    return [...this.#trees].some((tree) => {
      const steps = path.relative(tree, absolute).split(path.sep);
      return steps.every((step) => !step.startsWith(".") && step !== "node_modules");
    });
  }

  async haveChanged(): Promise<boolean> {
    for (const [file, before] of this.#stamps) if (stamp(file) !== before) return true;
    for (const [input, before] of this.#listings) if ((await listing(input)) !== before) return true;
    return false;
  }

  #addPath(file: string): void {
    for (let current = file; !this.#paths.has(current); current = path.dirname(current)) {
      this.#paths.add(current);
    }
  }
}

function stamp(file: string): string {
  try {
    const { ctimeMs, mtimeMs, size } = statSync(file);
    return `${ctimeMs} ${mtimeMs} ${size}`;
  } catch {
    return "absent";
  }
}

async function listing(input: string): Promise<string> {
  return (await findSources([input]).catch(() => [])).join("\n");
}
