import { reversed } from "../../base/arrays.js";
import { own } from "../../base/records.js";
import type { ComplexDef, GroupDef, ParticleDef } from "../../table/definitions.js";
import { entry } from "../../table/entry.js";
import {
  type Binding,
  keysOfMembers,
  type MemberDef,
  type MemberDefs,
  type Table,
} from "../../table/table.js";
import { Element } from "../element.js";
import type { Linker } from "../linker.js";
import { Field, Layout } from "./layout.js";
import { Particle } from "./particle.js";

/** Where the particles being linked find their members: each in turn from a binding, or all in one. */
type Members = InTurn | Field;

interface InTurn {
  readonly layout: Layout;
  readonly defs: Iterator<MemberDefs[number]>;
  /** They are those of a repeating group that is flattened. */
  readonly repeated?: true;
}

/**
 * Builds the content model of a type from its ancestry, itself first, and fills `layout` with its members.
 * With `only`, the model holds nothing but that member's particles.
 */
export function linkContent(
  linker: Linker,
  ancestry: readonly [string, ComplexDef][],
  layout: Layout,
  only: string | undefined,
): Particle {
  const { table } = linker;
  const root = new Particle("sequence", only === undefined ? 1 : 0, 1, undefined);
  const content = ancestry.map(([key]) => own(table.bindings, key)?.content).find(Boolean);
  const mixed = hasMixedMember(table, ancestry) && fieldOf(content ?? MIXED_CONTENT, true, layout);

  for (const [at, [key, def]] of reversed(extensionSteps(ancestry).entries())) {
    if (!def.content) continue;
    link(def.content, root, mixed || { layout, defs: memberDefs(table, ancestry.slice(at)).values() });
    if (only === undefined) layout.reorder(own(table.bindings, key)?.order ?? []);
  }
  settle(root);
  if (only === undefined) flatten(own(table.bindings, ancestry[0]?.[0] ?? ""), layout, root);
  return root;

  function link(def: ParticleDef, parent: Particle, members: Members): void {
    const term = "group" in def ? entry(table.groups, def.group) : def;
    const [kind, children] = compositorOf(term);
    const max = def.max === "unbounded" ? Infinity : (def.max ?? 1);
    let inner = members;
    let rounds: Field | undefined;
    let binding: Binding | undefined;

    if (!(members instanceof Field) && (kind === "leaf" || max > 1)) {
      const member = (members.defs.next().value as MemberDefs[number] | undefined) ?? "item";
      if (only !== undefined && members.layout === layout && !keysOfMembers([member]).includes(only)) return;
      if (typeof member !== "string" && !("key" in member)) {
        inner = { layout: members.layout, defs: member.values(), repeated: true };
      } else {
        inner = fieldOf(member, members.repeated ?? max > 1, members.layout);
        if (typeof member !== "string" && member.group) {
          rounds = inner;
          binding = entry(table.bindings, member.group);
          rounds.group ??= new Layout(linker.classOf(member.group));
          inner = { layout: rounds.group, defs: (binding.members ?? []).values() };
        }
      }
    }

    const particle =
      (kind === "all" && enclosingAll(parent)) || new Particle(kind, def.min ?? 1, max, parent);
    particle.field = rounds;
    if (kind === "leaf" && inner instanceof Field) linkLeaf(linker, def, particle, inner);
    for (const child of children) link(child, particle, inner);
    // A choice between other members would be left with no branch, which nothing satisfies.
    if (only !== undefined && kind === "choice" && particle.leaves.length === 0) parent.children.pop();
    if (!rounds?.group) return;
    rounds.group.reorder(binding?.order ?? []);
    flatten(binding, rounds.group, particle);
  }

  function flatten(binding: Binding | undefined, members: Layout, particle: Particle): void {
    if (!binding?.flat) return;
    members.flat = linker.feature("flattened")(members, particle);
    for (const field of members.fields) field.flat = members.flat;
  }
}

/** An `xs:all` in another, or in an extension of another, only adds to that one (XSD 1.1 part 1, section 3.4.2.3.3). */
function enclosingAll(parent: Particle): Particle | undefined {
  if (parent.kind === "all") return parent;
  return parent.depth === 0
    ? parent.children.find(({ kind, children }) => kind === "all" && children[0])
    : undefined;
}

/** Whether one member holds text and children in their order. Otherwise the text has a member to itself. */
export function hasMixedMember(table: Table, ancestry: readonly [string, ComplexDef][]): boolean {
  const bindings = ancestry.map(([key]) => own(table.bindings, key));
  return ancestry[0]?.[1].complex === "mixed" && !bindings.some((each) => each?.text ?? each?.textOnly);
}

const MIXED_CONTENT: MemberDef = { key: "content", many: true, tagged: true };

/** The types whose particles make up the content: an extension's follows its base's. */
function extensionSteps(ancestry: readonly [string, ComplexDef][]): [string, ComplexDef][] {
  const last = ancestry.findIndex(([, def]) => def.extends === undefined);
  return ancestry.slice(0, last < 0 ? undefined : last + 1);
}

function memberDefs(table: Table, ancestry: readonly [string, ComplexDef][]): MemberDefs {
  const [first, ...bases] = ancestry;
  const members = own(table.bindings, first?.[0] ?? "")?.members;
  if (members || !first?.[1].restricts || !first[1].content) return members ?? [];
  return extensionSteps(bases)
    .map((_, at) => memberDefs(table, bases.slice(at)))
    .reverse()
    .flat();
}

function fieldOf(def: MemberDef, repeats: boolean, layout: Layout): Field {
  const shape = typeof def === "string" ? { key: def, many: repeats } : def;
  return layout.byKey.get(shape.key) ?? layout.add(new Field(shape.key, shape));
}

function linkLeaf(linker: Linker, def: ParticleDef, leaf: Particle, field: Field): void {
  if ("any" in def) {
    leaf.wildcard = def.any;
  } else if ("ref" in def) {
    leaf.name = linker.names.of(def.ref);
    leaf.elements = linker.substitutes(def.ref);
  } else if ("element" in def) {
    leaf.name = linker.names.of(def.element);
    leaf.elements = new Map([[leaf.name, new Element(linker, leaf.name, def)]]);
  }
  leaf.field = field;
  field.leaves.push(leaf);
  if (leaf.name && !field.tagged) field.element ??= leaf.elements.get(leaf.name);
}

function compositorOf(term: ParticleDef | GroupDef): [Particle["kind"], readonly ParticleDef[]] {
  if ("sequence" in term) return ["sequence", term.sequence];
  if ("choice" in term) return ["choice", term.choice];
  return "all" in term ? ["all", term.all] : ["leaf", []];
}

/** Works out, from the leaves up, which groups can be empty. */
export function settle(particle: Particle): void {
  const { kind, children } = particle;
  children.forEach(settle);
  if (kind === "leaf") return;
  if (kind === "all") assignCounters(children);
  particle.hollow =
    kind === "choice" ? children.some((c) => c.emptiable) : children.every((c) => c.emptiable);
}

function assignCounters(children: readonly Particle[]): void {
  let shift = 0n;
  for (const child of children) {
    const most = child.max === Infinity ? child.min : child.max;
    const width = BigInt(most.toString(2).length);
    child.counter = { shift, mask: (1n << width) - 1n, most };
    shift += width;
  }
}

/** Whether a particle declares the local element of this key, itself or in a group. */
export function declaresElement(table: Table, particle: ParticleDef | undefined, key: string): boolean {
  if (!particle) return false;
  if ("element" in particle) return particle.element === key;
  const inner = "group" in particle ? [own(table.groups, particle.group)] : compositorOf(particle)[1];
  return inner.some((each) => declaresElement(table, each, key));
}
