import { quote, XmlError } from "../../base/error.js";
import { hasOwn, memo } from "../../base/records.js";
import type { Origin } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { Name } from "../../linked/names.js";
import { SOAP_ENCODING, XML, XSI } from "../../xml/namespaces.js";
import { NamespaceScope } from "../../xml/scope.js";
import { isBindable, type WriteOptions } from "../options.js";
import type { Declarations } from "./output.js";

const USUAL_PREFIXES = new Map([
  [XSI, "xsi"],
  [SOAP_ENCODING, "soapenc"],
]);

const NO_DECLARATIONS: Declarations = [];

/** Stamps are unique across writers, since the names that cache tags under them are shared. */
let lastStamp = 0;

/**
 * Chooses prefixes and declares them. A namespace is declared on the root, wherever it is first needed, for as
 * long as the root's start tag has not been sent; after that, on the element that needs it.
 */
export class Prefixes {
  /** Changes whenever a prefix may have changed its meaning. */
  stamp = ++lastStamp;
  /** The declarations that the next start tag has to make. */
  readonly #pending = new Map<string, string>();
  readonly #linker: Linker;
  readonly #scope = new NamespaceScope();
  readonly #onRoot = new Map<string, { readonly uri: string; used: boolean }>();
  /** Those of them that the root's start tag makes, once it is settled. */
  readonly #declaredOnRoot: [string, string][] = [];
  readonly #byUri = new Map([[XML, new Set(["xml"])]]);
  /** Elements make their namespace the default one, unless that is pinned: the next tag's content relies on it. */
  readonly #isLocal: boolean;
  #isPinned = false;
  #phase: "root" | "inside" | "sent" = "root";
  #invented = 0;

  /** `asked` are the caller's prefixes, which win over those that the value was read with. */
  constructor(
    linker: Linker,
    rootUri: string,
    { prefixes: asked = {}, namespaces }: WriteOptions,
    origin: Origin | undefined,
  ) {
    this.#linker = linker;
    this.#isLocal = namespaces === "local";
    const uris = new Set(Object.values(asked));
    const remembered = origin?.prefixes.filter(([p, uri]) => !hasOwn(asked, p) && !uris.has(uri)) ?? [];
    const planned = [...Object.entries(asked), ...remembered].filter(
      ([prefix, uri]) => uri && prefix !== "xml",
    );
    const isTaken = planned.some(([prefix, uri]) => prefix === "" || uri === rootUri);
    const suits =
      rootUri &&
      rootUri !== XML &&
      !hasOwn(asked, "") &&
      !linker.table.prefixed?.includes(linker.names.prefixOf(rootUri) ?? "");
    if (suits && !isTaken) planned.unshift(["", rootUri]);
    for (const [prefix, uri] of planned) {
      this.#bind(prefix, uri);
      this.#onRoot.set(prefix, { uri, used: !hasOwn(asked, prefix) && !this.#isLocal });
    }
  }

  get mark(): number {
    return this.#scope.mark;
  }

  restore(mark: number): void {
    if (this.#scope.mark === mark) return;
    this.#scope.restore(mark);
    this.stamp = ++lastStamp;
  }

  resolve(prefix: string): string | undefined {
    return this.#scope.resolve(prefix) ?? this.#onRoot.get(prefix)?.uri;
  }

  /** Makes sure of a binding on the element about to be written. */
  declare(prefix: string, uri: string): void {
    if (this.resolve(prefix) === uri) return this.use(prefix, uri);
    this.#bind(prefix, uri);
    this.stamp = ++lastStamp;
    if (this.#phase === "root") this.#onRoot.set(prefix, { uri, used: uri !== "" });
    else this.#pending.set(prefix, uri);
  }

  /** The prefix for an attribute or a QName value. It never relies on a default namespace, which may yet change. */
  prefixFor(uri: string): string {
    if (uri === "") {
      this.declare("", "");
      this.pinDefault();
      return "";
    }
    const candidates = this.#byUri.get(uri);
    for (const prefix of candidates ?? []) {
      if (this.resolve(prefix) === uri) {
        this.use(prefix, uri);
        return prefix;
      }
      if (this.#onRoot.get(prefix)?.uri !== uri) candidates?.delete(prefix);
    }
    return this.#invent(uri);
  }

  /** Keeps the next element from making its own namespace the default one. */
  pinDefault(): void {
    if (!this.#isLocal) return;
    this.#isPinned = true;
    this.stamp = ++lastStamp;
  }

  prefixOfElement(uri: string): string {
    if (uri === "" || (this.#isLocal && !this.#isPinned && isBindable("", uri))) this.declare("", uri);
    return this.prefixOrDefault(uri);
  }

  /** The prefix for a QName once the element's name is settled. */
  prefixOrDefault(uri: string): string {
    if (this.#scope.resolve("") !== uri) return this.prefixFor(uri);
    this.use("", uri);
    return "";
  }

  /** Brings the tags that a name caches up to date. */
  refresh(name: Name): void {
    name.usePrefix(this.prefixOfElement(name.namespace));
    name.stamp = this.stamp;
  }

  /** The declarations for the start tag now being written. The root's are filled in by `settleRoot`. */
  takeDeclared(): Declarations {
    if (this.#isPinned) {
      this.#isPinned = false;
      this.stamp = ++lastStamp;
    }
    if (this.#phase === "root") {
      this.#phase = "inside";
      return this.#declaredOnRoot;
    }
    if (this.#pending.size === 0) return NO_DECLARATIONS;
    const declared = [...this.#pending];
    this.#pending.clear();
    return declared;
  }

  /** Gives what this adds to the root. If more of the document is to follow, any prefix asked for may yet be needed. */
  settleRoot(isComplete: boolean): Declarations {
    if (this.#phase === "sent") return NO_DECLARATIONS;
    this.#phase = "sent";
    for (const [prefix, { uri, used }] of this.#onRoot)
      if (used || (!isComplete && uri !== "")) this.#declaredOnRoot.push([prefix, uri]);
    return this.#declaredOnRoot;
  }

  /** Notes that the document relies on a binding. */
  use(prefix: string, uri: string | undefined): void {
    const binding = this.#onRoot.get(prefix);
    if (uri && binding?.uri === uri) binding.used = true;
  }

  /** The prefix to give a namespace that has none, if it is free. */
  protected suggest(uri: string): string | undefined {
    return USUAL_PREFIXES.get(uri) ?? this.#linker.names.prefixOf(uri);
  }

  #bind(prefix: string, uri: string): void {
    this.#scope.bind(prefix, uri);
    if (prefix !== "") this.#remember(prefix, uri);
  }

  #remember(prefix: string, uri: string): void {
    memo(this.#byUri, uri, () => new Set()).add(prefix);
  }

  #invent(uri: string): string {
    if (!isBindable("ns", uri))
      throw new XmlError("value", `no prefix can stand for the namespace ${quote(uri)}`);
    let prefix = this.suggest(uri);
    while (prefix === undefined || this.resolve(prefix) !== undefined) prefix = `ns${++this.#invented}`;
    if (this.#phase === "sent") {
      this.declare(prefix, uri);
    } else {
      this.#onRoot.set(prefix, { uri, used: true });
      this.#remember(prefix, uri);
    }
    return prefix;
  }
}
