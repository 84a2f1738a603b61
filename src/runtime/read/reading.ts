import {
  type Fault,
  type Finding,
  findingOf,
  issueOf,
  type Place,
  XmlError,
  type XmlErrorCode,
} from "../base/error.js";
import type { ParseContext } from "../datatypes/datatype.js";
import type { Gaps } from "../linked/content/gaps.js";
import type { Linker } from "../linked/linker.js";
import type { Name } from "../linked/names.js";
import type { Enclosing } from "../linked/own-shapes.js";
import type { PrefixScope, StartTag, TagName } from "../xml/events.js";
import type { ObjectReader, ReadFeatures } from "./features.js";
import { Frame } from "./elements/frame.js";
import { asksForObservers, type Observers } from "../observe/observers.js";
import { membersAt } from "./members.js";
import { observersOf } from "./observing.js";
import type { MessageRules } from "./soap/markup.js";
import { checkOptions, type ReadOptions } from "./options.js";
import { type Repair, repairsOf, withHint } from "./lenient/repairs.js";

/** What all parts of the reader share: the open elements, the options, and the way to report a fault. */
export class Reading implements ParseContext {
  readonly linker: Linker;
  readonly options: ReadOptions;
  /** Missing unless the table is for a user's classes. */
  readonly ownObjects: ObjectReader | undefined;
  readonly digits: number;
  readonly facets = true;
  readonly timeZone: string | undefined;
  scope: PrefixScope & { lacksUnparsedEntity?(name: string): boolean } = { resolve: () => undefined };
  /** Whether the root is only a holder around a fragment, and so is not to be named. */
  isFragment = false;
  repairCount = 0;
  /** When the writer checks an `XmlNode`: the objects around that, whose attributes its alternatives may inherit. */
  around: readonly Enclosing[] = [];
  /** Missing unless an option calls for one. */
  readonly observers: Observers | undefined;
  /** With one, every fault that reading can get past is passed to it, with the repair that would accept it. */
  collector: ((fault: Fault, repair?: Repair) => void) | undefined;
  /** Made once an element is missing. */
  gaps: Gaps | undefined;
  /** Missing unless `xsdgen/soap` is reading a part of a message. */
  message: MessageRules | undefined;

  /** The first one stands for the document. */
  readonly frames = [new Frame()];
  depth = 0;
  top = this.frames[0] as Frame;
  readonly #repairs: readonly Repair[];
  /** The repairs made so far, which a hint must keep. For a message it keeps all, as the next answer may need others. */
  readonly #made = new Set<Repair>();

  constructor(linker: Linker, options: ReadOptions) {
    checkOptions(options);
    this.linker = linker;
    this.options = options;
    this.ownObjects = linker.imports.features?.ownClasses && this.feature("ownClasses").reader(this);
    this.digits = options.limits?.digits ?? 10_000;
    this.timeZone = options.timeZone;
    this.observers = asksForObservers(options, linker) ? observersOf(this) : undefined;
    this.#repairs = repairsOf(options.lenient);
  }

  feature<Key extends keyof ReadFeatures>(key: Key): ReadFeatures[Key] {
    return this.linker.feature(key) as ReadFeatures[Key];
  }

  resolve(prefix: string): string | undefined {
    return this.scope.resolve(prefix);
  }

  /** The frame around the current element. */
  get parent(): Frame {
    return this.frames[this.depth - 1] as Frame;
  }

  push(tag: StartTag<Name>): Frame {
    return (this.top = (this.frames[++this.depth] ??= new Frame()).reset(tag.name, tag.line, tag.column));
  }

  pop(): Frame {
    return (this.top = this.frames[--this.depth] as Frame);
  }

  /** The schema's object for a name, once the type that declares it is linked. */
  nameOf(name: TagName<Name>): Name | undefined {
    return name.known ?? (name.known = this.linker.names.find(name));
  }

  /** An open element, for a message. */
  describe(frame: Frame): string {
    return this.isFragment && frame === this.frames[1] ? "the fragment" : `<${frame.name.local}>`;
  }

  /** The place of the current element or one of its attributes. */
  place(attribute?: string): Place {
    const field = attribute && this.top.complex?.attributes.find(({ name }) => name.local === attribute);
    return this.#placeOf(attribute === undefined ? "" : `/@${attribute}`, field ? field.key : undefined);
  }

  /** The same for an attribute's value, or else for the element's text, which may have a member of its own. */
  placeOfValue(attribute: string | undefined): Place {
    if (attribute !== undefined) return this.place(attribute);
    const { complex, value } = this.top;
    return this.#placeOf("", value && (complex?.text ? complex.textKey : complex?.mapping?.text?.key));
  }

  #placeOf(step: string, key: string | undefined): Place {
    const frames = this.frames.slice(1, this.depth + 1);
    const path = frames.map(({ name, index }) => `/${name.local}${index > 0 ? `[${index}]` : ""}`).join("");
    const { members, isExact } = membersAt(this, this.depth);
    const { line, column } = this.top;
    return {
      path: path + step,
      line,
      column,
      members: isExact && key !== undefined ? [...members, key] : members,
    };
  }

  fail(code: XmlErrorCode, what: string | Finding, place = this.place()): never {
    throw new XmlError(code, what, place);
  }

  /** Whether `lenient` has this repair. */
  accepts(repair: Repair): boolean {
    return this.#repairs.includes(repair);
  }

  /** Whether reading goes on after a fault that this repair mends. */
  allows(repair: Repair): boolean {
    return this.collector !== undefined || this.accepts(repair);
  }

  /** Whether anyone hears of the faults that reading gets past. */
  get isHeard(): boolean {
    return Boolean(this.collector ?? this.options.onRepair);
  }

  /**
   * Returns if the fault may be repaired, and otherwise fails with a hint that names the repair.
   * `next` is another one that the same fault is going to need.
   */
  repair(
    repair: Repair,
    code: XmlErrorCode,
    what: string | Finding | (() => Finding),
    place: () => Place = () => this.place(),
    next: Repair = repair,
  ): void {
    const find = (): Finding => (typeof what === "function" ? what() : findingOf(what));
    if (this.accepts(repair)) {
      if (this.options.onRepair)
        this.options.onRepair(Object.assign(issueOf(code, find(), place()), { repair }));
    } else if (this.collector) this.collector(issueOf(code, find(), place()), repair);
    else
      this.fail(
        code,
        withHint(find(), repair, [...(this.message ? this.#repairs : this.#made), repair, next]),
        place(),
      );
    this.#made.add(repair);
    this.repairCount++;
  }
}
