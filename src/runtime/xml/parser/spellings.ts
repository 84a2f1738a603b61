/** What a name or a namespace is, whatever document it stands in. A service reads the same ones over and over. */
import { intern } from "../../base/records.js";
import { pack } from "./codes.js";
import { isQName, splitName } from "../names.js";

export interface Spelling {
  readonly text: string;
  readonly prefix: string;
  readonly local: string;
  /** Whether it is `local` or `prefix:local`, as Namespaces in XML demands. */
  readonly isQualified: boolean;
  /** As an attribute, the prefix that it declares: `""` for `xmlns`. */
  readonly declares: string | undefined;
  /** For `Codes.holds`. */
  readonly words: readonly number[];
  readonly isAscii: boolean;
}

/** These bound the memory that outlives a document. */
const CAPACITY = 4096;
const LONGEST_KEPT = 200;

export const spellingOf = /* @__PURE__ */ remembered((text): Spelling => {
  const [prefix, local] = splitName(text);
  return {
    text,
    prefix,
    local: intern(local),
    isQualified: isQName(text),
    declares: text === "xmlns" ? "" : prefix === "xmlns" ? local : undefined,
    words: pack(text),
    isAscii: !/[^ -~]/.test(text),
  };
});

export const internUri = /* @__PURE__ */ remembered((uri) => uri);

/** `make` gets the interned text. */
function remembered<T>(make: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value !== undefined) return value;
    const key = intern(text);
    value = make(key);
    if (known.size >= CAPACITY) known.clear();
    if (key.length <= LONGEST_KEPT) known.set(key, value);
    return value;
  };
}
