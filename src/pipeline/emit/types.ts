import type { Primitive, Property, ValueType } from "../model/model.js";
import type { Imports } from "./imports.js";
import { LINE_WIDTH, stringLiteral } from "./syntax.js";

const BUILT_IN: Partial<Record<Primitive, string>> = { bytes: "Uint8Array", date: "Date" };
const FROM_RUNTIME: Partial<Record<Primitive, string>> = {
  qname: "QName",
  node: "XmlNode",
  attribute: "XmlNodeAttribute",
};

/** A type on one line. */
export function printType(type: ValueType, imports: Imports): string {
  switch (type.kind) {
    case "primitive": {
      if (type.name === "placedNode")
        return `{ node: ${imports.type("XmlNode")}; before?: string | undefined }`;
      const imported = FROM_RUNTIME[type.name];
      return imported ? imports.type(imported) : (BUILT_IN[type.name] ?? type.name);
    }
    case "text":
      return `${imports.type("xs")}.${type.name}`;
    case "literal":
      return stringLiteral(type.value);
    case "named":
      return imports.type(type.name);
    case "signature": {
      const method = `Required<${imports.type(type.service)}>[${stringLiteral(type.method)}]`;
      return type.side === "request"
        ? `NonNullable<Parameters<${method}>[0]>`
        : `Awaited<ReturnType<${method}>>`;
    }
    case "converted":
      return `ReturnType<typeof ${imports.type(type.converter)}.parse>`;
    case "array":
      return type.item.kind === "union"
        ? `(${printType(type.item, imports)})[]`
        : `${printType(type.item, imports)}[]`;
    case "union":
      return type.members.map((member) => printType(member, imports)).join(" | ");
    case "entry":
      return `{ name: ${stringLiteral(type.label)}; value: ${printType(type.value, imports)} }`;
    case "nil": {
      const attributes = type.attributes.map(stringLiteral).join(" | ");
      return `${imports.type("XmlNil")}<${imports.type(type.owner)}, ${attributes}>`;
    }
  }
}

/** A type that follows `used` columns. A union too long for the line gets a line for each member. */
export function layOutType(type: ValueType, imports: Imports, used: number, suffix = ""): string {
  const flat = printType(type, imports) + suffix;
  const union = type.kind === "array" ? type.item : type;
  if (used + flat.length < LINE_WIDTH || union.kind !== "union") return flat;
  const lines = union.members.map((member) => `\n  | ${printType(member, imports)}`).join("");
  return union === type ? lines + suffix.replace(/^ /, "\n  ") : `(${lines}\n)[]${suffix}`;
}

/** The same for a property. One that a restriction removes may only be `undefined`. */
export function printPropertyType({ optional, type }: Property, imports: Imports, used: number): string {
  const isRemoved = optional && type.kind === "primitive" && type.name === "never";
  return isRemoved ? "undefined" : layOutType(type, imports, used, optional ? " | undefined" : "");
}
