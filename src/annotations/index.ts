/**
 * Says how classes map to XML. xsdgen reads these from the source; at run time they do nothing.
 * Each may stand in a doc comment instead, spelled the same.
 */
import type {
  ArrayOptions,
  AttributeOptions,
  Branches,
  ElementOptions,
  EnumOptions,
  MapOptions,
  NameOptions,
  OperationOptions,
  RootOptions,
  ServiceOptions,
  TextOptions,
  TypeOptions,
} from "./options.js";

/** A class decorator: standard with the context, legacy without. */
type OnClass = (target: { readonly prototype: unknown }, context?: { readonly kind: "class" }) => void;

/** A decorator of a public field: standard, then legacy. */
interface OnField {
  (
    value: unknown,
    context: {
      readonly kind: "field" | "accessor" | "getter" | "setter";
      readonly static: false;
      readonly private: false;
    },
  ): void;
  (target: object, key: string | symbol | undefined, detail?: PropertyDescriptor | number): void;
}

/** A decorator of a public method, or of a field that holds a function: standard, then legacy. */
interface OnMethod {
  (
    value: unknown,
    context: { readonly kind: "method" | "field"; readonly static: false; readonly private: false },
  ): void;
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

const inert = (): (() => void) => (): void => {};

/** Makes a class the root of a document. Repeat it for several roots. */
export const XmlRoot: (options?: RootOptions) => OnClass = inert;

/** Names the XSD type of a class or an enum, and gives the namespace of a class's elements. */
export const XmlType: (options?: TypeOptions) => OnClass = inert;

/** A child element, which is what a field without annotations is. */
export const XmlElement: (options?: ElementOptions) => OnField = inert;

/** An attribute. It is in no namespace unless `namespace` gives one. */
export const XmlAttribute: (options?: AttributeOptions) => OnField = inert;

/** The text of the class's element. Beside elements it is the text between them, joined. */
export const XmlText: (options?: TextOptions) => OnField = inert;

/** Names the element of a value, or of each item of an array, after the value's class. */
export const XmlChoice: (branches: Branches) => OnField = inert;

/** An `xs:ID` attribute, by which `XmlRef` fields refer to the object. */
export const XmlId: (options?: NameOptions) => OnField = inert;

/** An attribute that refers to an object, or to several, that another field holds. */
export const XmlRef: (options?: NameOptions) => OnField = inert;

/** Puts an element around the items of an array. */
export const XmlArray: (options?: ArrayOptions) => OnField = inert;

/** Says how the entries of a `Map` or `Record` are written. */
export const XmlMap: (options?: MapOptions) => OnField = inert;

/** Spells an enum member in XML. Members take no decorators, so it stands in their doc comment. */
export const XmlEnum: (options: EnumOptions) => OnField = inert;

/** Holds elements that no field declares, as an `XmlNode` or an array of them. */
export const XmlAnyElement: () => OnField = inert;

/** Holds attributes that no field declares, as an array of `{ namespace, local, value }`. */
export const XmlAnyAttribute: () => OnField = inert;

/** Leaves a field, or a subclass, out of the XML. */
export const XmlIgnore: () => OnClass & OnField = inert;

/** Is set on reading to the object that holds this one, and is never written. */
export const XmlParent: () => OnField = inert;

/** Makes a SOAP service of a class or an interface. */
export const SoapService: (options: ServiceOptions) => OnClass = inert;

/** Makes an operation of a method. Those of an interface need it only for its options. */
export const SoapOperation: (options?: OperationOptions) => OnMethod = inert;
