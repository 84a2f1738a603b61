/** For `readEach`: passes on the values of one member as they are read, and lets go of everything else. */
import { isSet } from "../../base/built-ins.js";
import { quote } from "../../base/error.js";
import { isArray, own, type Owner } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Step } from "../../linked/content/automaton.js";
import type { Field, Layout } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import type { AnyClass, Linker } from "../../linked/linker.js";
import { hasMember } from "../../linked/schema.js";
import { lineage } from "../../table/derivation.js";
import type { Frame } from "../elements/frame.js";
import type { Tap } from "../reader.js";
import type { Reading } from "../reading.js";
import { storePlace, thin } from "./sink.js";
import { store, storeText, tieItems } from "../elements/store.js";

/** What an open element is to the harvest. */
interface Role {
  /** Its value is wanted, or is part of one that is. */
  readonly whole: boolean;
  /** Its value is wanted itself. */
  readonly wanted: boolean;
  /** It is the wrapper whose items are wanted. */
  readonly wrapper: boolean;
  /** Which of the repeating sequences around it has the wanted rounds, or -1. */
  readonly round: number;
  /** For a step of a path, the members of the class around it. */
  readonly layout?: Layout | undefined;
  /** A round or a run of text of its own, wanted but perhaps not yet complete. */
  pending?: Owner | string | undefined;
  pendingLayout?: Layout | undefined;
}

const OUTSIDE: Role = { whole: false, wanted: false, wrapper: false, round: -1 };

export class Harvest implements Tap {
  #ripe: unknown[] = [];
  readonly #roles: Role[] = [];
  readonly #reading: Reading;
  /** Missing where the items of the root's array are wanted. */
  readonly #owner: AnyClass | undefined;
  readonly #member: string;

  constructor(reading: Reading, root: Element, owner: AnyClass | undefined, member: string) {
    this.#reading = reading;
    this.#owner = owner;
    this.#member = member;
    if (owner) {
      checkMember(reading.linker, owner, member);
    } else if (!(root.type instanceof ComplexType && root.type.shape === "array")) {
      throw new TypeError(`<${root.name.local}> is not an array: name the class and the member to read`);
    }
  }

  /** The values that are complete, each once. They wait for the objects that they refer to. */
  take(): unknown[] {
    if (this.#reading.ownObjects?.references.settle() === false) return [];
    const ripe = this.#ripe;
    this.#ripe = [];
    return ripe;
  }

  open(parent: Frame, { step, complex, mode }: Frame): boolean {
    const above = this.#roleAt(this.#reading.depth - 1);
    // An undeclared child belongs to the round of the child before it.
    const groups = (step ?? parent.previous)?.groups ?? [];
    const layoutAt = (level: number): Layout | undefined =>
      groups[level - 1]?.group ?? above.layout ?? parent.complex?.layout;
    const round = groups.findIndex((group, level) => this.#isMember(group, layoutAt(level)));
    const isMember = step !== undefined && this.#isMember(step.field, layoutAt(groups.length));
    const isArrayItself = isMember
      ? !step.field.many && !step.field.tagged
      : !this.#owner && parent.mode === "outside";
    const wrapper = isArrayItself && complex?.shape === "array" && mode !== "nil";
    const wanted = step !== undefined && (isMember ? !wrapper : above.wrapper);
    const whole = above.whole || wanted || round >= 0 || complex?.mapping?.isReferable === true;
    const layout = step && parent.complex?.mapping?.slots.get(step.field.key)?.step && layoutAt(0);
    this.#roles[this.#reading.depth] = { whole, wanted, wrapper, round, layout };
    return whole;
  }

  keeps(): boolean {
    const { whole, pending } = this.#roleAt(this.#reading.depth);
    return whole || typeof pending === "object";
  }

  text(frame: Frame, field: Field, text: string): void {
    const role = this.#roleAt(this.#reading.depth);
    storeText(frame, field, role.whole ? text : "");
    if (this.#isMember(field, frame.complex?.layout))
      role.pending = `${(role.pending as string | undefined) ?? ""}${text}`;
  }

  store(parent: Frame, child: Frame, step: Step, value: unknown, kept: Kept | undefined): void {
    const role = this.#roleAt(this.#reading.depth);
    const { wanted, round } = this.#roleAt(this.#reading.depth + 1);
    if (role.whole || round >= 0) store(parent, step, value, kept);
    else storePlace(parent, child, step);

    // Only the next round ends one, since a child that is out of order may yet belong to it.
    if (round >= 0 || typeof role.pending === "string") {
      const current = parent.rounds[round]?.owner;
      if (role.pending !== current) this.#flush(role);
      role.pending = current;
      role.pendingLayout = step.groups[round]?.group;
    }
    if (wanted && step.field.tagged) this.#ripe.push({ name: step.label, value });
    else if (wanted && step.field === parent.complex?.openContent?.field) this.#ripe.push({ node: value });
    else if (wanted) this.#yieldItems(value, step.field.many || role.wrapper);
    if (!role.whole) thin(parent, step, round);
  }

  finish({ value, complex }: Frame): void {
    this.#flush(this.#roleAt(this.#reading.depth));
    // Attributes, text and the entries of a map do not pass through `store`.
    const member = complex?.mapping?.members.get(this.#member);
    const hasField =
      complex?.layout.byKey.has(this.#member) || complex?.openContent?.field.key === this.#member;
    const isStored = member ? member.field && !member.map : hasField;
    if (this.#owner && value instanceof this.#owner && !isStored)
      this.#yieldItems((value as Owner)[this.#member], false);
  }

  /** A member that is an array because it is an `xs:list` gives its items, like any other array. */
  #yieldItems(value: unknown, isItem: boolean): void {
    if (!isItem && (isArray(value) || isSet(value))) for (const item of value) this.#ripe.push(item);
    else if (value !== undefined) this.#ripe.push(value);
  }

  #flush(role: Role): void {
    if (typeof role.pending === "object" && role.pendingLayout) tieItems(role.pending, role.pendingLayout);
    if (role.pending !== undefined) this.#ripe.push(role.pending);
    role.pending = undefined;
  }

  #roleAt(depth: number): Role {
    return this.#roles[depth] ?? OUTSIDE;
  }

  #isMember(field: Field, layout: Layout | undefined): boolean {
    if (field.key !== this.#member || !layout || !this.#owner) return false;
    return layout.prototype === this.#owner.prototype || layout.prototype instanceof this.#owner;
  }
}

function checkMember(linker: Linker, owner: AnyClass, member: string): void {
  const key = linker.keysByPrototype.get(owner.prototype);
  if (key === undefined) throw new TypeError(`${owner.name} is not a class of this element's schema`);
  if (
    lineage(linker.table, key).some(([each]) => own(own(linker.table.bindings, each)?.traits, member)?.refers)
  )
    throw new TypeError(`${quote(member)} only refers to objects: read the member that holds them`);
  if (hasMember(linker, key, member)) return;
  throw new TypeError(`${owner.name} has no member ${quote(member)}`);
}
