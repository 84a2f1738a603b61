import type { Step } from "../content/automaton.js";
import type { Field } from "../content/layout.js";
import { quote } from "../error.js";
import { keep, type Kept, type Origin } from "../kept.js";
import { own, type Owner } from "../records.js";
import type { MapShape } from "../table/complex-type.js";
import type { ProcessContents } from "../table/definitions.js";
import type { Element } from "../table/element.js";
import { describeNamespace, type Name } from "../table/names.js";
import type { StartTag, TagName, XmlHandler } from "../xml/events.js";
import { XSI } from "../xml/namespaces.js";
import { Capture } from "./capture.js";
import { matchChild } from "./children.js";
import { closeChildren, closeText, nilValue, takesPreset } from "./close-element.js";
import type { Frame } from "./frame.js";
import { refuseReferences } from "./keyrefs.js";
import { hasInstanceType, openElement } from "./open-element.js";
import type { Reading } from "./reading.js";
import { RootFinder } from "./roots.js";
import { keepMember, store, storeEntry, storeText, storeUnknown } from "./store.js";
import { isBlank, NO_VALUE, readValue } from "./values.js";

export interface Root {
  readonly element: Element;
  readonly value: unknown;
  /** Whether the value is an object of the element's own, which can carry hidden data. */
  readonly isOwner: boolean;
  readonly kept: Kept | undefined;
  readonly origin: Origin;
}

/** Stands between the reader and its values, to pass them on instead of storing them all. */
export interface Tap {
  /** Says whether the value of the element just opened is needed whole. */
  open(parent: Frame, frame: Frame): boolean;
  /** Called in place of `storeText` and `store`. */
  text(frame: Frame, field: Field, text: string): void;
  store(parent: Frame, child: Frame, step: Step, value: unknown, kept: Kept | undefined): void;
  /** An element whose value is an object or an array of its own is complete. */
  finish(frame: Frame): void;
}

/** Validates XML events against the schema and builds the value of the root. It holds no call stack of its own. */
export class Reader implements XmlHandler<Name> {
  readonly reading: Reading;
  root: Root | undefined = undefined;
  tap: Tap | undefined = undefined;
  private readonly finder: RootFinder;
  private origin: Origin = { prefixes: [], locations: [] };
  private capture: Capture | undefined = undefined;
  private repairsBeforeCapture = 0;

  constructor(reading: Reading, wanted: Element | undefined) {
    this.reading = reading;
    this.finder = new RootFinder(reading, wanted);
  }

  open(tag: StartTag<Name>): void {
    const { reading } = this;
    const parent = reading.top;
    const frame = reading.push(tag);
    const repairs = reading.repairCount;
    if (parent.mode === "children") this.openChild(parent, frame, tag);
    else this.openOther(parent, frame, tag);
    parent.hasChildren = true;

    const isNeeded = this.tap === undefined || this.tap.open(parent, frame);
    const needsNode =
      ((frame.asNode || frame.unknown) && isNeeded) || frame.element?.deadKeyref !== undefined;
    if (needsNode && this.capture === undefined) {
      this.capture = new Capture(reading);
      this.repairsBeforeCapture = repairs;
    }
    this.capture?.start(tag);
  }

  private openChild(parent: Frame, frame: Frame, tag: StartTag<Name>): void {
    const step = (frame.step = matchChild(this.reading, parent, frame));
    const map = parent.complex?.map;
    if (step === undefined) {
      frame.mode = "skip";
    } else if (map !== undefined) {
      frame.key = this.readKey(parent, map, tag);
      openElement(this.reading, frame, tag, map.entry);
    } else if (step.element !== undefined) {
      openElement(this.reading, frame, tag, step.element);
    } else {
      this.openWildcard(frame, tag, step.leaf.wildcard?.process ?? "skip");
    }
  }

  private openOther(parent: Frame, frame: Frame, tag: StartTag<Name>): void {
    const { reading } = this;
    frame.mode = "skip";
    if (parent.mode === "outside") {
      const element = this.root ? undefined : this.finder.find(tag.name);
      if (!element) return void (frame.mode = "outside");
      this.origin = originOf(tag);
      openElement(reading, frame, tag, element);
    } else if (parent.mode === "lax") {
      this.openWildcard(frame, tag, "lax");
    } else if (parent.mode === "nil") {
      reading.fail("unexpected", `unexpected element <${tag.name.local}>: <${parent.name.local}> is nil`);
    } else if (parent.mode === "text") {
      const reason = `unexpected element <${tag.name.local}>: <${parent.name.local}> holds only text`;
      reading.repair("unknown", "unexpected", reason);
      frame.unknown = true;
    }
  }

  /** cvc-wildcard, cvc-assess-elt */
  private openWildcard(frame: Frame, tag: StartTag<Name>, process: ProcessContents): void {
    const { reading } = this;
    const { local, namespace } = tag.name;
    frame.mode = "skip";
    frame.asNode = true;
    if (process === "skip") return;
    const element = reading.linker.findElement(tag.name);
    if (!element && process === "strict" && !hasInstanceType(tag)) {
      const reason = `<${local}> in ${describeNamespace(namespace)} is not declared, and the wildcard here is strict`;
      return reading.repair("unknown", "unexpected", reason);
    }
    openElement(reading, frame, tag, element ?? reading.linker.undeclared);
  }

  private readKey(parent: Frame, map: MapShape, tag: StartTag<Name>): unknown {
    const reading: Reading = this.reading;
    const { attribute } = map;
    const at = tag.attributeNames.findIndex((name, i) => i < tag.attributeCount && name.local === attribute);
    const text = attribute === undefined ? tag.name.local : tag.attributeValues[at];
    if (text === undefined)
      reading.fail("missing", `missing the attribute "${attribute}"`, reading.place(attribute));
    const key = readValue(reading, map.key, text, undefined, attribute, false);
    const entries = parent.value as Owner;
    if (entries instanceof Map ? entries.has(key) : own(entries, String(key)) !== undefined) {
      reading.fail("unexpected", `the key ${quote(text)} occurs twice`);
    }
    return key;
  }

  text(text: string): void {
    const frame = this.reading.top;
    this.capture?.text(text);
    if (frame.mode === "text") {
      frame.text += text;
    } else if (frame.mode === "children") {
      const mixed = frame.complex?.mixed;
      if (mixed === undefined) {
        if (!isBlank(text) || frame.complex?.empty) this.refuseText(frame, text);
      } else if (text !== "") {
        if (frame.element?.preset !== undefined) frame.text += text;
        if (this.tap) this.tap.text(frame, mixed, text);
        else storeText(frame, mixed, text);
      }
    } else if (frame.mode === "nil") {
      this.refuseText(frame, text);
    } else if (frame.element?.preset !== undefined || (frame.mode === "outside" && !frame.hasChildren)) {
      frame.text += text;
    }
  }

  private refuseText({ mode, complex, name }: Frame, text: string): void {
    if (text === "") return;
    const holds = mode === "nil" ? "is nil" : complex?.empty ? "must be empty" : "holds only elements";
    if (isBlank(text))
      this.reading.repair("empty", "unexpected", `unexpected white space: <${name.local}> ${holds}`);
    else this.reading.fail("unexpected", `unexpected text ${quote(text.trim())}: <${name.local}> ${holds}`);
  }

  close(): void {
    const { reading } = this;
    const frame = reading.top;
    let value = this.valueOf(frame);
    let { kept } = frame;
    const isOwner = value === frame.value && value !== undefined;
    if (isOwner) this.tap?.finish(frame);

    if (this.capture !== undefined) {
      const node = this.capture.end();
      if (this.capture.done) {
        this.capture = undefined;
        if (frame.asNode && reading.repairCount > this.repairsBeforeCapture) keep(node).repaired = true;
      }
      if (frame.element?.deadKeyref) refuseReferences(reading, frame.element.deadKeyref, node);
      if (frame.unknown) storeUnknown(reading.frames[reading.depth - 1] as Frame, node);
      if (frame.asNode) [value, kept] = [node, undefined];
    }
    if (kept !== undefined && isOwner) {
      Object.assign(keep(value as Owner), kept);
      kept = undefined;
    }

    const parent = reading.pop();
    const { step, element } = frame;
    if (step === undefined) {
      if (parent.mode === "outside" && element)
        this.root = { element, value, isOwner, kept, origin: this.origin };
    } else if (value === NO_VALUE) {
      return;
    } else if (parent.complex?.map !== undefined) {
      storeEntry(parent.value as Owner, frame.key, value);
      if (kept) keepMember(parent.value as Owner, String(frame.key), kept);
    } else if (this.tap !== undefined) {
      this.tap.store(parent, frame, step, value, kept);
    } else {
      store(parent, step, value, kept);
    }
  }

  private valueOf(frame: Frame): unknown {
    const { reading } = this;
    const element = frame.element as Element;
    switch (frame.mode) {
      case "text":
        return closeText(reading, frame, element);
      case "children":
        return closeChildren(reading, frame, element);
      case "nil":
        return nilValue(frame);
      case "lax":
        if (element.preset !== undefined && takesPreset(reading, frame, element))
          this.capture?.text(element.preset);
        return undefined;
      case "outside":
        this.finder.leave(frame.name, frame.text);
        if (reading.depth === 1 && !this.root) this.finder.giveUp();
        return undefined;
      case "skip":
        return undefined;
    }
  }
}

function originOf(tag: StartTag<Name>): Origin {
  const locations: [string, string][] = [];
  for (let at = 0; at < tag.attributeCount; at++) {
    const { namespace, local } = tag.attributeNames[at] as TagName;
    if (namespace === XSI && /^(noNamespaceS|s)chemaLocation$/.test(local))
      locations.push([local, tag.attributeValues[at] ?? ""]);
  }
  return { prefixes: [...(tag.declared ?? [])], locations };
}
