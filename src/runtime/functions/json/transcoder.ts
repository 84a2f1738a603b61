import { isSet } from "../../base/built-ins.js";
import type { Finding, XmlError, XmlErrorCode } from "../../base/error.js";
import { isArray, isObject, own, type Owner, put } from "../../base/records.js";
import { type Datatype, ValueError } from "../../datatypes/datatype.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Field, Layout } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import { type Kept, memberSlot } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { Enclosing, MapShape, OwnJson } from "../../linked/own-shapes.js";
import { isNode } from "../../xml/node.js";
import { Trail } from "./trail.js";

/** Both directions recurse, and must fail with a message well before the stack does. */
const DEEPEST = 1024;

/** How deep a copy had gone. */
export interface Mark {
  readonly steps: number;
  readonly members: number;
  readonly objects: number;
  readonly kept: Kept | undefined;
}

/** Copies the value of a map's entry. */
export type CopyEntry = (value: unknown, kept: Kept | undefined) => unknown;

/**
 * Copies a value by its schema, to JSON or from it: the two have the same members, and differ only in their
 * simple values, classes and hidden data. What has the wrong shape is copied as it is, for validation to name.
 */
export abstract class Transcoder {
  readonly trail = new Trail();
  protected readonly linker: Linker;
  /** The copies of the objects around the current value, outermost first. */
  protected readonly open: [ComplexType, Owner][] = [];
  /** The same objects in the source, whose attributes may select the type of an element inside them. */
  private readonly sources: Enclosing[] = [];
  /** Copies the members of a user's class that differ from generated ones. */
  private own: OwnJson | undefined;
  /** The kept data of the innermost object or array. */
  private kept: Kept | undefined;
  protected abstract readonly makesJson: boolean;

  /** Whether text is taken where the schema has no place for it, as with `validate: false`. */
  protected readonly passesText: boolean;

  constructor(linker: Linker, passesText: boolean) {
    this.linker = linker;
    this.passesText = passesText;
  }

  /** `kept` is what the value's owner holds for it. */
  protected abstract simple(type: Datatype, value: unknown, kept?: Kept): unknown;
  /** The type of an object, and an empty copy of it. */
  protected abstract begin(element: Element, declared: ComplexType, source: Owner): [ComplexType, Owner];
  /** The key of a type that a value names, where it has no class to say so. */
  protected abstract typeNamedBy(source: unknown): string | undefined;
  /** A copy whose attributes alone would not select the alternative that it is of. */
  protected abstract naming(variant: Element, source: Owner, copy: Owner): Owner;
  protected abstract create(layout: Layout): Owner;
  protected abstract keysOf(source: Owner): readonly string[];
  protected abstract isAbsent(value: unknown, keepsNull: boolean): boolean;
  /** A key that is no member of the type or, without one, of a round of a sequence. */
  protected abstract stray(key: string, type?: ComplexType): void;
  /** The data that rides on `source`, as it is stored. */
  protected abstract keptIn(source: object): Kept | undefined;
  /** The same with its indexes brought up to date. `members` has the lists that they refer to. */
  protected abstract follow(kept: Kept, members: object): Kept;
  /** Passes that data on, and returns what stands for the copy. */
  protected abstract finish(copy: object, kept: Kept | undefined): unknown;
  /** The items of a wrapper. */
  protected abstract itemsOf(source: Owner): unknown;
  protected abstract map(shape: MapShape, source: Owner, copyValue: CopyEntry): unknown;

  root(element: Element, value: unknown): unknown {
    this.own = this.linker.imports.features?.ownClasses?.copyJson(this.linker, {
      makesJson: this.makesJson,
      simple: this.simpleOrText.bind(this),
      element: this.element.bind(this),
      field: this.field.bind(this),
      map: (shape, source) =>
        this.map(shape, source, (each, kept) => this.element(shape.entry, each, 0, kept)),
      fault: this.fault.bind(this),
    });
    try {
      const copy = this.element(element, value, 0);
      this.own?.finish((fault) => this.trail.report(fault));
      return copy;
    } catch (error) {
      this.trail.report(error);
      return value;
    }
  }

  protected fault(code: XmlErrorCode, what: string | Finding): XmlError {
    return this.trail.fault(code, what);
  }

  /** Copies plain data. A node in it takes two levels, itself and its children. */
  protected clone(data: unknown, depth = 0): unknown {
    if (!isObject(data)) return data;
    if (depth > 2 * DEEPEST) throw this.tooDeep();
    const copy = (isArray(data) ? [] : {}) as Owner;
    for (const key of Object.keys(data)) put(copy, key, this.clone(data[key], depth + 1));
    return copy;
  }

  /** As `validate: false` does, passes the text that the `values` repair leaves in a member. */
  private simpleOrText(type: Datatype, value: unknown, kept?: Kept): unknown {
    try {
      return this.simple(type, value, kept);
    } catch (error) {
      const isRefused = error instanceof ValueError && error.fault !== "limit";
      if (this.passesText && typeof value === "string" && isRefused) return value;
      throw error;
    }
  }

  private tooDeep(): XmlError {
    return this.fault(
      "limit",
      `elements nest more than ${DEEPEST} deep, which is the most that the JSON form holds`,
    );
  }

  private element(declared: Element, value: unknown, index: number, kept?: Kept): unknown {
    const { alternatives } = declared;
    const element = alternatives?.variantOf(value, this.sources, this.typeNamedBy(value)) ?? declared;
    this.enter(element.name.local, index);
    const { type } = element;
    let copy = value;
    if (!(type instanceof ComplexType)) copy = value === null ? null : this.simpleOrText(type, value, kept);
    else if (!isObject(value)) copy = value;
    else if (type.map || type.shape === "array") copy = this.collection(type, value, kept);
    else if (!isArray(value)) copy = this.object(element, type, value);
    this.trail.path.pop();
    const isMistakable =
      alternatives && isObject(copy) && alternatives.variantOf(copy, this.sources) !== element;
    return isMistakable ? this.naming(element, value as Owner, copy as Owner) : copy;
  }

  private enter(local: string, index: number): void {
    if (this.trail.path.push(index > 0 ? `/${local}[${index}]` : `/${local}`) > DEEPEST) throw this.tooDeep();
  }

  private collection(type: ComplexType, source: Owner, held: Kept | undefined): unknown {
    const { map, mapping, layout } = type;
    if (map) return this.map(map, source, (value, kept) => this.element(map.entry, value, 0, kept));
    const field = layout.fields[0] as Field;
    const member = mapping?.members.get(field.key);
    const given = this.itemsOf(source);
    const outer = this.kept;
    const carried = this.followedIn(source, given);
    this.kept = carried ?? held;
    const items = member ? this.own?.valueOf(member, given) : this.field(field, given);
    this.kept = outer;
    return isArray(items) || isSet(items) ? this.finish(items, carried) : source;
  }

  private object(element: Element, declared: ComplexType, source: Owner): unknown {
    const opened = this.begin(element, declared, source);
    // Taking it apart by destructuring would take more of the stack.
    const type = opened[0];
    const copy = opened[1];
    if (type.shape === "node" && source["$nil"] !== true) return this.node(source);
    this.open.push(opened);
    this.sources.push({ complex: type, value: source });
    const kept = this.copyMembers(type, source, copy);
    this.open.pop();
    if (type.mapping && source["$nil"] !== true) this.own?.complete(type.mapping, copy, source);
    this.sources.pop();
    return this.finish(copy, kept);
  }

  /** Copies the members of an object or of a round of a sequence, and gives its kept data. */
  private copyMembers(holder: ComplexType | Layout, source: Owner, copy: Owner): Kept | undefined {
    const outer = this.kept;
    const kept = (this.kept = this.followedIn(source));
    const keys = this.keysOf(source);
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at] as string;
      const mark = this.descend(key);
      try {
        const field =
          holder instanceof ComplexType
            ? this.member(holder, key, source[key], copy)
            : this.roundMember(holder, key, source[key]);
        // Elements are copied here and not there, so that each level of them takes less of the stack.
        if (field) copy[key] = this.field(field, source[key]);
      } catch (error) {
        this.recover(error, mark);
        if ((holder instanceof ComplexType ? holder : holder.byKey).has(key))
          Reflect.set(copy, key, source[key]);
      }
      this.trail.members.pop();
    }
    this.kept = outer;
    return kept;
  }

  /** Copies a member, unless it holds elements: then it gives its field. */
  private member(type: ComplexType, key: string, value: unknown, copy: Owner): Field | undefined {
    const member = type.mapping?.members.get(key);
    const field = type.mapping ? member?.field : type.layout.byKey.get(key);
    // Text cannot be absent, and a key that is no member is wrong whatever it holds.
    const isOmissible = type.has(key) && !(type.text && key === type.textKey);
    if (this.isAbsent(value, !isOmissible || isNillable(field))) return undefined;
    const attribute = field ? undefined : type.attributes.find((each) => each.key === key);
    if (member?.differs) {
      this.own?.assign(type, copy, member, value);
    } else if (field) {
      return field;
    } else if (attribute) {
      this.trail.path.push(`/@${attribute.name.local}`);
      copy[key] = this.simpleOrText(attribute.type, value);
      this.trail.path.pop();
    } else if (type.text && key === type.textKey) {
      copy[key] = this.simpleOrText(type.text, value);
    } else if (type.has(key) || (key === "$nil" && value === true)) {
      copy[key] = this.clone(value);
    } else {
      this.stray(key, type);
    }
    return undefined;
  }

  private roundMember({ byKey }: Layout, key: string, value: unknown): Field | undefined {
    const field = byKey.get(key);
    if (this.isAbsent(value, !field || isNillable(field))) return undefined;
    if (!field) this.stray(key);
    return field;
  }

  /** Goes into a member or an item. Where faults are listed, it gives what `recover` needs to go on from there. */
  protected descend(member: string | number): Mark | undefined {
    const { path, members, collector } = this.trail;
    members.push(member);
    return (
      collector && { steps: path.length, members: members.length, objects: this.open.length, kept: this.kept }
    );
  }

  protected recover(error: unknown, mark: Mark | undefined): void {
    if (!mark) throw error;
    const { trail } = this;
    trail.report(error);
    trail.path.length = mark.steps;
    trail.members.length = mark.members;
    this.open.length = this.sources.length = mark.objects;
    this.kept = mark.kept;
  }

  private followedIn(source: object, members: unknown = source): Kept | undefined {
    const kept = this.keptIn(source);
    return kept && isObject(members) ? this.follow(kept, members) : kept;
  }

  private field(field: Field, value: unknown): unknown {
    if (!field.many) return this.item(field, value, 0);
    if (!isArray(value)) return value;
    const copy: unknown[] = [];
    for (let at = 0; at < value.length; at++) {
      const mark = this.descend(at);
      try {
        copy.push(this.item(field, value[at], at + 1));
      } catch (error) {
        this.recover(error, mark);
        copy.push(value[at]);
      }
      this.trail.members.pop();
    }
    return copy;
  }

  private item(field: Field, item: unknown, index: number): unknown {
    const slots = this.kept?.members;
    const slot = slots && own(slots, memberSlot(field.key, field.many ? index - 1 : undefined));
    if (field.element) return this.element(field.element, item, index, slot);
    if (!isObject(item)) return item;
    if (field.group) return this.round(field.group, item);
    if (!field.tagged) return this.node(item);
    const { name, value } = item;
    const element = field.elementsByLabel.get(name as string);
    const kept = this.followedIn(item);
    this.trail.members.push("value");
    const copy = element ? this.element(element, value, index, kept?.members?.["value"]) : this.node(value);
    this.trail.members.pop();
    return this.finish({ name, value: copy }, kept);
  }

  private round(layout: Layout, source: Owner): unknown {
    const copy = this.create(layout);
    return this.finish(copy, this.copyMembers(layout, source, copy));
  }

  private node(node: unknown): unknown {
    if (!isNode(node)) return node;
    this.enter(node.local, 0);
    const { namespace, local, attributes = [], prefixes = {} } = node;
    const children = node.children.map((child) => this.node(child));
    const copy = {
      namespace,
      local,
      attributes: this.clone(attributes),
      children,
      prefixes: this.clone(prefixes),
    };
    this.trail.path.pop();
    return this.finish(copy, this.followedIn(node));
  }
}

function isNillable(field: Field | undefined): boolean {
  return field !== undefined && !field.many && (field.element?.nillable ?? false);
}
