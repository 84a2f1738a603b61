/** Which element a document is to be read as. */
import { type Finding, quote } from "../base/error.js";
import { listed } from "../base/wording.js";
import { describeAbstract } from "../linked/content/describe.js";
import { declaresElement } from "../linked/content/link.js";
import type { Element } from "../linked/element.js";
import type { Linker } from "../linked/linker.js";
import type { Name } from "../linked/names.js";
import type { StartTag } from "../xml/events.js";
import type { ComplexDef } from "../table/definitions.js";
import { definitionOf } from "../table/derivation.js";
import type { QName } from "../xml/node.js";
import { describeNamespace, sameName } from "../xml/qname.js";
import type { Frame } from "./elements/frame.js";
import { aliasedName, OTHER_VERSION, repairedName } from "./lenient/near-names.js";
import type { Reader } from "./reader.js";
import type { Reading } from "./reading.js";
import { Envelope } from "./soap/envelope.js";
import { isSoap } from "./soap/markup.js";

/** Sees a document until the element to read is found. */
export interface RootFinder {
  /** The declaration for the element just opened, or nothing if that only stands around the one to read. */
  find(tag: StartTag<Name>): Element | undefined;
  /** The text and the end of an element that was passed over. */
  text?(text: string): void;
  leave?(frame: Frame, reader: Reader): void;
}

export function rootFinder(reading: Reading, wanted: Element | undefined): RootFinder {
  const roots = new Roots(reading, wanted);
  return reading.options.within ? new Envelope(reading, roots) : roots;
}

export class Roots implements RootFinder {
  /** Missing where any global element will do. */
  readonly wanted: Element | undefined;
  readonly #reading: Reading;

  constructor(reading: Reading, wanted: Element | undefined) {
    this.#reading = reading;
    this.wanted = wanted;
  }

  find({ name: found }: StartTag<Name>): Element {
    return (
      this.exactly(found) ??
      this.nearly(found) ??
      this.#reading.fail("unexpected", this.#describeMismatch(found))
    );
  }

  exactly(found: QName): Element | undefined {
    const { wanted } = this;
    if (wanted) return sameName(wanted.name, found) ? wanted : undefined;
    const element = this.#reading.linker.findElement(found);
    // `write` has no name for an abstract root, so no repair could take one.
    if (element?.abstract) this.#reading.fail("unexpected", describeAbstract(found.local));
    return element && this.#isRoot(found) ? element : undefined;
  }

  nearly(found: QName): Element | undefined {
    const reading = this.#reading;
    // A root that the schema declares as well, such as that of another version, is not to be advised a repair.
    const mayRepair =
      reading.allows("namespace") || reading.allows("case") || !reading.linker.findElement(found);
    const name =
      aliasedName(reading, found, () => this.#names()) ??
      (mayRepair ? repairedName(reading, found, this.#names()) : undefined);
    return name && (this.wanted ?? reading.linker.findElement(name));
  }

  #names(): Name[] {
    if (this.wanted) return [this.wanted.name];
    const { roots, names } = this.#reading.linker;
    return roots.map((key) => names.of(key));
  }

  #isRoot(name: QName): boolean {
    const { table, names } = this.#reading.linker;
    return table.roots?.includes(names.keyOf(name)) ?? true;
  }

  #describeMismatch(found: QName): Finding {
    const names = this.#names();
    const namesakes = names.filter(({ local }) => local === found.local);
    const expected = listed(names.map(({ local }) => `<${local}>`)) || "none: the schema declares no element";
    const mismatch =
      namesakes.length > 0
        ? ` in ${describeNamespace(found.namespace)}: expected it in ${listed(namesakes.map(({ namespace }) => describeNamespace(namespace)))}`
        : `: expected ${expected}`;
    const [remark, hint] = this.#advise(found, namesakes.length > 0);
    return {
      text: `unexpected root element <${found.local}>${mismatch}${remark && `; ${remark}`}`,
      constraint: "element",
      expected: names.map(({ local }) => local),
      found: found.local,
      hint,
    };
  }

  /** What the document may be instead, and how to read that. */
  #advise(found: QName, hasNamesake: boolean): [remark: string, hint?: string] {
    const { linker, collector } = this.#reading;
    if (isSoap(found, "Envelope"))
      return collector
        ? ["this is a SOAP envelope"]
        : ["", "to read what a SOAP envelope holds, use { within: true }"];
    if (linker.findElement(found)?.abstract === false)
      return this.#isRoot(found)
        ? ["the schema has this root too, and read() takes any"]
        : ["the schema has this element, but it is not among the roots that the code was generated for"];
    if (hasNamesake) return [OTHER_VERSION];
    const member = memberHolding(linker, found);
    if (member)
      return ["the schema has it only inside another element", `read it with readMember(${member}, xml)`];
    return [
      found.local.toLowerCase() === "html" ? "this is an HTML page, perhaps a server's error page" : "",
    ];
  }
}

/** A class and its member for a local element, as `readMember` takes them. Only the types that declare it are linked. */
function memberHolding(linker: Linker, found: QName): string | undefined {
  const { table, names } = linker;
  const wanted = names.keyOf(found);
  for (const [key, binding] of Object.entries(table.bindings)) {
    const content = (definitionOf(table, key) as ComplexDef | undefined)?.content;
    if (!binding.class || !declaresElement(table, content, wanted)) continue;
    const name = names.of(wanted);
    const field = linker
      .complexType(key)
      .layout.fields.find(({ leaves }) => leaves.some(({ elements }) => elements.has(name)));
    if (field) return `${binding.class}, ${quote(field.key)}`;
  }
  return undefined;
}
