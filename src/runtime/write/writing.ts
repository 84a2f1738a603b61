import { XmlError, type XmlErrorCode } from "../base/error.js";
import { isObject, type Owner } from "../base/records.js";
import { describeValue } from "../base/wording.js";
import { type FormatContext, ValueError } from "../datatypes/datatype.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Kept, Origin } from "../linked/kept.js";
import type { Linker } from "../linked/linker.js";
import { isStep, objectBehind } from "../linked/own-shapes.js";
import type { QName } from "../xml/node.js";
import type { Tag } from "./elements/element.js";
import type { WriteFeatures } from "./features.js";
import { Frame } from "./elements/frame.js";
import { Markup } from "./output/markup.js";
import type { EmbeddingOptions, WriteOptions } from "./options.js";
import { Prefixes } from "./prefixes.js";
import { checkStartTag } from "./output/start-tag.js";

/** Up to this depth a cycle is looked for by scanning the open objects, which is quicker than keeping a set. */
const SCANNED_DEPTH = 32;

/** A part of the current element: a step in the path and a member. With `host`, a part of that frame's element. */
export interface Part {
  readonly step?: string;
  readonly key?: string | undefined;
  readonly host?: Frame;
}

/** What `writeChunks` adds to the writer. Each says whether it has taken charge of the value. */
export interface Streaming {
  /** For an element that may hold a list which is still to come. */
  element(tag: Tag, value: unknown, kept: Kept | undefined, mark: number): boolean;
  /** For a member that is not an array. */
  items(frame: Frame, value: unknown): boolean;
}

/** What all parts of the writer share: the open objects, the output, the options, and the way to report a fault. */
export class Writing implements FormatContext {
  readonly linker: Linker;
  readonly options: WriteOptions;
  readonly standIn: EmbeddingOptions["standIn"];
  readonly facets: boolean;
  readonly timeZone: string | undefined;
  readonly markup: Markup;
  /** With one, faults are passed to it and writing goes on. */
  collector: ((error: XmlError, below: Part) => void) | undefined;
  /** With this, arrays may be async iterables. */
  streaming: Streaming | undefined;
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

  constructor(linker: Linker, options: EmbeddingOptions, markup = new Markup(options)) {
    this.linker = linker;
    this.options = options;
    this.standIn = options.standIn;
    this.markup = markup;
    markup.inspect = (tag) => checkStartTag(this, tag);
    this.facets = options.validate !== false;
    this.timeZone = options.timeZone;
  }

  /** Starts a scope of prefixes, if the element about to be written is a root or at the top of a fragment. */
  beginTopLevel({ namespace }: QName, origin?: Origin): void {
    const { markup, linker, options } = this;
    if (markup.isAtTop) markup.begin(new Prefixes(linker, namespace, options, origin));
  }

  feature<Key extends keyof WriteFeatures>(key: Key): WriteFeatures[Key] {
    return this.linker.feature(key) as WriteFeatures[Key];
  }

  prefixFor(namespace: string): string {
    return this.markup.prefixes.prefixFor(namespace);
  }

  /** For text that is to be written, and so needs the prefix declared. */
  resolve(prefix: string): string | undefined {
    const { prefixes } = this.markup;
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
    if (this.depth >= SCANNED_DEPTH) this.#deepOwners.add(owner);
    const frame = (this.frames[this.depth++] ??= new Frame()).reset(type, owner, kept);
    frame.local = this.local;
    frame.index = this.index;
    this.local = "";
    return frame;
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
  report(code: XmlErrorCode, reason: string, below: Part = {}): void {
    const error = new XmlError(code, reason, { path: this.path + (below.step ?? "") });
    if (!this.collector) throw error;
    this.collector(error, below);
  }

  /** Reports what a datatype or the escaping threw. */
  reportThrown(error: unknown, below?: Part): void {
    if (error instanceof XmlError) return this.report(error.code, error.reason, below);
    if (!(error instanceof ValueError)) throw error;
    const code = error.fault === "type" || error.fault === "limit" ? error.fault : "value";
    const hint =
      error.fault === "facet" && !this.collector ? "; to write it anyway, use { validate: false }" : "";
    this.report(code, error.message + hint, below);
  }

  /** Whether a value that its type refused goes out as it stands: the text that the `values` repair leaves in a member. */
  passes(value: unknown, refusal: unknown): value is string {
    return !this.facets && typeof value === "string" && refusal instanceof ValueError;
  }

  reportType(expected: string, found: unknown, below?: Part): void {
    this.report("type", `expected ${expected}, but found ${describeValue(found)}`, below);
  }

  /** Whether the caller's filter lets a member through. */
  includes(owner: object, name: string, value: unknown): boolean {
    const { filter } = this.options;
    const object = filter && objectBehind(owner);
    // The filter is shown a user's object and not its record, whose steps of paths are no members.
    if (object) return isStep(name) || this.includes(object, name, object[name]);
    return filter?.({ name, value, owner }) !== false;
  }
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && Symbol.asyncIterator in value;
}
