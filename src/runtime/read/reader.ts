import type { Owner } from "../base/records.js";
import type { Step } from "../linked/content/automaton.js";
import type { Field } from "../linked/content/layout.js";
import type { Element } from "../linked/element.js";
import { keep, type Kept, type Origin, takeKept } from "../linked/kept.js";
import type { Name } from "../linked/names.js";
import type { StartTag, XmlHandler } from "../xml/events.js";
import type { XmlNode } from "../xml/node.js";
import { isInstanceAttribute } from "./elements/attributes.js";
import { attributesOf, Capture } from "./capture.js";
import { takeBack } from "./elements/children.js";
import { closeChildren, closeText, nilValue, takesPreset } from "./elements/close-element.js";
import type { Frame } from "./elements/frame.js";
import { openChild, openUnmodelled } from "./elements/open-child.js";
import { openElement } from "./elements/open-element.js";
import { observeOpening } from "./observing.js";
import type { Reading } from "./reading.js";
import { type RootFinder, rootFinder } from "./roots.js";
import { store, storeText } from "./elements/store.js";
import { endStrayText, keepAside } from "./lenient/strays.js";
import { isBlank, NO_VALUE } from "./elements/values.js";

export interface Root {
  readonly element: Element;
  readonly value: unknown;
  /** Whether the value is an object of the element's own, which can carry hidden data. */
  readonly isOwner: boolean;
  readonly kept: Kept | undefined;
  readonly origin: Origin;
  /** Where its start tag stands. */
  readonly line: number;
  readonly column: number;
}

/** Stands between the reader and its values, to pass them on instead of storing them all. */
export interface Tap {
  /** Says whether the value of the element just opened is needed whole. */
  open(parent: Frame, frame: Frame): boolean;
  /** Says whether what the current element holds beside its members is needed. */
  keeps(): boolean;
  /** Called in place of `storeText` and `store`. */
  text(frame: Frame, field: Field, text: string): void;
  store(parent: Frame, child: Frame, step: Step, value: unknown, kept: Kept | undefined): void;
  /** An element whose value is an object or an array of its own is complete. */
  finish(frame: Frame): void;
}

/** Validates XML events against the schema and builds the value of the root. It holds no call stack of its own. */
export class Reader implements XmlHandler<Name> {
  readonly reading: Reading;
  root: Root | undefined;
  tap: Tap | undefined;
  /** Missing unless an observer wants them, so that the parser can pass over their text. */
  readonly comment?: (text: string) => void;
  readonly instruction?: (target: string, text: string) => void;
  readonly #finder: RootFinder;
  #origin: Origin = { prefixes: [], locations: [] };
  #capture: Capture | undefined;
  #repairsBeforeCapture = 0;

  constructor(reading: Reading, wanted: Element | undefined) {
    this.reading = reading;
    this.#finder = rootFinder(reading, wanted);
    const { observers, options } = reading;
    if (!observers?.wantsComments) return;
    const isOurs = (): boolean => !options.within || observers.site !== undefined;
    this.comment = (text) => isOurs() && observers.comment(text);
    this.instruction = (target, text) => isOurs() && observers.instruction(target, text);
  }

  open(tag: StartTag<Name>): void {
    const { reading } = this;
    const parent = reading.top;
    if (parent.stray !== "") this.#endStrayText(parent);
    const frame = reading.push(tag);
    const repairs = reading.repairCount;
    if (parent.mode === "children") openChild(reading, parent, frame, tag);
    else if (parent.mode === "outside") this.#openRoot(frame, tag);
    else openUnmodelled(reading, parent, frame, tag);
    parent.hasChildren = true;
    if (reading.observers !== undefined && frame.mode !== "outside")
      observeOpening(reading, reading.observers, tag, this.#capture !== undefined);

    const isNeeded = this.tap === undefined || this.tap.open(parent, frame);
    if ((frame.asNode || frame.unknown) && isNeeded && this.#capture === undefined) {
      this.#capture = new Capture(reading);
      this.#repairsBeforeCapture = repairs;
    }
    this.#capture?.start(tag);
  }

  #openRoot(frame: Frame, tag: StartTag<Name>): void {
    const element = this.root ? undefined : this.#finder.find(tag);
    if (!element) return void (frame.mode = "outside");
    this.#origin = originOf(tag);
    openElement(this.reading, frame, tag, element);
  }

  ignoresSpace(): boolean {
    const { mode, complex, simple, stray } = this.reading.top;
    const hasText = complex?.mixed !== undefined || simple !== undefined;
    const holdsOnlyElements = mode === "children" && !hasText && !complex?.empty;
    return (
      holdsOnlyElements &&
      stray === "" &&
      this.#capture === undefined &&
      this.reading.observers?.wantsSpace !== true
    );
  }

  text(text: string): void {
    const frame = this.reading.top;
    this.#capture?.text(text);
    this.reading.observers?.text(text);
    if (frame.mode === "text") {
      frame.text += text;
    } else if (frame.mode === "children") {
      const mixed = frame.complex?.mixed;
      if (frame.simple !== undefined) {
        frame.text += text;
      } else if (mixed === undefined) {
        if (!isBlank(text) || frame.stray !== "" || frame.complex?.empty) frame.stray += text;
      } else if (text !== "") {
        if (frame.element?.preset !== undefined) frame.text += text;
        if (this.tap) this.tap.text(frame, mixed, text);
        else storeText(frame, mixed, text);
      }
    } else if (frame.mode === "nil") {
      frame.stray += text;
    } else if (frame.mode === "outside") {
      if (!this.root) this.#finder.text?.(text);
    } else if (frame.element?.preset !== undefined) {
      frame.text += text;
    }
  }

  #endStrayText(frame: Frame): void {
    endStrayText(this.reading, frame, this.tap?.keeps() ?? true);
  }

  close(): void {
    const { reading } = this;
    const frame = reading.top;
    if (frame.stray !== "") this.#endStrayText(frame);
    let value = this.valueAtEnd(frame);
    const ownObjects = frame.complex === undefined ? reading.parent.ownObjects : reading.ownObjects;
    if (ownObjects !== undefined) value = ownObjects.close(frame, value, this.tap?.keeps() ?? true);
    if (frame.mode !== "outside") reading.observers?.close();
    let { kept } = frame;
    const isOwner = value === frame.value && value !== undefined;
    if (isOwner) this.tap?.finish(frame);

    if (this.#capture !== undefined) {
      const node = this.#closeNode(this.#capture, frame);
      if (frame.asNode) {
        value = node;
        kept = undefined;
      }
    }
    if (kept !== undefined && isOwner) {
      Object.assign(keep(value as Owner), kept);
      kept = undefined;
    }

    const parent = reading.pop();
    const { step, element } = frame;
    // A wrapper's data moves to its owner, since copying an array is how immutable code adds to it.
    if (isOwner && frame.complex?.shape === "array" && step?.field.many === false)
      kept = takeKept(value as Owner);
    if (step === undefined) {
      if (parent.mode === "outside" && element)
        this.root = {
          element,
          value,
          isOwner,
          kept,
          origin: this.#origin,
          line: frame.line,
          column: frame.column,
        };
    } else if (value === NO_VALUE) {
      // It is absent. In a repeating sequence it still ends the round before it.
      if (!frame.asNode && step.groups.length === 0) takeBack(reading, parent, frame, step);
      else parent.rounds.splice(step.continuing);
    } else if (parent.ownObjects?.store(parent, step, value, kept)) {
      return;
    } else if (this.tap !== undefined) {
      this.tap.store(parent, frame, step, value, kept);
    } else {
      store(parent, step, value, kept);
    }
  }

  #closeNode(capture: Capture, frame: Frame): XmlNode {
    const { reading } = this;
    const node = capture.end();
    if (capture.done) {
      this.#capture = undefined;
      if (frame.asNode && reading.repairCount > this.#repairsBeforeCapture) keep(node).repaired = true;
    }
    if (frame.unknown) keepAside(reading.parent, frame, node);
    return node;
  }

  protected valueAtEnd(frame: Frame): unknown {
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
          this.#capture?.text(element.preset);
        return undefined;
      case "outside":
        if (!this.root) this.#finder.leave?.(frame, this);
        return undefined;
      case "skip":
        return undefined;
    }
  }
}

function originOf(tag: StartTag<Name>): Origin {
  const locations = attributesOf(tag)
    .filter((name) => isInstanceAttribute(name) && name.local.endsWith("Location"))
    .map(({ local, value }) => [local, value] as const);
  return { prefixes: tag.declared ?? [], locations };
}
