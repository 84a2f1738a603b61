import { isArray, isObject, own, type Owner, prototypeOf } from "../../base/records.js";
import { type Datatype, type FormatContext, unlessRefused, ValueError } from "../../datatypes/datatype.js";
import { builtinType } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import { followItems, withItems } from "../../linked/kept-items.js";
import { type Kept, keptOf } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { MapShape } from "../../linked/own-shapes.js";
import { gettersOf } from "../../linked/prototypes.js";
import { keyOfSubtype } from "../../write/elements/types.js";
import { expandedName, parseExpandedName } from "../../xml/qname.js";
import { fingerprintOf } from "./fingerprint.js";
import { type CopyEntry, Transcoder } from "./transcoder.js";
import { namedMembers } from "./named-types.js";

export class ToJson extends Transcoder {
  protected override readonly makesJson = true;
  readonly #context: FormatContext;

  constructor(linker: Linker, timeZone?: string) {
    super(linker, true);
    this.#context = { facets: false, timeZone, prefixFor: refusePrefix };
  }

  protected override simple(type: Datatype, value: unknown, kept?: Kept): unknown {
    const context = this.#context;
    if (type.kind === "list" && type.item && isArray(value)) {
      const { item } = type;
      return value.map((each) => this.simple(item, each));
    }
    if (type.kind === "bytes") return builtinType("base64Binary").format(value, context);
    if (type.kind === "custom") return type.format(value, context);
    if (typeof value === "bigint" && type.kind === "number") return Number(value);
    if (typeof value === "string" || typeof value === "boolean") return value;
    if (
      typeof value === "number" &&
      type.kind !== "bigint" &&
      Number.isFinite(value) &&
      !Object.is(value, -0)
    )
      return value;
    if ([value].flat().some((each) => isObject(each) && "local" in each)) return this.clone(value);
    // In a union the text is what tells one member from another.
    const spell = (member: Datatype): string[] | string =>
      unlessRefused(() => member.format(value, { ...context, facets: true })) ?? [];
    return namedMembers(this.linker, type, kept).flatMap(spell)[0] ?? type.format(value, context);
  }

  protected override begin(element: Element, declared: ComplexType, source: Owner): [ComplexType, Owner] {
    const keptType = keptOf(source)?.type;
    const { linker } = this;
    const key = keptType
      ? linker.findType(parseExpandedName(keptType))
      : keyOfSubtype(linker, element, source);
    if (key === undefined) return [declared, {}];
    return [linker.complexType(key), keptType ? {} : { $type: expandedName(linker.names.of(key)) }];
  }

  protected override typeNamedBy(): undefined {}

  protected override naming({ type }: Element, source: Owner, copy: Owner): Owner {
    if (!(type instanceof ComplexType) || type.shape !== "object" || keptOf(source)?.type) return copy;
    return { $type: expandedName(this.linker.names.of(type.key)), ...copy };
  }

  protected override create(): Owner {
    return {};
  }

  protected override keysOf(source: Owner): readonly string[] {
    const keys: string[] = [];
    for (const key in source) keys.push(key);
    return [...keys, ...gettersOf(prototypeOf(source))];
  }

  protected override isAbsent(value: unknown): boolean {
    return value === undefined;
  }

  /** As in XML, what a user's subclass adds is not data. */
  protected override stray(): void {}

  protected override keptIn(source: object): Kept | undefined {
    return keptOf(source);
  }

  /** The value has been validated, which refuses a list in doubt. */
  protected override follow(kept: Kept, members: object): Kept {
    return followItems(kept, members, () => undefined);
  }

  protected override finish(copy: object, kept: Kept | undefined): unknown {
    return this.#carrying(copy, kept && withItems(kept, copy, fingerprintOf));
  }

  #carrying(copy: object, kept: Kept | undefined): unknown {
    if (!kept) return copy;
    return { ...(isArray(copy) ? { $items: copy } : copy), $kept: this.clone(kept) };
  }

  protected override itemsOf(source: Owner): unknown {
    return source;
  }

  /** Pairs, since an object would reorder keys that look like numbers. */
  protected override map(shape: MapShape, source: Owner, copyValue: CopyEntry): unknown {
    const entries = shape.pairsOf(source);
    const pairs = entries.filter(([, value]) => value !== undefined);
    const kept = keptOf(source);
    const copy = pairs.map(([key, value]) => [
      this.simple(shape.key, key),
      copyValue(value, own(kept?.members, String(key))),
    ]);
    return this.#carrying(copy, kept);
  }
}

function refusePrefix(): never {
  throw new ValueError("type", "a converted QName has no JSON form");
}
