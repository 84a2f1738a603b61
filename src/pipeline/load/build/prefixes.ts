import { groupBy, listed } from "../../../runtime/base/index.js";
import { isNCName, SOAP_ENCODING, XML, XS, XSI } from "../../../runtime/xml/index.js";
import { compareText } from "../../../support/order.js";
import type { SchemaDocument } from "../document.js";
import type { Problems } from "../problems.js";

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

/** What the user has to say about prefixes. Without it no names are made of them, and no warning is due. */
interface Choices {
  /** Its keys that are no namespace name types and members. */
  readonly rename: Settled;
  readonly problems: Problems;
}

/** Chooses a prefix for each namespace, from how the schemas spell it. */
export class Prefixes {
  readonly #choices: Choices | undefined;
  readonly #uses = new Map<string, Map<string, number>>();
  readonly #mentioned = new Set<string>([XS]);
  readonly #listeners: ((settled: Settled) => void)[] = [];
  readonly #chosen = new Map(RESERVED);
  /** By prefix in small letters: prefixes end up in PascalCase names, so they must differ by more than case. */
  readonly #holders = new Map([...RESERVED].map(([namespace, prefix]) => [prefix, namespace]));

  constructor(choices?: Choices) {
    this.#choices = choices;
  }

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

  /**
   * `defined` holds the namespaces that have components. They choose first, the most used ahead.
   * A further call adds namespaces, and changes no prefix.
   */
  settle(documents: readonly SchemaDocument[], defined: ReadonlySet<string>): Settled {
    for (const { root } of documents) for (const binding of root.scope.bindings()) this.countUse(...binding);
    for (const namespace of defined) this.mention(namespace);
    const namespaces = [...this.#mentioned].filter(Boolean).toSorted(compareText);
    for (const namespace of namespaces) this.#pin(namespace);
    const wishes = namespaces
      .filter((namespace) => !this.#chosen.has(namespace))
      .map((namespace) => ({
        namespace,
        rank: Number(defined.has(namespace)),
        ...this.#favourite(namespace),
      }))
      .toSorted((a, b) => b.rank - a.rank || b.uses - a.uses);

    const isFree = (prefix: string): boolean => !this.#holders.has(prefix.toLowerCase());
    const counters = new Map<string, number>();
    const numbered: string[] = [];
    for (const { namespace, prefix: wish } of wishes) {
      const word = lastWord(namespace);
      let prefix = [wish ?? word, word].find(isFree);
      if (prefix === undefined && defined.has(namespace)) numbered.push(namespace);
      while (prefix === undefined) {
        const count = (counters.get(word) ?? 1) + 1;
        counters.set(word, count);
        prefix = [`${word}${count}`].find(isFree);
      }
      this.#choose(namespace, prefix);
    }
    this.#warnOfCounters(numbered, documents);
    this.#uses.clear();
    const settled = new Map(namespaces.map((namespace) => [namespace, this.#chosen.get(namespace)!]));
    for (const listener of this.#listeners) listener(settled);
    return settled;
  }

  #choose(namespace: string, prefix: string): void {
    this.#chosen.set(namespace, prefix);
    this.#holders.set(prefix.toLowerCase(), namespace);
  }

  #pin(namespace: string): void {
    const prefix = this.#choices?.rename.get(namespace);
    if (prefix === undefined || prefix === this.#chosen.get(namespace)) return;
    const refuse = (reason: string): void =>
      this.#choices?.problems.error({}, `rename: ${namespace}=${prefix}: ${reason}`);
    const holder = this.#holders.get(prefix.toLowerCase());
    if (RESERVED.has(namespace)) refuse("this namespace's prefix is fixed");
    else if (holder !== undefined) refuse(`"${holder}" has that prefix`);
    else if (!isUsable(prefix))
      refuse('a prefix is an XML name that has no colon and does not start with "xml"');
    else this.#choose(namespace, prefix);
  }

  #warnOfCounters(numbered: readonly string[], documents: readonly SchemaDocument[]): void {
    if (!this.#choices) return;
    const { rename, problems } = this.#choices;
    for (const [word, rivals] of groupBy(numbered, (namespace) => lastWord(namespace).toLowerCase())) {
      const flags = [this.#holders.get(word)!, ...rivals]
        .filter((namespace) => !rename.has(namespace) && !RESERVED.has(namespace))
        .map((namespace) => `--rename "${namespace}=${this.#chosen.get(namespace)}"`);
      const prefixes = listed(
        rivals.map((namespace) => `"${this.#chosen.get(namespace)}"`),
        "and",
      );
      problems.warn(
        documents.find(({ namespace }) => namespace === rivals[0])?.root ?? {},
        `several namespaces ask for the prefix "${word}", so a counter gave ${prefixes}. ` +
          `Names made from these can move when an input is added: hold them with ${flags.join(" ")}`,
      );
    }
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
