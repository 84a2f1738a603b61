/** The type alternatives of an element: which of its types some attributes select (XSD 1.1 part 1, section 3.12.4). */
import { isPlain } from "../../base/built-ins.js";
import { quote } from "../../base/error.js";
import { isObject, memo, own } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import { ComplexType } from "../../linked/complex-type.js";
import { Element } from "../../linked/element.js";
import { keptOf } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { Enclosing } from "../../linked/own-shapes.js";
import type { Alternatives } from "../../linked/xsd11-shapes.js";
import type { TypeRef } from "../../table/definitions.js";
import { operandsOf, type TestDef } from "../../table/tests.js";
import { splitName } from "../../xml/names.js";
import { isNode, type QName, type XmlNodeAttribute } from "../../xml/node.js";
import { sameName } from "../../xml/qname.js";
import { attributesOfValue, inheritedFrom } from "./attributes.js";
import { holds } from "./evaluate.js";

const ERROR_TYPE = "xs:error";

export class TypeTable implements Alternatives {
  readonly variants: readonly Element[];
  /** The variant with the element's own type, which a default alternative hides. */
  readonly declared: Element;
  /** The string literals in the tests. */
  readonly strings: readonly string[];
  readonly #linker: Linker;
  readonly #tested: readonly (readonly [TestDef, Element])[];
  readonly #otherwise: Element;
  readonly #nameTests: readonly string[];

  constructor(linker: Linker, { name, def, typeRef }: Element) {
    const { alternatives = [], ...rest } = def;
    const byType = new Map<TypeRef, Element>();
    const variant = (type: TypeRef): Element =>
      memo(byType, type, () => new Element(linker, name, { ...rest, type }));
    this.#linker = linker;
    this.#otherwise = variant(alternatives.find(({ test }) => !test)?.type ?? typeRef);
    this.#tested = alternatives.flatMap(({ test, type }) => (test ? [[test, variant(type)] as const] : []));
    this.variants = [...byType.values()].filter((each) => each.typeRef !== ERROR_TYPE);
    this.declared = variant(typeRef);
    const operands = this.#tested.flatMap(([test]) => operandsOf(test));
    this.strings = operands.flatMap((each) => ("string" in each ? each.string : []));
    this.#nameTests = operands.flatMap((each) => ("attribute" in each ? each.attribute : []));
  }

  select(attributes: readonly XmlNodeAttribute[], enclosing: readonly Enclosing[]): Element | undefined {
    const seen = this.#seen(attributes, enclosing);
    const find = (nameTest: string): string[] =>
      seen.filter((each) => this.#matches(nameTest, each)).map(({ value }) => value);
    const selected = this.#tested.find(([test]) => holds(test, find))?.[1] ?? this.#otherwise;
    return selected.typeRef === ERROR_TYPE ? undefined : selected;
  }

  looksAt(name: QName): boolean {
    return this.#nameTests.some((nameTest) => this.#matches(nameTest, name));
  }

  variantOf(value: unknown, enclosing: readonly Enclosing[], typeKey?: string): Element {
    const selectedAs = (type: Element["type"]): Element | undefined =>
      this.select(attributesOfValue(type, value), enclosing);
    const ofClass = this.typeOfClass(value);
    const isRetyped = isObject(value) && keptOf(value)?.type !== undefined;
    const exact = isRetyped
      ? undefined
      : this.variants.find(({ typeRef }) => typeRef === (typeKey ?? ofClass?.key));
    const known = typeKey === undefined ? ofClass : this.#linker.type(typeKey);
    if (known) return exact ?? selectedAs(known) ?? this.declared;
    // What selects no type was read as the declared one, by a repair.
    if (isNode(value) && !selectedAs(this.declared.type)) return this.declared;

    const misfits = this.variants.map(({ type }) => misfitOf(type, value));
    const fitting = this.variants.filter((_, at) => misfits[at] === Math.min(...misfits));
    return fitting.find((variant) => selectedAs(variant.type) === variant) ?? fitting[0] ?? this.declared;
  }

  /** The type of an instance of a generated class. */
  typeOfClass(value: unknown): ComplexType | undefined {
    const linker = this.#linker;
    const key = isObject(value) ? linker.keyOfInstance(value) : undefined;
    return key !== undefined && own(linker.table.types, key) ? linker.complexType(key) : undefined;
  }

  /** The element with the attributes that the tests look at, for a message. */
  describe(attributes: readonly XmlNodeAttribute[], enclosing: readonly Enclosing[]): string {
    const seen = this.#seen(attributes, enclosing).map(({ local, value }) => `${local}=${quote(value)}`);
    const lacking = listed(this.#nameTests.map(quote));
    return `<${this.declared.name.local}> ${seen.length > 0 ? `with ${listed(seen, "and")}` : `without ${lacking || "attributes"}`}`;
  }

  /** One of the element's own attributes hides one that it would inherit, and a nearer one a farther. */
  #seen(attributes: readonly XmlNodeAttribute[], enclosing: readonly Enclosing[]): XmlNodeAttribute[] {
    const seen: XmlNodeAttribute[] = [];
    for (const each of [...attributes, ...inheritedFrom(this.#linker, enclosing)]) {
      if (this.looksAt(each) && !seen.some((nearer) => sameName(nearer, each))) seen.push(each);
    }
    return seen;
  }

  #matches(nameTest: string, { namespace, local }: QName): boolean {
    const [prefix, wanted] = splitName(nameTest);
    return (
      (wanted === "*" || wanted === local) &&
      (prefix === "*" || this.#linker.names.of(nameTest).namespace === namespace)
    );
  }
}

/** How many members of a value that has no class would find no place in a type. */
function misfitOf(type: Element["type"], value: unknown): number {
  if (value === null) return 0;
  const keys = isObject(value)
    ? Object.keys(value).filter((key) => value[key] !== undefined && !key.startsWith("$"))
    : [];
  if (!(type instanceof ComplexType)) return isObject(value) && isPlain(value) ? keys.length : 0;
  if (!isObject(value)) return Infinity;
  return type.shape === "node" && isNode(value) ? 0 : keys.filter((key) => !type.has(key)).length;
}
