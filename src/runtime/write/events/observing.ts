import { issueOf, type Members } from "../../base/error.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { formatBase64 } from "../../datatypes/values/binary.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Name } from "../../linked/names.js";
import type { Assessment } from "../../observe/observer.js";
import { Observers } from "../../observe/observers.js";
import { placeOf } from "../../observe/site.js";
import type { PrefixScope, StartTag } from "../../xml/events.js";
import { splitName } from "../../xml/names.js";
import { XSI } from "../../xml/namespaces.js";
import type { Writing } from "../writing.js";
import { type Attribute, type Declarations, type Output, startTagOf, type TextForm } from "./output.js";

/** Finds the declarations and types for the elements of an `XmlNode`, which the writer does not know. */
export interface Assessor {
  open(tag: StartTag): Assessment;
  close(): void;
}

const NOT_ASSESSED: Assessment = { element: undefined, complex: undefined, simple: undefined, isNil: false };

/** The writer's own account of the next element. */
interface Expected {
  readonly element: Element | undefined;
  readonly index: number;
  readonly members: Members | undefined;
}

/** Shows the observers what the writer writes, on its way to another output. */
export class Observing implements Output {
  /** Set while a node is written that a wildcard validates. */
  assessor: Assessor | undefined;
  readonly #writing: Writing;
  readonly #next: Output;
  readonly #observers: Observers;
  #scope!: PrefixScope;
  #expected: Expected | undefined;

  constructor(writing: Writing, next: Output) {
    this.#writing = writing;
    this.#next = next;
    this.#observers = new Observers(writing.options, {
      linker: writing.linker,
      scope: { resolve: (prefix) => this.#scope.resolve(prefix) },
      lacksEntity: () => false,
      report: (code, what, site, attribute) => writing.raise(issueOf(code, what, placeOf(site, attribute))),
    });
  }

  /** The next element is the writer's current one, and has this declaration. */
  expect(element: Element | undefined, members: Members | undefined): void {
    this.#expected = { element, index: this.#writing.index, members };
  }

  begin(scope: PrefixScope): void {
    this.#scope = scope;
    this.#next.begin?.(scope);
  }

  start(name: Name, attributes: readonly Attribute[], declared: Declarations, isInline: boolean): void {
    const tag = startTagOf(name, attributes, declared);
    const { element, index, members } = this.#expected ?? { index: 0 };
    const assessment =
      this.assessor?.open(tag) ?? (element ? this.#assess(element, attributes) : NOT_ASSESSED);
    const complex = this.assessor ? undefined : assessment.complex;
    const site = { parent: this.#observers.site, name, index, line: 0, column: 0, members, complex };
    this.#expected = undefined;
    this.#next.start(name, attributes, declared, isInline);
    this.#observers.open(tag, site, assessment);
  }

  text(text: string, form: TextForm): void {
    this.#next.text(text, form);
    this.#observers.text(text);
  }

  takesBytes(bytes: Uint8Array, type: Datatype): boolean {
    return this.#next.takesBytes?.(bytes, type) === true;
  }

  bytes(bytes: Uint8Array): void {
    this.#next.bytes?.(bytes);
    this.#observers.text(formatBase64(bytes));
  }

  end(): void {
    this.#expected = undefined;
    this.assessor?.close();
    this.#next.end();
    this.#observers.close();
  }

  #assess(element: Element, attributes: readonly Attribute[]): Assessment {
    const { linker } = this.#writing;
    const said = (name: string): string | undefined =>
      attributes.find((each) => each.name.namespace === XSI && each.name.local === name)?.value;
    const [prefix, local] = splitName(said("type") ?? "");
    const key = local ? linker.findType({ namespace: this.#scope.resolve(prefix) ?? "", local }) : undefined;
    const type = key !== undefined && element.admits(key) === "yes" ? linker.type(key) : element.type;
    const isNil = element.nillable && said("nil") === "true";
    return type instanceof ComplexType
      ? { element, complex: type, simple: type.text, isNil }
      : { element, complex: undefined, simple: type, isNil };
  }
}
