import { lastOf } from "../base/arrays.js";
import { own } from "../base/records.js";
import type { ScanContext } from "../datatypes/codec.js";
import { builtinType, literalContext } from "../datatypes/index.js";
import type { AttributeField } from "../linked/attributes.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Linker } from "../linked/linker.js";
import type { StartTag, TagName } from "../xml/events.js";
import { XSI } from "../xml/namespaces.js";
import type { QName } from "../xml/node.js";
import { sameName } from "../xml/qname.js";
import { Keys } from "./keys/index.js";
import type {
  AssertionFeature,
  Assessment,
  Observed,
  Observer,
  ObserverHost,
  TypedAttribute,
  TypedText,
} from "./observer.js";
import { OBSERVE, type RuleSet, ruleSetsIn } from "./rules.js";
import type { Site } from "./site.js";

/** The options of reading and writing that call for an observer. */
export interface ObserverOptions {
  /** Enforces `xs:key`, `xs:keyref`, `xs:unique`, `xs:ID` and `xs:IDREF`. No repair accepts their faults. */
  keys?: boolean | undefined;
  /** Enforces `xs:assert` and `xs:assertion`. No repair accepts their faults. */
  assertions?: boolean | undefined;
  /** Schematron, from the generated `rules`. Of what they find, only errors are thrown. */
  rules?: RuleSet | readonly RuleSet[] | undefined;
}

/** Turns all observers off, for a pass whose document is judged by another, or is no whole one. */
export const UNOBSERVED: Record<keyof ObserverOptions, undefined> = {
  keys: undefined,
  assertions: undefined,
  rules: undefined,
};

export function asksForObservers(options: ObserverOptions, linker: Linker): boolean {
  const { keys, rules } = options;
  return Boolean(keys) || ruleSetsIn(rules ?? []).length > 0 || enforcesAssertions(options, linker);
}

function enforcesAssertions({ assertions }: ObserverOptions, { table }: Linker): boolean {
  return Boolean(assertions && table.hasAssertions);
}

function observersFor(options: ObserverOptions, host: ObserverHost): Observer[] {
  const { keys, rules = [] } = options;
  const { linker } = host;
  const sets = ruleSetsIn(rules);
  return [
    ...(keys ? [new Keys(host)] : []),
    ...(enforcesAssertions(options, linker)
      ? [(linker.feature("assertions") as AssertionFeature).observe(host)]
      : []),
    ...(sets[0] ? [sets[0][OBSERVE](sets, host)] : []),
  ];
}

interface OpenElement extends Observed {
  text: string;
  value: TypedText | undefined;
}

/** The observers of one call. It gives the elements' attributes and text their types, and passes them on. */
export class Observers {
  readonly wantsSpace: boolean;
  readonly wantsComments: boolean;
  readonly #host: ObserverHost;
  readonly #all: readonly Observer[];
  /** Facets have had their say. They matter here only to choose a member of a union, which they do anyway. */
  readonly #context: ScanContext;
  readonly #open: OpenElement[] = [];
  readonly #renamed = new Map<QName, AttributeField>();

  constructor(options: ObserverOptions, host: ObserverHost) {
    this.#host = host;
    this.#all = observersFor(options, host);
    this.#context = { resolve: (prefix) => host.scope.resolve(prefix), digits: Infinity, facets: false };
    this.wantsSpace = this.#all.some((observer) => observer.text !== undefined);
    this.wantsComments = this.#all.some((observer) => observer.comment !== undefined);
  }

  /** That of the innermost open element. */
  get site(): Site | undefined {
    return lastOf(this.#open)?.site;
  }

  /** An attribute of the next tag counts as a declared one of another name, by an alias or a repair. */
  rename(found: QName, field: AttributeField): void {
    this.#renamed.set(found, field);
  }

  open(tag: StartTag, site: Site, { element, complex, simple, isNil }: Assessment): void {
    const attributes = element && complex ? this.#attributesOf(tag, complex) : [];
    const depth = this.#open.length;
    const opened = { element, complex, simple, isNil, site, depth, attributes, text: "", value: undefined };
    const shown =
      this.#renamed.size === 0 && sameName(tag.name, site.name) ? tag : this.#asDeclared(tag, site);
    if (this.#renamed.size > 0) this.#renamed.clear();
    this.#open.push(opened);
    for (const observer of this.#all) observer.open(opened, shown);
  }

  /** A rule knows only the schema's names, and would pass over what an alias or a repair has accepted for one. */
  #asDeclared(tag: StartTag, site: Site): StartTag {
    const rename = (found: TagName, { namespace, local }: QName = found): TagName => ({
      namespace,
      local,
      prefix: namespace && found.prefix,
      known: undefined,
    });
    return {
      ...tag,
      name: rename(tag.name, site.name),
      attributeNames: tag.attributeNames.map((found) => rename(found, this.#renamed.get(found)?.name)),
    };
  }

  text(text: string): void {
    const current = lastOf(this.#open);
    if (!current) return;
    if (current.simple) current.text += text;
    for (const observer of this.#all) observer.text?.(text);
  }

  comment(text: string): void {
    for (const observer of this.#all) observer.comment?.(text);
  }

  instruction(target: string, text: string): void {
    for (const observer of this.#all) observer.instruction?.(target, text);
  }

  close(): void {
    const closed = this.#open.pop() as OpenElement;
    const { element, simple: type, isNil, text } = closed;
    if (element && type && !isNil) {
      closed.value =
        text === "" && element.preset !== undefined
          ? { type, text: element.preset, context: literalContext(false) }
          : { type, text, context: this.#context };
    }
    for (const observer of this.#all) observer.close(closed);
  }

  #attributesOf(tag: StartTag, type: ComplexType): TypedAttribute[] {
    const attributes: TypedAttribute[] = [];
    for (let at = 0; at < tag.attributeCount; at++) {
      const declared = this.#declarationOf(tag.attributeNames[at] as TagName, type);
      const text = tag.attributeValues[at] as string;
      if (declared)
        attributes.push({ name: declared.name, type: declared.type, text, context: this.#context });
    }
    for (const { name, type: simple, preset } of type.attributes) {
      if (preset !== undefined && !attributes.some((found) => found.name === name))
        attributes.push({ name, type: simple, text: preset, context: literalContext(false) });
    }
    return attributes;
  }

  #declarationOf(found: QName, type: ComplexType): Pick<TypedAttribute, "name" | "type"> | undefined {
    const { linker } = this.#host;
    const name = linker.names.find(found);
    const field = (name && type.attributesByName.get(name)) ?? this.#renamed.get(found);
    if (field) return field;
    const process = found.namespace !== XSI && type.admitsAttribute(found) && type.anyAttribute?.process;
    if (!process || process === "skip") return undefined;
    const def = own(linker.table.attributes, linker.names.keyOf(found));
    if (def) return { name: found, type: linker.simpleType(def.type) };
    return process === "lax" ? { name: found, type: builtinType("anySimpleType") } : undefined;
  }
}
