import { lastOf } from "../base/arrays.js";
import {
  type Fault,
  type Finding,
  issueOf,
  type Place,
  type Members,
  XmlError,
  type XmlErrorCode,
} from "../base/error.js";
import { isObject, type Owner } from "../base/records.js";
import { describeWrongType } from "../base/wording.js";
import { type FormatContext, ValueError } from "../datatypes/datatype.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Element } from "../linked/element.js";
import { followItems } from "../linked/kept-items.js";
import type { Gaps } from "../linked/content/gaps.js";
import type { Kept, Origin } from "../linked/kept.js";
import type { Linker } from "../linked/linker.js";
import { asksForObservers } from "../observe/observers.js";
import { isAdvice } from "../observe/rules.js";
import type { QName, XmlNodeAttribute } from "../xml/node.js";
import type { Tag } from "./elements/element.js";
import type { ObjectWriter, WriteFeatures } from "./features.js";
import { Frame, membersOf } from "./elements/frame.js";
import { Emitter } from "./events/emitter.js";
import { Observing } from "./events/observing.js";
import type { Output } from "./events/output.js";
import { Prefixes } from "./events/prefixes.js";
import type { WriteOptions } from "./options.js";

/** Up to this depth a cycle is looked for by scanning the open objects, which is quicker than keeping a set. */
const SCANNED_DEPTH = 32;

/** A part of the current element: a step in the path and a member. With `host`, a part of that frame's element. */
export interface Part {
  readonly step?: string;
  readonly key?: string | Members | undefined;
  readonly host?: Frame;
}

/** What `writeChunks` adds to the writer. Each says whether it has taken charge of the value. */
export interface Streaming {
  /** For an element that may hold a list which is still to come. */
  element(tag: Tag, value: unknown, kept: Kept | undefined, mark: number): boolean;
  /** For a member that is not an array. */
  items(frame: Frame, value: unknown): boolean;
}

/** Hears of each object. Gives the attributes of an empty element that is to stand for it, if it has been written before. */
export type ReferenceTo = (
  value: Owner,
  type: ComplexType,
  element: Element,
) => XmlNodeAttribute[] | undefined;

/** What all parts of the writer share: the open objects, the output, the options, and the way to report a fault. */
export class Writing implements FormatContext {
  readonly linker: Linker;
  readonly options: WriteOptions;
  readonly facets: boolean;
  readonly timeZone: string | undefined;
  readonly emitter: Emitter;
  /** Missing unless an option calls for an observer. */
  readonly observing: Observing | undefined;
  /** Missing unless the table is for a user's classes. */
  readonly ownObjects: ObjectWriter | undefined;
  /** With one, faults are passed to it and writing goes on. */
  collector: ((fault: Fault) => void) | undefined;
  /** Made once an element is missing. */
  gaps: Gaps | undefined;
  /** Whether the collector also hears the warnings of rules. */
  collectsAdvice = false;
  /** With this, arrays may be async iterables. */
  streaming: Streaming | undefined;
  /** Missing unless `xsdgen/soap` is writing a part of a message. */
  referenceTo: ReferenceTo | undefined;
  /** What has to be awaited before writing can go on. */
  pending: (() => Promise<void>) | undefined;
  /** What can be checked only when all is written. */
  atEnd: (() => void) | undefined;

  readonly frames: Frame[] = [];
  depth = 0;
  /** The element being written, until it has a frame. */
  local = "";
  index = 0;
  readonly #deepOwners = new Set<object>();

  constructor(linker: Linker, options: WriteOptions, output: Output) {
    this.linker = linker;
    this.options = options;
    this.facets = options.validate !== false;
    this.timeZone = options.timeZone;
    this.observing = asksForObservers(options, linker) ? new Observing(this, output) : undefined;
    this.emitter = new Emitter(this.observing ?? output, options, this);
    this.ownObjects = linker.imports.features?.ownClasses && this.feature("ownClasses").writer(this);
  }

  /** Starts a scope of prefixes, if the element about to be written is a root or at the top of a fragment. */
  beginTopLevel({ namespace }: QName, origin?: Origin): void {
    const { emitter, linker, options } = this;
    if (emitter.isAtTop) emitter.begin(new Prefixes(linker, namespace, options, origin));
  }

  /** Tells the observers that the next start tag is that of the current item. */
  announce(element: Element | undefined): void {
    if (this.observing === undefined) return;
    const { frames, depth } = this;
    let from = depth - 1;
    while (from > 0 && frames[from]?.host !== frames[from]) from--;
    this.observing.expect(element, frames.slice(Math.max(from, 0), depth).flatMap(membersOf).slice());
  }

  feature<Key extends keyof WriteFeatures>(key: Key): WriteFeatures[Key] {
    return this.linker.feature(key) as WriteFeatures[Key];
  }

  prefixFor(namespace: string): string {
    return this.emitter.prefixes.prefixFor(namespace);
  }

  /** For text that is to be written, and so needs the prefix declared. */
  resolve(prefix: string): string | undefined {
    const { prefixes } = this.emitter;
    const uri = prefixes.resolve(prefix);
    prefixes.use(prefix, uri);
    return uri;
  }

  /** Reports a cycle, and says so, if this object is being written already. */
  isCycle(owner: object): boolean {
    const { frames, depth } = this;
    let found = depth > SCANNED_DEPTH && this.#deepOwners.has(owner);
    for (let at = Math.min(depth, SCANNED_DEPTH) - 1; at >= 0 && !found; at--)
      found = frames[at]?.owner === owner;
    if (found) this.report("cycle", "this object contains itself, and XML cannot hold a cycle");
    return found;
  }

  push(type: ComplexType, owner: Owner, kept: Kept | undefined): Frame {
    if (kept?.members !== undefined && type.shape !== "map") kept = this.#followItems(kept, owner);
    if (this.depth >= SCANNED_DEPTH) this.#deepOwners.add(owner);
    const frame = (this.frames[this.depth++] ??= new Frame()).reset(type, owner, kept);
    frame.local = this.local;
    frame.index = this.index;
    this.local = "";
    return frame;
  }

  #followItems(kept: Kept, owner: Owner): Kept | undefined {
    return followItems(kept, owner, (finding, key) => this.report("value", finding, { key }));
  }

  pop(): void {
    const { owner } = this.frames[--this.depth] as Frame;
    if (this.depth >= SCANNED_DEPTH) this.#deepOwners.delete(owner);
  }

  get path(): string {
    const steps = [...this.frames.slice(0, this.depth), this].filter(({ local }) => local !== "");
    return steps.map(({ local, index }) => `/${local}${index > 0 ? `[${index}]` : ""}`).join("");
  }

  /** A fault in the current element or item or, with `below`, in a part of it. */
  report(code: XmlErrorCode, what: string | Finding, below: Part = {}): void {
    // An item so malformed that it has no element is not missing as well.
    const top = this.frames[this.depth - 1];
    if (top && !below.host && this.local === "") top.host.excuse(top.host.field);
    this.raise(issueOf(code, what, this.place(below)));
  }

  place({ step = "", key, host }: Part): Place {
    const frames = this.frames.slice(0, host ? this.frames.indexOf(host) : this.depth);
    const members = frames.flatMap(membersOf);
    // An entry that has no element has no `value` to point to.
    if (!host && this.local === "" && lastOf(frames)?.field?.tagged) members.pop();
    return { path: this.path + step, members: members.concat(key ?? []) };
  }

  /** A fault that has its place already. */
  raise(fault: Fault): void {
    if (isAdvice(fault) && !this.collectsAdvice) return;
    if (!this.collector) throw new XmlError(fault.code, fault, fault);
    this.collector(fault);
  }

  /** Reports what a datatype or the emitter threw. */
  reportThrown(error: unknown, below?: Part): void {
    if (error instanceof XmlError) return this.report(error.code, error, below);
    if (!(error instanceof ValueError)) throw error;
    const { fault, finding } = error;
    const code = fault === "type" || fault === "limit" ? fault : "value";
    const hint = "to write it anyway, use { validate: false }";
    this.report(code, fault === "facet" && !this.collector ? { hint, ...finding } : finding, below);
  }

  /** Whether a value that its type refused goes out as it stands: the text that the `values` repair leaves in a member. */
  passes(value: unknown, refusal: unknown): value is string {
    return !this.facets && typeof value === "string" && refusal instanceof ValueError;
  }

  reportType(expected: string, found: unknown, below?: Part): void {
    this.report("type", describeWrongType(expected, found), below);
  }

  /** Whether the caller's filter lets a member through. */
  includes(owner: object, name: string, value: unknown): boolean {
    const { filter } = this.options;
    if (!filter) return true;
    return this.ownObjects?.includes(owner, name) ?? filter({ name, value, owner }) !== false;
  }
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && Symbol.asyncIterator in value;
}
