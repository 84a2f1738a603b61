import { type Finding, quote } from "../../base/error.js";
import { isArray, isObject, own, type Owner } from "../../base/records.js";
import { describeValue, foundText } from "../../base/wording.js";
import { type Datatype, type ParseContext } from "../../datatypes/datatype.js";
import { builtinType } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Layout } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import { followItems, withItems } from "../../linked/kept-items.js";
import { type Kept, setKept } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { MapShape } from "../../linked/own-shapes.js";
import { isAttribute } from "../../write/elements/attributes.js";
import { describeStray, membersMeantBy } from "../../write/elements/strays.js";
import { isNode } from "../../xml/node.js";
import { parseExpandedName } from "../../xml/qname.js";
import { fingerprintOf } from "./fingerprint.js";
import { fromNumber, parseMember, type RoundedNumbers } from "./numbers.js";
import { type CopyEntry, Transcoder } from "./transcoder.js";
import { namedMembers, namedType } from "./named-types.js";

interface Settings {
  readonly passesText: boolean;
  readonly digits: number | undefined;
  readonly timeZone: string | undefined;
  readonly rounded: RoundedNumbers | undefined;
}

export class FromJson extends Transcoder {
  protected override readonly makesJson = false;
  readonly #context: ParseContext;
  readonly #rounded: RoundedNumbers | undefined;

  constructor(linker: Linker, { passesText, digits = 10_000, timeZone, rounded }: Settings) {
    super(linker, passesText);
    this.#rounded = rounded;
    this.#context = { facets: false, digits, timeZone, resolve: () => undefined };
  }

  protected override simple(type: Datatype, json: unknown, kept?: Kept): unknown {
    const context = this.#context;
    if (type.kind === "list" && type.item && isArray(json)) {
      const { item } = type;
      return json.map((each) => this.simple(item, each));
    }
    if (typeof json === "number") return fromNumber(type, json, context, this.#rounded?.get(json));
    if (typeof json !== "string") return this.clone(json);
    if (type.kind === "bytes") return builtinType("base64Binary").parse(json, context);
    if (type.kind === "number") return /^(-?INF|NaN|-0.*)$/.test(json) ? type.parse(json, context) : json;
    if (type.kind === "union") return this.#member(type, json, kept);
    // Digits that were too many for their xsi:type were read as text, and are refused here too.
    if (type.kind === "bigint") namedType(this.linker, kept)?.parse(json, context);
    return type.kind === "bigint" || type.kind === "date" || type.kind === "custom"
      ? type.parse(json, context)
      : json;
  }

  #member(union: Datatype, text: string, kept: Kept | undefined): unknown {
    const members = namedMembers(this.linker, union, kept);
    if (members.length === 0) return parseMember(union, text, this.#context);
    if (members[0]?.kind === "string") return text;
    return (
      members.map((member) => parseMember(member, text, this.#context)).find((value) => value !== text) ??
      text
    );
  }

  protected override begin(element: Element, declared: ComplexType, source: Owner): [ComplexType, Owner] {
    const isNil = source["$nil"] === true;
    const name = source["$type"] ?? this.keptIn(source)?.type;
    let type = declared;
    if (name !== undefined) {
      const key = this.typeNamedBy(source);
      const named = key !== undefined && element.admits(key) === "yes" ? this.linker.type(key) : undefined;
      if (!(named instanceof ComplexType) || (named.shape !== "object" && !isNil)) {
        const text = `"$type" is ${typeof name === "string" ? quote(name) : describeValue(name)}, which is no class for <${element.name.local}>`;
        throw this.fault("type", {
          text,
          constraint: "type",
          expected: declared.label,
          found: foundText(name),
        });
      }
      type = named;
    }
    if (isNil) return [type, {}];
    const copy = type.layout.create();
    // As on reading, an XmlParent member is the nearest enclosing instance of its type.
    const enclosing = type.parents && this.open.map(([complex, value]) => ({ complex, value }));
    type.parents?.set(copy, enclosing ?? [], ({ value }) => value);
    return [type, copy];
  }

  protected override typeNamedBy(source: unknown): string | undefined {
    const name = isObject(source) && (source["$type"] ?? this.keptIn(source)?.type);
    if (typeof name !== "string") return undefined;
    // An anonymous alternative goes by its key.
    return name.startsWith("#") && own(this.linker.table.types, name)
      ? name
      : this.linker.findType(parseExpandedName(name));
  }

  protected override naming(_variant: Element, _source: Owner, copy: Owner): Owner {
    return copy;
  }

  protected override create(layout: Layout): Owner {
    return layout.create();
  }

  protected override keysOf(source: Owner): readonly string[] {
    return Object.keys(source).filter((key) => key !== "$type" && key !== "$kept");
  }

  /** Most JSON is written by programs that have no `undefined`. */
  protected override isAbsent(value: unknown, keepsNull: boolean): boolean {
    return value === undefined || (value === null && !keepsNull);
  }

  protected override stray(key: string, type?: ComplexType): void {
    const meant = type ? membersMeantBy(key, type) : [];
    throw this.fault(
      "unexpected",
      describeStray(`${type?.label ?? "this sequence"} has no member ${quote(key)}`, key, meant),
    );
  }

  protected override follow(kept: Kept, members: object): Kept {
    const refuse = (finding: Finding): never => {
      throw this.fault("value", finding);
    };
    return followItems(this.clone(kept) as Kept, members, refuse, fingerprintOf);
  }

  protected override finish(copy: object, kept: Kept | undefined): unknown {
    if (kept) setKept(copy, withItems(kept, copy));
    return copy;
  }

  protected override itemsOf(source: Owner): unknown {
    return isArray(source) ? source : source["$items"];
  }

  protected override map(shape: MapShape, source: Owner, copyValue: CopyEntry): unknown {
    const pairs = this.itemsOf(source);
    if (
      !isArray(pairs) ||
      !pairs.every(isArray) ||
      (shape.as === "Record" && pairs.some(([key]) => isObject(key)))
    )
      throw this.fault("type", { text: "expected an array of [key, value] pairs", constraint: "type" });
    const map = shape.create();
    const kept = this.clone(this.keptIn(source)) as Kept | undefined;
    for (const [json, value] of pairs) {
      const mark = this.descend(typeof json === "number" ? json : String(json));
      try {
        const key = this.simple(shape.key, json);
        shape.store(map, key, copyValue(value, own(kept?.members, String(key))));
      } catch (error) {
        this.recover(error, mark);
      }
      this.trail.members.pop();
    }
    if (kept) setKept(map, kept);
    return map;
  }

  protected override keptIn({ $kept }: { $kept?: unknown }): Kept | undefined {
    if ($kept === undefined || isKept($kept, this.passesText)) return $kept;
    if (isKept($kept, true))
      throw this.fault("unexpected", {
        text: "it holds text where none may stand",
        constraint: "mixed",
        hint: "to keep that, pass { validate: false }",
        joiner: ": ",
      });
    throw this.fault("type", '"$kept" is not as toJson left it');
  }
}

/** Slots nest only as deep as wrappers do. */
const DEEPEST_SLOT = 16;

/** Whether data from outside has the shape of `Kept`. Its nodes are checked when they are written. */
function isKept(data: unknown, withText: boolean, depth = 0): data is Kept {
  if (!isObject(data) || depth > DEEPEST_SLOT) return false;
  const isCount = (count: unknown): boolean => count === undefined || Number.isSafeInteger(count);
  const isContent = (node: unknown): boolean => isNode(node) || (withText && typeof node === "string");
  return Object.entries(data).every(([key, value]) => {
    if (key === "type" || key === "text") return typeof value === "string";
    if (key === "items") return isArray(value) && value.every((item) => typeof item === "string");
    if (key === "order") return isArray(value) && value.every((each) => typeof each === "string");
    if (key === "dimensions") return isArray(value) && value.every(Number.isSafeInteger);
    if (key === "attributes") return isArray(value) && value.every(isAttribute);
    if (key === "elements")
      return (
        isArray(value) &&
        value.every((each) => isObject(each) && isContent(each["node"]) && isCount(each["count"]))
      );
    if (key === "members")
      return isObject(value) && Object.values(value).every((each) => isKept(each, withText, depth + 1));
    return key === "prefixes" ? isObject(value) : key === "repaired" || key === "redundant";
  });
}
