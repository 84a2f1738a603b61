/** Goes down two schemas at once, from their roots, level by level. So each change is first met at its shortest path. */
import type { Model, Root } from "../pipeline/model/model.js";
import { memo } from "../runtime/base/index.js";
import type { QName, Schema } from "../runtime/core.js";
import type { Datatype } from "../runtime/datatypes/index.js";
import { ComplexType, type Element, type Linker, linkerOf } from "../runtime/linked/index.js";
import { Attributes } from "./attributes/declared.js";
import { compareAttributeWildcards } from "./attributes/wildcards.js";
import { both, type Finding, type Pair, type Side, type Site, type Suspicion } from "./change.js";
import { Code } from "./code/index.js";
import { ByName } from "./content/by-name.js";
import { compareGlobalsTaken } from "./content/globals.js";
import { compareModels } from "./content/models.js";
import { Namespaces } from "./namespaces.js";
import { Values } from "./values/index.js";
import { isNow } from "./wording.js";

/** One of the two schemas, ready to be compared. */
export interface Version {
  readonly model: Model;
  /** Its table, linked as generated code would link it. */
  readonly schema: Schema;
  /** The elements that documents are likely to start with, or those that the user named. */
  readonly mainRoots: readonly Root[];
  /** The other global elements. They are compared last, so that paths start where documents do. */
  readonly otherRoots: readonly Root[];
  /** Whether its table has all the global elements and types, and not only what some roots reach. */
  readonly isWhole: boolean;
}

export class Comparison {
  readonly versions: Pair<Version>;
  readonly linkers: Pair<Linker>;
  readonly namespaces: Namespaces;
  readonly values: Values;
  readonly code: Code;
  /** Whether what a version does not declare can be told from its table. */
  readonly isWhole: boolean;
  /** Comparisons that wait until the roots are done, so that a type is first met where an element declares it. */
  readonly postponed: (() => Finding[])[] = [];
  readonly #queue: { readonly site: Site; readonly types: Pair<ComplexType> }[] = [];
  readonly #queued = new Map<object, Set<object>>();
  readonly #results = new Map<object, Map<object, Finding[]>>();
  readonly #mentioned = new Set<Element>();
  /** What a simple type has for attributes and children: none. */
  readonly #bare: Pair<ComplexType>;

  constructor(versions: Pair<Version>) {
    this.versions = versions;
    this.isWhole = versions.old.isWhole && versions.new.isWhole;
    this.linkers = both((side) => linkerOf(versions[side].schema));
    this.namespaces = new Namespaces(this.linkers);
    this.values = new Values(this.namespaces, this.linkers.new);
    this.code = new Code(both((side) => versions[side].model));
    this.#bare = both(
      (side) => new ComplexType(this.linkers[side], "xs:anySimpleType", { complex: "simple" }),
    );
  }

  /** Has the attributes and children of two types compared, unless they have been. */
  enqueue(site: Site, types: Pair<Datatype | ComplexType>): void {
    const partners = memo(this.#queued, types.old, () => new Set<object>());
    if (partners.has(types.new)) return;
    partners.add(types.new);
    this.#queue.push({
      site,
      types: both((side) => (types[side] instanceof ComplexType ? types[side] : this.#bare[side])),
    });
  }

  /** Compares all that is queued, and all that that leads to. */
  drain(): Finding[] {
    const findings: Finding[] = [];
    for (const { site, types } of this.#queue) {
      const children = new ByName(this, site, types);
      const ofXml = [
        ...new Attributes(this, site, types).compare(),
        ...compareAttributeWildcards(this, site, types),
        ...children.compare(),
        ...compareModels(this, site, types, children),
        ...compareGlobalsTaken(this, site, types),
      ];
      const standIn = site.form?.standIn;
      const note =
        standIn === undefined ? undefined : `with xsi:type ${this.linkers.old.names.of(standIn).local}`;
      for (const finding of this.code.compareMembers(site.path, types, ofXml))
        findings.push(note ? { note, ...finding } : finding);
    }
    this.#queue.length = 0;
    return findings;
  }

  /** Makes the postponed comparisons, and those that they lead to. */
  finish(): Finding[] {
    const findings: Finding[] = [];
    for (const compare of this.postponed) findings.push(...compare(), ...this.drain());
    return findings;
  }

  /** Compares two things once. Later places get the same findings, so that their members count as explained. */
  once(old: object, now: object, compare: () => Finding[]): Finding[] {
    return memo(
      memo(this.#results, old, () => new Map<object, Finding[]>()),
      now,
      compare,
    );
  }

  /** For one name in both versions: the change of its namespace, which is one change wherever it shows. */
  namespaceChange(path: string, { old, new: now }: Pair<QName>, suspicion: Suspicion): Finding[] {
    if (old.namespace === now.namespace) return [];
    const message = isNow("the namespace", { old: old.namespace || "none", new: now.namespace || "none" });
    return [
      {
        path,
        message,
        origin: this.namespaces,
        isAboutNamespaces: true,
        documents: { ...suspicion, keepsNamespaces: true },
        readers: true,
      },
    ];
  }

  /** The furthest ancestor from which a type inherits something. A change there is one change for all its heirs. */
  declarer(side: Side, type: ComplexType, has: (base: ComplexType) => boolean): ComplexType {
    const linker = this.linkers[side];
    const def = linker.table.types[type.key];
    const baseKey = def && "complex" in def ? (def.extends ?? def.restricts) : undefined;
    const base = baseKey === undefined ? undefined : linker.type(baseKey);
    return base instanceof ComplexType && has(base) ? this.declarer(side, base, has) : type;
  }

  /** Notes that the coming or going of elements has been told, so that it is not told again for them as roots. */
  mention(...elements: Element[]): void {
    for (const element of elements) this.#mentioned.add(element);
  }

  isMentioned(element: Element): boolean {
    return this.#mentioned.has(element);
  }
}
