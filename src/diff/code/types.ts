/** The generated types of one version, and how they compare with those of the other. */
import type {
  ClassDeclaration,
  Declaration,
  Model,
  Property,
  ValueType,
} from "../../pipeline/model/model.js";
import { groupBy, memo } from "../../runtime/base/index.js";
import { both, type Pair } from "../change.js";

export class Declarations {
  readonly byName: ReadonlyMap<string, Declaration>;
  readonly #members = new Map<string, Map<string, Member>>();

  constructor({ modules }: Model) {
    this.byName = new Map(
      modules.flatMap(({ declarations }) => declarations).map((each) => [each.name, each]),
    );
  }

  /** Of a class, with those that it inherits. Anything else has none. */
  membersOf(name: string | undefined): ReadonlyMap<string, Member> {
    const owner = this.byName.get(name ?? "");
    if (owner?.kind !== "class") return new Map();
    return memo(this.#members, owner.name, () => {
      const all = new Map([
        ...this.membersOf(owner.base),
        ...owner.properties.map((each) => [each.key, { ...each, owner }] as const),
      ]);
      return new Map([...all].filter(([, { type }]) => type.kind !== "primitive" || type.name !== "never"));
    });
  }

  /** The alternatives of a type, with aliases and enumerations spelled out one level deep. */
  expand(type: ValueType): ValueType[] {
    if (type.kind === "union") return type.members.flatMap((member) => this.expand(member));
    // The runtime's names for texts are all aliases of `string`.
    if (type.kind === "text") return [{ kind: "primitive", name: "string" }];
    const declaration = type.kind === "named" ? this.byName.get(type.name) : undefined;
    if (declaration?.kind === "alias") return this.expand(declaration.type);
    if (declaration?.kind !== "enum") return [type];
    const literals = declaration.literals.map(({ value }): ValueType => ({ kind: "literal", value }));
    return declaration.flags ? [{ kind: "array", item: { kind: "union", members: literals } }] : literals;
  }
}

export interface Member extends Property {
  readonly owner: ClassDeclaration;
}

/**
 * Whether code that was written for the old type compiles with the new one, once types have their new names.
 * More literals or entries in a union count as no break. `meet` hears of the named types that go together.
 */
export function isKept(
  declarations: Pair<Declarations>,
  types: Pair<ValueType>,
  meet: (names: Pair<string>) => void,
): boolean {
  const open = new Set<string>();

  function keeps(old: ValueType, now: ValueType): boolean {
    const names = both((side) => namesIn(side === "old" ? old : now));
    if (names.old.length === 1 && names.new.length === 1) {
      const [pair, key] = [{ old: names.old.join(), new: names.new.join() }, JSON.stringify([old, now])];
      // An alias may contain itself.
      if (open.has(key)) return true;
      open.add(key);
      meet(pair);
    }
    const [olds, news] = [declarations.old.expand(old), declarations.new.expand(now)];
    const byKind = groupBy(news, kindOf);
    const partnerOf = (each: ValueType): ValueType | undefined => {
      const rivals = byKind.get(kindOf(each)) ?? [];
      return (each.kind === "named" && rivals.find((rival) => namesIn(rival)[0] === each.name)) || rivals[0];
    };
    const oldKinds = new Set(olds.map(kindOf));
    const isHarmless = (each: ValueType): boolean =>
      each.kind === "literal" || each.kind === "entry" || oldKinds.has(kindOf(each));
    // Every part is visited, so that `meet` hears of all.
    return olds.map((each) => keepsPart(each, partnerOf(each))).every(Boolean) && news.every(isHarmless);
  }

  function keepsPart(old: ValueType, now: ValueType | undefined): boolean {
    if (old.kind === "array" && now?.kind === "array") return keeps(old.item, now.item);
    if (old.kind === "entry" && now?.kind === "entry") return keeps(old.value, now.value);
    if (old.kind !== "named" || now?.kind !== "named") return now !== undefined;
    meet({ old: old.name, new: now.name });
    return old.name === now.name || !declarations.new.byName.has(old.name);
  }

  return keeps(types.old, types.new);
}

function namesIn(type: ValueType): string[] {
  if (type.kind === "union") return type.members.flatMap(namesIn);
  return type.kind === "named" ? [type.name] : [];
}

/** What tells the alternatives of a union apart. */
function kindOf(type: ValueType): string {
  if (type.kind === "literal") return JSON.stringify(type.value);
  if (type.kind === "entry") return `<${type.label}>`;
  return type.kind === "primitive" ? type.name : type.kind;
}
