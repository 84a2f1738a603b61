import { isNCName, SOAP_ENCODING, XML, XS, XSI } from "../../../runtime/xml/index.js";
import { compareText } from "../../../support/order.js";
import type { SchemaDocument } from "../document.js";

type Settled = ReadonlyMap<string, string>;

const RESERVED: Settled = new Map([
  [XS, "xs"],
  [XSI, "xsi"],
  [XML, "xml"],
]);
/** Prefixes that tools make up, and that say nothing about the namespace. */
const COUNTER = /^(?:t?ns\d*|(?:[npqs]|ax|xsd?|d\d+p)\d+)$/i;
/** Parts of a URI that tell nothing apart: versions, dates, schemes, endings of hosts and files. */
const FILLER = /^(?:(?:v|ver|version|r|rev)?\d.*|https?|urn|www|com|org|net|xsd|wsdl|svc|asmx)$/i;

/** Chooses a prefix for each namespace, from how the schemas spell it. */
export class Prefixes {
  readonly #uses = new Map<string, Map<string, number>>();
  readonly #mentioned = new Set<string>();
  readonly #listeners: ((settled: Settled) => void)[] = [];

  countUse(prefix: string, namespace: string): void {
    if (!prefix) return;
    let uses = this.#uses.get(namespace);
    if (!uses) this.#uses.set(namespace, (uses = new Map<string, number>()));
    uses.set(prefix, (uses.get(prefix) ?? 0) + 1);
  }

  /** Asks for a prefix for a namespace in which there may be no component. */
  mention(namespace: string): void {
    this.#mentioned.add(namespace);
  }

  whenSettled(listener: (settled: Settled) => void): void {
    this.#listeners.push(listener);
  }

  /** `defined` holds the namespaces that have components. They choose first, the most used ahead. */
  settle(documents: readonly SchemaDocument[], defined: ReadonlySet<string>): Settled {
    for (const { root } of documents) for (const binding of root.scope.bindings()) this.countUse(...binding);
    const wishes = [...new Set([XS, ...defined, ...this.#mentioned])]
      .filter(Boolean)
      .map((namespace) => ({
        namespace,
        rank: Number(defined.has(namespace)),
        ...this.#favourite(namespace),
      }))
      .toSorted((a, b) => b.rank - a.rank || b.uses - a.uses || compareText(a.namespace, b.namespace));

    // Prefixes end up in PascalCase names, so they must differ by more than case.
    const taken = new Set(RESERVED.values());
    const isFree = (prefix: string): boolean => !taken.has(prefix.toLowerCase());
    const counters = new Map<string, number>();
    const chosen = wishes.map(({ namespace, prefix: wish }): [string, string] => {
      const word = lastWord(namespace);
      let prefix = RESERVED.get(namespace) ?? [wish ?? word, word].find(isFree);
      while (prefix === undefined) {
        const count = (counters.get(word) ?? 1) + 1;
        counters.set(word, count);
        prefix = [`${word}${count}`].find(isFree);
      }
      taken.add(prefix.toLowerCase());
      return [namespace, prefix];
    });
    const settled = new Map(chosen.toSorted(([a], [b]) => compareText(a, b)));
    for (const listener of this.#listeners) listener(settled);
    return settled;
  }

  #favourite(namespace: string): { prefix: string | undefined; uses: number } {
    if (namespace === SOAP_ENCODING) return { prefix: "soapenc", uses: 0 };
    const [favourite] = [...(this.#uses.get(namespace) ?? [])].toSorted(
      ([a, usesOfA], [b, usesOfB]) =>
        usesOfB - usesOfA || Number(COUNTER.test(a)) - Number(COUNTER.test(b)) || compareText(a, b),
    );
    if (!favourite || COUNTER.test(favourite[0]) || !isUsable(favourite[0]))
      return { prefix: undefined, uses: 0 };
    return { prefix: favourite[0], uses: favourite[1] };
  }
}

/** Prefixes that start with "xml" are reserved (Namespaces in XML, section 3). */
function isUsable(prefix: string): boolean {
  return isNCName(prefix) && !/^xml/i.test(prefix);
}

function lastWord(namespace: string): string {
  const word = namespace.split(/[^\p{L}\p{N}]+/u).findLast((part) => isUsable(part) && !FILLER.test(part));
  return word?.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase()) ?? "ns";
}
