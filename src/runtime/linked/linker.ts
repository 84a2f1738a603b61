import { descendants, groupBy, groupByEach, memo, own, prototypeOf } from "../base/records.js";
import type { BuiltinName, Conversion, Converter, Datatype } from "../datatypes/datatype.js";
import { builtinType, isBuiltinName, listOf, restrict } from "../datatypes/index.js";
import { formatQName } from "../datatypes/values/qname.js";
import type { SimpleDef, TypeRef } from "../table/definitions.js";
import { ANY_TYPE, baseOf, definitionOf, isNamed, maySubstitute } from "../table/derivation.js";
import { entry, missingEntry } from "../table/entry.js";
import type { Table } from "../table/table.js";
import { isNCName } from "../xml/names.js";
import type { QName } from "../xml/node.js";
import { ComplexType } from "./complex-type.js";
import { Element } from "./element.js";
import type { Features } from "./features.js";
import { type Name, Names } from "./names.js";

/** What a table refers to by name. `classes` may hold other things too, such as a module's other exports. */
export interface Imports {
  readonly classes?: Readonly<Record<string, unknown>>;
  readonly converters?: Readonly<Record<string, Converter>>;
  readonly features?: Partial<Features>;
}

export type AnyClass<T = object> = (abstract new (...args: never) => T) & { readonly prototype: T };

/** Turns a table's entries into the objects that reading and writing work with, each on first use. */
export class Linker {
  readonly table: Table;
  readonly imports: Imports;
  readonly names: Names;
  /** The key of each class's binding. */
  readonly keysByPrototype = new Map<object, string>();
  readonly #types = new Map<TypeRef, Datatype | ComplexType>();
  readonly #elements = new Map<string, Element>();
  readonly #groups = new Map<string, Map<Name, Element>>();
  #membersByHead: Map<string | undefined, string[]> | undefined;
  #subtypesByBase: Map<TypeRef | undefined, string[]> | undefined;

  constructor(table: Table, imports: Imports) {
    this.table = table;
    this.imports = imports;
    this.names = new Names(table.namespaces);
    for (const key of Object.keys(table.bindings)) {
      const prototype = this.classOf(key)?.prototype;
      if (prototype) this.keysByPrototype.set(prototype, key);
    }
  }

  classOf(bindingKey: string): AnyClass | undefined {
    const name = own(this.table.bindings, bindingKey)?.class;
    return name === undefined ? undefined : (entry(this.imports.classes, name) as AnyClass);
  }

  /** The binding of an object's class, or of the nearest bound class that this extends. */
  keyOfInstance(value: object): string | undefined {
    for (let prototype = prototypeOf(value); prototype; prototype = prototypeOf(prototype)) {
      const key = this.keysByPrototype.get(prototype);
      if (key !== undefined) return key;
    }
    return undefined;
  }

  feature<Key extends keyof Features>(key: Key): Features[Key] {
    return (this.imports.features?.[key] ?? missingEntry(key)) as Features[Key];
  }

  type(ref: TypeRef): Datatype | ComplexType {
    return this.#types.get(ref) ?? memo(this.#types, ref, () => this.#linkType(ref));
  }

  simpleType(ref: TypeRef): Datatype {
    return this.type(ref) as Datatype;
  }

  complexType(key: string): ComplexType {
    return this.type(key) as ComplexType;
  }

  /** The key of the type that an `xsi:type` names, if there is one. */
  findType(name: QName): string | undefined {
    const key = isNCName(name.local) ? this.names.keyOf(name) : "";
    const isBuiltin = key.startsWith("xs:") && isBuiltinName(name.local, this.table.xsdVersion);
    return isBuiltin || definitionOf(this.table, key) ? key : undefined;
  }

  element(key: string): Element {
    return memo(
      this.#elements,
      key,
      () => new Element(this, this.names.of(key), entry(this.table.elements, key)),
    );
  }

  findElement(name: QName): Element | undefined {
    const key = this.names.keyOf(name);
    return own(this.table.elements, key) && this.element(key);
  }

  /** The keys of the elements that a document may start with. */
  get roots(): readonly string[] {
    const { roots, elements } = this.table;
    return roots ?? Object.keys(elements).filter((key) => !elements[key]?.abstract);
  }

  /** The elements that may stand where this one is referred to, itself among them unless it is abstract. */
  substitutes(headKey: string): ReadonlyMap<Name, Element> {
    return memo(this.#groups, headKey, () => {
      const { elements } = this.table;
      this.#membersByHead ??= groupByEach(Object.keys(elements), (key) => {
        const { substitutionGroup, furtherHeads = [] } = entry(elements, key);
        return [substitutionGroup, ...furtherHeads];
      });
      const head = this.element(headKey);
      const members = descendants<string>(this.#membersByHead, headKey)
        .map((key) => this.element(key))
        .filter((member) => maySubstitute(this.table, member.def, head.def));
      return new Map([head, ...members].filter((e) => !e.abstract).map((e) => [e.name, e]));
    });
  }

  /** The keys of the types that derive from this one, nearest first. */
  subtypes(key: string): string[] {
    this.#subtypesByBase ??= groupBy(Object.keys(this.table.types), (type) => {
      const base = baseOf(this.table, type);
      return base === ANY_TYPE ? undefined : base;
    });
    return descendants<string>(this.#subtypesByBase, key);
  }

  /** Those of them that `xsi:type` can name. */
  concreteSubtypes(key: string): string[] {
    return this.subtypes(key).filter(
      (type) => isNamed(type) && !("abstract" in entry(this.table.types, type)),
    );
  }

  #linkType(ref: TypeRef): Datatype | ComplexType {
    if (typeof ref !== "string") return this.#linkSimpleType(ref, undefined);
    const def = definitionOf(this.table, ref);
    if (def && "complex" in def) return new ComplexType(this, ref, def);
    const { local } = this.names.of(ref);
    const type =
      !def && isBuiltinName(local, this.table.xsdVersion)
        ? this.#linkBuiltin(local)
        : this.#linkSimpleType(
            (def ?? missingEntry(ref)) as SimpleDef,
            ref.startsWith("#") ? undefined : local,
          );
    const conversion = this.#conversionOf(ref);
    return conversion ? this.feature("conversions")(type, conversion) : type;
  }

  #linkBuiltin(name: BuiltinName): Datatype {
    const { xsdVersion, notations = {} } = this.table;
    const type = builtinType(name, xsdVersion);
    if (name !== "NOTATION" || !xsdVersion) return type;
    // XSD 1.1 lets it be used without an enumeration, and then its values are the schema's notations.
    const enumeration = Object.keys(notations).map((key) => formatQName(this.names.of(key)));
    return restrict(type, { enumeration }, type.name);
  }

  #linkSimpleType(def: SimpleDef, name: string | undefined): Datatype {
    if ("restricts" in def) return restrict(this.simpleType(def.restricts), def, name);
    if ("list" in def) return listOf(this.simpleType(def.list), name);
    return this.feature("unions")(
      def.union.map((member) => this.simpleType(member)),
      name,
    );
  }

  #conversionOf(key: string): Conversion | undefined {
    const def = own(this.table.conversions, key);
    if (typeof def !== "object" || !("converter" in def)) return def;
    return { converter: entry(this.imports.converters, def.converter) };
  }
}
