import { UNOBSERVED } from "../../observe/observers.js";
import type { ReadOptions } from "../../read/options.js";
import type { WriteOptions } from "../../write/options.js";
import { declaredIn } from "../../write/output/references.js";

/** The options to read the original with, and to write what is new. Its own declaration and prolog stay. */
export interface RewriteOptions extends Omit<ReadOptions, "defaults">, Omit<WriteOptions, "defaults"> {
  defaults?: ReadOptions["defaults"] | WriteOptions["defaults"];
}

export function splitOptions(
  { defaults, ...options }: RewriteOptions,
  text: string,
): { read: ReadOptions; write: WriteOptions } {
  const isForReading = defaults === "apply" || defaults === "as-written";
  const { encoding, isXml11 } = declaredIn(text);
  const declaration = `<?xml version="${isXml11 ? "1.1" : "1.0"}" encoding="${encoding}"?>`;
  return {
    // It is the new value that has to satisfy the observers.
    read: { ...options, ...UNOBSERVED, defaults: isForReading ? defaults : undefined },
    write: {
      ...options,
      declaration,
      encoding: undefined,
      prolog: undefined,
      defaults: isForReading ? undefined : defaults,
    },
  };
}
