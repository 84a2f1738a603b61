import { own } from "../base/records.js";

/** An entry that the table itself refers to. */
export function entry<T>(record: Readonly<Record<string, T>> | undefined, key: string): T {
  return own(record, key) ?? missingEntry(key);
}

export function missingEntry(key: string): never {
  throw new Error(`The binding table lacks "${key}". Run "xsdgen generate" again.`);
}
