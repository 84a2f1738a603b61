/** Compares the attributes that two types declare. */
import type { QName } from "../../runtime/core.js";
import type { AttributeField, ComplexType } from "../../runtime/linked/index.js";
import { expandedName } from "../../runtime/xml/index.js";
import { compareAssertions } from "../assertions.js";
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
import { matchUp, type Named } from "../renames.js";
import type { Value } from "../values/index.js";
import { describeRenaming } from "../wording.js";
import { holderOf, underWildcard } from "./wildcards.js";

type Attribute = AttributeField & Named;

export class Attributes {
  readonly #comparison: Comparison;
  readonly #site: Site;
  readonly #types: Pair<ComplexType>;

  constructor(comparison: Comparison, site: Site, types: Pair<ComplexType>) {
    this.#comparison = comparison;
    this.#site = site;
    this.#types = types;
  }

  compare(): Finding[] {
    const idOf = (side: Side, name: QName): string =>
      expandedName(side === "old" ? this.#comparison.namespaces.attribute(side, name) : name);
    const { pairs, removed, added } = matchUp(
      both((side) =>
        this.#types[side].attributes.map((each) => ({
          ...each,
          id: idOf(side, each.name),
          isRequired: each.required,
        })),
      ),
    );
    return [
      ...pairs.flatMap((pair) => this.#ofKept(pair)),
      ...removed.map((attribute) => this.#ofRemoved(attribute)),
      ...added.map((attribute) => this.#ofAdded(attribute)),
    ];
  }

  #ofKept(pair: Pair<Attribute>): Finding[] {
    const [comparison, site, { old, new: now }] = [this.#comparison, this.#site, pair];
    const about = { ...this.#about("old", old), members: [old.key, now.key] };
    const names = { old: old.name, new: now.name };
    const findings: Finding[] = [];
    if (old.id !== now.id) {
      const documents =
        this.#underOtherWildcard("old", old) && !now.required
          ? undefined
          : suspect(site, withAttribute(old.name));
      findings.push({
        ...about,
        message: describeRenaming(names, (local) => `@${local}`),
        namesMember: true,
        isAboutNamespaces: old.name.local === now.name.local,
        documents,
        readers: true,
      });
    }
    if (old.required !== now.required) {
      const message = `@${now.name.local} is now ${now.required ? "required" : "optional"}`;
      const documents = now.required ? suspect(site, withoutAttribute(old.name)) : undefined;
      findings.push({ ...about, message, namesMember: true, documents, readers: old.required });
    }
    const ofValues = comparison.values.compare(pair, holderOf(site, old.name, about.origin));
    return [
      ...(old.id === now.id
        ? comparison.namespaceChange(about.path, names, suspect(site, withAttribute(old.name)))
        : []),
      ...findings,
      ...ofValues.map((each) => ofMember(each, about.members, findings.length > 0)),
      ...compareAssertions(comparison, site, about.path, { old: old.type, new: now.type }),
    ];
  }

  #ofRemoved(old: Attribute): Finding {
    const about = this.#about("old", old);
    const now = this.#underOtherWildcard("old", old);
    const holder = holderOf(this.#site, old.name, about.origin);
    const [ofValue] = now
      ? this.#comparison.values.compare({ old: { ...old, preset: old.fixed }, new: now }, holder)
      : [];
    return {
      ...about,
      message: `@${old.name.local} is gone${now ? ", and the wildcard takes it" : ""}`,
      namesMember: true,
      documents: now ? ofValue?.documents : suspect(this.#site, withAttribute(old.name)),
      readers: old.required || (ofValue?.readers ?? false),
    };
  }

  #ofAdded(now: Attribute): Finding {
    const about = this.#about("new", now);
    const old = this.#underOtherWildcard("new", now);
    const name = this.#comparison.namespaces.attribute("new", now.name);
    const holder = holderOf(this.#site, name, about.origin);
    const [ofValue] = old
      ? this.#comparison.values.compare({ old, new: { ...now, preset: now.fixed } }, holder)
      : [];
    return {
      ...about,
      message: `@${name.local} is new and ${now.required ? "required" : "optional"}${old ? ", where the wildcard took it" : ""}`,
      namesMember: true,
      documents: now.required ? suspect(this.#site, withoutAttribute(name)) : ofValue?.documents,
      readers: !old || (ofValue?.readers ?? false),
    };
  }

  #about(side: Side, { name, key }: Attribute): Pick<Finding, "path" | "origin" | "members"> {
    const declarer = this.#comparison.declarer(side, this.#types[side], (base) =>
      base.attributesByName.has(name),
    );
    return {
      path: `${this.#site.path}/@${name.local}`,
      origin: declarer.attributesByName.get(name),
      members: [key],
    };
  }

  #underOtherWildcard(side: Side, { name }: Attribute): Value | undefined {
    const { linkers, namespaces } = this.#comparison;
    return underWildcard(linkers[other(side)], this.#types[other(side)], namespaces.attribute(side, name));
  }
}

function withAttribute(name: QName): Edit {
  return (draft, editor) => editor.setAttribute(draft, name);
}

function withoutAttribute(name: QName): Edit {
  return (draft, editor) => editor.removeAttribute(draft, name);
}
