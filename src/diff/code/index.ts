/** What a new version does to generated code: members that go or change their type, and types that go or change their name. */
import type { Imports } from "../../pipeline/emit/imports.js";
import { printType } from "../../pipeline/emit/types.js";
import type { Model, Root, ValueType } from "../../pipeline/model/model.js";
import type { ComplexType } from "../../runtime/linked/index.js";
import { both, type Finding, type Pair } from "../change.js";
import { isNow } from "../wording.js";
import { Declarations, isKept, type Member } from "./types.js";

const LONGEST_TYPE = 80;

export class Code {
  readonly #models: Pair<Model>;
  readonly #declarations: Pair<Declarations>;
  /** The named types that go together, each pair with the path where it was first met. */
  readonly #met = new Map<string, { readonly path: string; readonly names: Pair<string> }>();
  /** The pairs of classes whose members have been compared. */
  readonly #compared = new Set<string>();

  constructor(models: Pair<Model>) {
    this.#models = models;
    this.#declarations = both((side) => new Declarations(models[side]));
  }

  /** Marks the findings that change a member of the class, and adds the changes that none of them explains. */
  compareMembers(path: string, types: Pair<ComplexType>, findings: readonly Finding[]): readonly Finding[] {
    const classes = both((side) => this.#models[side].table.bindings[types[side].key]?.class);
    const pathOf = (key: string): string => {
      const local = types.old.layout.byKey.get(key)?.element?.name.local;
      const attribute = types.old.attributes.find((each) => each.key === key)?.name.local;
      return local ? `${path}/${local}` : attribute ? `${path}/@${attribute}` : path;
    };
    if (classes.old === undefined || classes.new === undefined) return findings;
    const changes = this.#compareClasses({ old: classes.old, new: classes.new }, pathOf);
    // A new namespace changes no member.
    const concerns = ({ members, documents }: Finding, key: string): boolean =>
      !documents?.keepsNamespaces && (members?.includes(key) ?? false);
    return [
      ...findings.map((each) =>
        [...changes.keys()].some((key) => concerns(each, key)) ? { ...each, code: true } : each,
      ),
      ...[...changes].flatMap(([key, change]) =>
        findings.some((each) => concerns(each, key)) ? [] : change,
      ),
    ];
  }

  compareRoots(path: string, roots: Pair<Root>, findings: readonly Finding[]): Finding[] {
    const { old, new: now } = roots;
    const isRenamed = old.local === now.local && old.name !== now.name;
    const types = both((side) => roots[side].type);
    const renaming = `read${old.name} and write${old.name} are now read${now.name} and write${now.name}`;
    const ofName = isRenamed ? [{ path, message: renaming, code: true }] : [];
    if (this.#isKept(path, types)) return [...findings, ...ofName];
    const explains = ({ members, documents }: Finding): boolean => !members && !documents?.keepsNamespaces;
    const message = isNow(
      `the result of read${now.name}`,
      both((side) => spell(types[side])),
    );
    const ofType = findings.some(explains) ? [] : [{ path, message, code: true }];
    return [
      ...findings.map((each) => (explains(each) ? { ...each, code: true } : each)),
      ...ofName,
      ...ofType,
    ];
  }

  /** For when all else has been compared: classes that no element has, such as those of repeating sequences, and names. */
  remainder(): Finding[] {
    const { old, new: now } = this.#declarations;
    const findings: Finding[] = [];
    const renamed = new Set<string>();
    for (const [key, { path, names }] of this.#met) {
      const areClasses =
        old.byName.get(names.old)?.kind === "class" && now.byName.get(names.new)?.kind === "class";
      if (areClasses && !this.#compared.has(key))
        findings.push(...this.#compareClasses(names, () => path).values());
      if (now.byName.has(names.old)) continue;
      renamed.add(names.old);
      findings.push({
        path,
        message: `the ${areClasses ? "class" : "type"} ${names.old} is now ${names.new}`,
        code: true,
        renamed: names,
      });
    }
    const gone = [...old.byName.keys()].filter((name) => !now.byName.has(name) && !renamed.has(name));
    const message = `${gone.join(", ")} ${gone.length > 1 ? "are" : "is"} no longer generated`;
    return gone.length > 0 ? [...findings, { path: "/", message, code: true }] : findings;
  }

  /** By the key of the member. */
  #compareClasses(names: Pair<string>, pathOf: (key: string) => string): Map<string, Finding> {
    this.#compared.add(`${names.old} ${names.new}`);
    const members = both((side) => this.#declarations[side].membersOf(names[side]));
    const changes = new Map<string, Finding>();
    for (const key of new Set([...members.old.keys(), ...members.new.keys()])) {
      const [old, now, path] = [members.old.get(key), members.new.get(key), pathOf(key)];
      const isSame =
        old && now
          ? this.#isKept(path, { old: old.type, new: now.type }) && old.optional === now.optional
          : now?.optional;
      if (isSame) continue;
      const owner = (old ?? now)?.owner;
      const message = isNow(`the member ${owner?.name}.${key}`, {
        old: old && spellMember(old),
        new: now && spellMember(now),
      });
      changes.set(key, { path, message, origin: owner, code: true });
    }
    return changes;
  }

  #isKept(path: string, types: Pair<ValueType>): boolean {
    return isKept(this.#declarations, types, (names) => {
      const key = `${names.old} ${names.new}`;
      if (!this.#met.has(key)) this.#met.set(key, { path, names });
    });
  }
}

function spellMember({ type, optional }: Member): string {
  return spell(type) + (optional ? " | undefined" : "");
}

function spell(type: ValueType): string {
  const text = printType(type, { type: (name: string) => name } as Imports);
  return text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE - 3)}...` : text;
}
