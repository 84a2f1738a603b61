/** Compares the children of two types name by name: those that go, come, are renamed, move, or occur more or less often. */
import type { ComplexType, Element, Particle } from "../../runtime/linked/index.js";
import { ANY_TYPE } from "../../runtime/table/index.js";
import {
  both,
  type Edit,
  type Finding,
  ofMember,
  other,
  type Pair,
  type Side,
  type Site,
  suspect,
} from "../change.js";
import type { Comparison } from "../comparison.js";
import { compareElements, isNowAbstract } from "../elements.js";
import { type Matched, matchUp, newHome } from "../renames.js";
import { describeCounts, describeRenaming, tag } from "../wording.js";
import { type Child, childrenOf } from "./children.js";
import { mayTakeFromWildcard } from "./models.js";
import { findMoved, type Moved } from "./order.js";

export class ByName {
  readonly matched: Matched<Child>;
  /** The children whose own change is a break, by the version whose content the other refuses. */
  readonly breaking = both(() => new Set<Child>());
  readonly #comparison: Comparison;
  readonly #site: Site;
  readonly #types: Pair<ComplexType>;

  constructor(comparison: Comparison, site: Site, types: Pair<ComplexType>) {
    this.#comparison = comparison;
    this.#site = site;
    this.#types = types;
    this.matched = matchUp(
      both((side) => childrenOf(types[side].model, ({ name }) => comparison.namespaces.idOf(side, name))),
    );
  }

  compare(): Finding[] {
    const { pairs, removed, added } = this.matched;
    return [
      ...pairs.flatMap((pair) => this.#ofKept(pair)),
      ...removed.flatMap((child) => this.#ofRemoved(child)),
      ...added.flatMap((child) => this.#ofAdded(child)),
      // A wildcard may take a child in its old place.
      ...findMoved(
        pairs.filter((pair) => !this.#wildcardFor("old", pair.old) && !this.#wildcardFor("new", pair.new)),
      ).map((moved) => this.#ofMoved(moved)),
    ];
  }

  #ofMoved({ child, passed, isForward }: Moved): Finding {
    for (const side of ["old", "new"] as const) this.breaking[side].add(child.old).add(child.new);
    const [first, second] = isForward ? [passed.old, child.old] : [child.old, passed.old];
    const edit: Edit = (draft, editor) =>
      editor.children(draft).add(first.takes, first.element).add(second.takes, second.element).finish();
    return {
      path: this.#site.path,
      message: `the order has changed: ${tag(child.new.name.local)} now comes ${isForward ? "before" : "after"} ${tag(passed.new.name.local)}`,
      origin: this.#comparison.declarer("old", this.#types.old, ({ model }) =>
        [first, second].every(({ takes }) => model.leaves.some(takes)),
      ),
      documents: suspect(this.#site, edit),
      readers: true,
    };
  }

  #ofKept(pair: Pair<Child>): Finding[] {
    const { old, new: now } = pair;
    const about = { ...this.#about("old", old), members: [...old.members, ...now.members] };
    // A new name is all that a renamed member does to code.
    const members = old.name.local === now.name.local ? about.members : [];
    const ofCounts = this.#ofCounts(pair).map((each) => ({ ...about, ...each, members }));
    // Declarations of one name have one type, but each has its own default, and may be nillable or not.
    const ofElements = old.leaves.flatMap((leaf, at) => {
      const leaves = { old: leaf, new: now.leaves[at] ?? now.leaf };
      return this.#ofElements(
        leaf,
        both((side) => leaves[side].elements.get(pair[side].name) as Element),
      );
    });
    const findings = [...ofCounts, ...ofElements.map((each) => ofMember(each, members, ofCounts.length > 0))];
    if (old.id === now.id) return findings;
    this.#comparison.mention(old.element, now.element);
    const message = describeRenaming({ old: old.name, new: now.name }, tag);
    return [
      {
        ...about,
        message,
        namesMember: true,
        isAboutNamespaces: old.name.local === now.name.local,
        documents: suspect(this.#site, withChild(old)),
        readers: true,
      },
      ...findings,
    ];
  }

  #ofCounts(pair: Pair<Child>): Omit<Finding, "path">[] {
    const { old, new: now } = pair;
    const counts = describeCounts(old.count, now.count);
    if (!counts) return [];
    // A count takes in the substitutes. If those are no longer the same, only the automata can tell.
    const fellows = both((side) =>
      this.matched.pairs.filter((each) => pair[side].leaf.elements.has(each[side].name)),
    );
    if (fellows.old.length !== fellows.new.length || fellows.old.some((each, at) => each !== fellows.new[at]))
      return [];

    // A wildcard may take those that are too many.
    const hasMaximum = !this.#wildcardFor("old", old) && !this.#wildcardFor("new", now);
    const edits = [
      ...(now.count.min > old.count.min ? [withFewest(old)] : []),
      ...(hasMaximum && now.count.max < old.count.max ? [withChild(old, now.count.max + 1)] : []),
    ];
    const readers = now.count.min < old.count.min || (hasMaximum && now.count.max > old.count.max);
    if (edits.length > 0) this.breaking.old.add(old).add(now);
    if (readers) this.breaking.new.add(old).add(now);
    if (fellows.old[0] !== pair) return [];
    const documents = edits.length > 0 ? suspect(this.#site, ...edits) : undefined;
    return [
      {
        message: `${tag((now.head ?? now.name).local)} ${counts}`,
        namesMember: !now.head,
        documents,
        readers,
        ...(old.head && { origin: this.#types.old }),
      },
    ];
  }

  #ofRemoved(child: Child): Finding[] {
    const { name, head, element, leaf, isRequired } = child;
    const wildcard = this.#wildcardFor("old", child);
    if (!wildcard) this.breaking.old.add(child);
    if (isRequired) this.breaking.new.add(child);
    this.#comparison.mention(element);
    const [home = ""] = this.matched.added.flatMap((added) => {
      const below = newHome(child, added.type);
      return below ? `: it probably moved to ${added.name.local}/${below.local}` : [];
    });
    const isAbstract =
      element === this.#comparison.linkers.old.findElement(name) && isNowAbstract(this.#comparison, name);
    const what = isAbstract
      ? "is now abstract"
      : head
        ? `can no longer stand for ${tag(head.local)}`
        : `is gone${wildcard ? ", and a wildcard may take it" : home}`;
    const documents = wildcard ? undefined : suspect(this.#site, withChild(child));
    const global = wildcard && this.#globalFor("old", child, wildcard);
    return [
      {
        ...this.#about("old", child),
        message: `${tag(name.local)} ${what}`,
        namesMember: true,
        documents,
        readers: isRequired,
      },
      ...(global ? this.#ofElements(leaf, { old: element, new: global }) : []),
    ];
  }

  #ofAdded(child: Child): Finding[] {
    const { element, isRequired } = child;
    const rival = this.#wildcardFor("new", child);
    const wildcard =
      rival && mayTakeFromWildcard(this.#comparison, this.#types, this.matched, child) ? rival : undefined;
    if (!wildcard) this.breaking.new.add(child);
    if (isRequired) this.breaking.old.add(child);
    this.#comparison.mention(element);
    const global = wildcard && this.#globalFor("new", child, wildcard);
    const wasUnchecked = wildcard && !global && element.typeRef !== ANY_TYPE;
    const name = this.#comparison.namespaces.element("new", child.name);
    const spoilt: Edit = (draft, editor) =>
      editor.children(draft).addUndeclared(name).finish() && editor.spoil(draft, name);
    const edits = [...(isRequired ? [withFewest()] : []), ...(wasUnchecked ? [spoilt] : [])];
    const message = `${tag(name.local)} ${describeAdded(child)}${wasUnchecked ? ", where a wildcard took it with any content" : ""}`;
    const documents = edits.length > 0 ? suspect(this.#site, ...edits) : undefined;
    return [
      { ...this.#about("new", child), message, namesMember: true, documents, readers: !wildcard },
      ...(global ? this.#ofElements(wildcard, { old: global, new: element }) : []),
    ];
  }

  /** `leaf` takes the old one. */
  #ofElements(leaf: Particle, elements: Pair<Element>): Finding[] {
    const site = this.#site;
    const path = `${site.path}/${elements.old.name.local}`;
    return compareElements(
      this.#comparison,
      { path, element: elements.old, within: { site, leaf } },
      elements,
    );
  }

  /** A substitute changes for all who refer to its head, and a local element for all who share its declaration. */
  #about(side: Side, child: Child): Pick<Finding, "path" | "origin" | "members"> {
    const { name, head, element, members, takes } = child;
    const isLocal = this.#comparison.linkers[side].findElement(name) !== element;
    const origin =
      head ??
      (isLocal
        ? element.def
        : this.#comparison.declarer(side, this.#types[side], ({ model }) => model.leaves.some(takes)));
    return { path: `${this.#site.path}/${name.local}`, origin, members };
  }

  /** A wildcard of the other version that may take a child of this one. Whether it does, only the automata can tell. */
  #wildcardFor(side: Side, child: Child): Particle | undefined {
    const name = this.#comparison.namespaces.element(side, child.name);
    const linker = this.#comparison.linkers[other(side)];
    return this.#types[other(side)].model.leaves.find(
      (leaf) =>
        leaf.wildcard &&
        leaf.accepts(linker.names.find(name), name.namespace) &&
        (leaf.wildcard.process !== "strict" || linker.findElement(name)),
    );
  }

  /** The declaration by which that wildcard checks it. */
  #globalFor(side: Side, child: Child, { wildcard }: Particle): Element | undefined {
    const { namespaces, linkers } = this.#comparison;
    return wildcard?.process === "skip"
      ? undefined
      : linkers[other(side)].findElement(namespaces.element(side, child.name));
  }
}

function describeAdded({ head, isRequired, leaf }: Child): string {
  if (head) return `can now stand for ${tag(head.local)}`;
  if (isRequired) return "is new and required";
  return leaf.isBranch ? "is a new choice" : "is new and optional";
}

function withChild({ takes, element }: Child, times = 1): Edit {
  return (draft, editor) => editor.children(draft).add(takes, element, times).finish();
}

function withFewest(child?: Child): Edit {
  return (draft, editor) => editor.children(draft, child?.takes).finish();
}
