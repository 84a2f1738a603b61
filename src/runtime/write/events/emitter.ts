import type { Name } from "../../linked/names.js";
import { isPlainAttribute, isPlainText } from "../../xml/escape.js";
import { qualify } from "../../xml/names.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";
import type { WriteOptions } from "../options.js";
import { declaredBy, indentOf } from "../output/prolog.js";
import { describeLacking, type Repertoire, repertoireFor } from "../output/references.js";
import type { Writing } from "../writing.js";
import { type Attribute, type Declarations, NO_ATTRIBUTES, type Output, type TextForm } from "./output.js";
import type { Prefixes } from "./prefixes.js";

/** The source of the events. It gives names their prefixes, indents, and lets nothing out that XML cannot hold. */
export class Emitter {
  readonly output: Output;
  /** Those of the current top-level element: a document has one, a fragment any number. */
  prefixes!: Prefixes;
  /** Attributes for the root's start tag, beside its own. */
  rootAttributes = NO_ATTRIBUTES;
  /** The next start tag has attributes from several sources, so one may be there twice. */
  isDoubtful = false;
  readonly #writing: Pick<Writing, "report">;
  readonly #isXml11: boolean;
  /** The characters that a name may have, where that is not all of them. */
  readonly #repertoire: Repertoire | undefined;
  readonly #indent: string | undefined;
  #level = 0;
  /** The level from which on white space would be content. */
  #inlineFrom = Infinity;
  /** Whether the current element, or at the top the output, has nothing in it yet. */
  #isEmpty = true;

  constructor(output: Output, options: WriteOptions, writing: Pick<Writing, "report">) {
    const declared = declaredBy(options);
    this.output = output;
    this.#writing = writing;
    this.#isXml11 = declared.isXml11;
    this.#repertoire = repertoireFor(declared);
    this.#indent = indentOf(options);
  }

  get isAtTop(): boolean {
    return this.#level === 0;
  }

  /** Prepares for a top-level element. */
  begin(prefixes: Prefixes): void {
    this.prefixes = prefixes;
    this.output.begin?.(prefixes);
  }

  /** An attribute for the next start tag. @throws XmlError if XML cannot hold it */
  attribute(name: QName, value: string): Attribute {
    const prefix = name.namespace && this.prefixes.prefixFor(name.namespace);
    return { name, prefix, value, isPlain: isPlainAttribute(value, this.#isXml11) };
  }

  /** @throws XmlError if XML cannot hold the text */
  formOf(text: string, isCdata: boolean): TextForm {
    const isPlain = isPlainText(text, this.#isXml11);
    return isCdata ? "cdata" : isPlain ? "plain" : "escaped";
  }

  /** An element that holds nothing but this text. */
  leaf(
    name: Name,
    attributes: readonly Attribute[],
    type: QName | undefined,
    text: string,
    form: TextForm,
  ): void {
    const { output } = this;
    // While a name's stamp holds, no declaration is pending.
    const isUsual =
      type === undefined &&
      name.stamp === this.prefixes.stamp &&
      !this.isDoubtful &&
      this.#repertoire === undefined;
    if (isUsual && form === "plain" && text !== "" && output.leaf !== undefined) {
      if (this.#indent !== undefined) this.#breakLine(this.#indent);
      this.#isEmpty = false;
      return output.leaf(name, attributes, text);
    }
    this.start(name, attributes, type, true);
    this.text(text, form);
    this.end();
  }

  /** `type` is the `xsi:type`; `isInline` keeps indentation out of the content. */
  start(name: Name, attributes: readonly Attribute[], type: QName | undefined, isInline: boolean): void {
    const { prefixes } = this;
    if (type?.namespace === "") prefixes.prefixFor("");
    if (name.stamp !== prefixes.stamp) prefixes.refresh(name);
    if (type !== undefined || this.isAtTop || this.isDoubtful) attributes = this.#complete(attributes, type);
    const declared = prefixes.takeDeclared();
    if (this.#repertoire !== undefined) this.#checkNames(name, attributes, declared);
    if (this.#indent !== undefined && !(this.isAtTop && this.#isEmpty)) this.#breakLine(this.#indent);
    this.output.start(name, attributes, declared, isInline);
    this.#isEmpty = true;
    this.#level++;
    if (isInline && this.#level < this.#inlineFrom) this.#inlineFrom = this.#level;
  }

  text(text: string, form: TextForm): void {
    if (text === "") return;
    this.#isEmpty = false;
    this.output.text(text, form);
  }

  /** For an output that has said that it takes them. */
  bytes(bytes: Uint8Array): void {
    this.#isEmpty = false;
    this.output.bytes?.(bytes);
  }

  end(): void {
    const isInline = this.#level >= this.#inlineFrom;
    if (this.#level-- === this.#inlineFrom) this.#inlineFrom = Infinity;
    if (this.#indent !== undefined && !isInline && !this.#isEmpty) this.#breakLine(this.#indent);
    this.#isEmpty = false;
    if (this.isAtTop) this.settleRoot();
    this.output.end();
  }

  /** Completes the declarations of the top-level element. Any later ones are made where they are needed. */
  settleRoot(): void {
    const declared = this.prefixes.settleRoot(this.isAtTop);
    if (this.#repertoire !== undefined) for (const [prefix] of declared) this.#checkName(prefix);
  }

  /** All the attributes of a tag that has more than those of its value. */
  #complete(attributes: readonly Attribute[], type: QName | undefined): readonly Attribute[] {
    if (type !== undefined) {
      const typeName = qualify(this.prefixes.prefixOrDefault(type.namespace), type.local);
      attributes = [this.attribute({ namespace: XSI, local: "type" }, typeName), ...attributes];
    }
    if (this.isAtTop) attributes = [...this.rootAttributes, ...attributes];
    if (this.isDoubtful) this.#checkUnique(attributes);
    return attributes;
  }

  #breakLine(indent: string): void {
    if (this.#level < this.#inlineFrom) this.output.text(`\n${indent.repeat(this.#level)}`, "plain");
  }

  #checkUnique(attributes: readonly Attribute[]): void {
    this.isDoubtful = false;
    const seen = new Set<string>();
    for (const { name, prefix } of attributes) {
      if (seen.size < seen.add(expandedName(name)).size) continue;
      const { local } = name;
      const reason = `the attribute "${qualify(prefix, local)}" would be written twice`;
      this.#writing.report("unexpected", reason, { step: `/@${local}` });
    }
  }

  /** No character reference may stand in a name. */
  #checkNames(name: Name, attributes: readonly Attribute[], declared: Declarations): void {
    this.#checkName(qualify(name.prefix ?? "", name.local));
    for (const each of attributes)
      this.#checkName(qualify(each.prefix, each.name.local), `/@${each.name.local}`);
    for (const [prefix] of declared) this.#checkName(prefix);
  }

  #checkName(name: string, step = ""): void {
    const reason = describeLacking(name, this.#repertoire as Repertoire);
    if (reason) this.#writing.report("encoding", `the name ${reason}`, { step });
  }
}
