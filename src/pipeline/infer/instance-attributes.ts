import { type Place, quote, XmlError } from "../../runtime/base/index.js";
import {
  type BuiltinName,
  builtinType,
  isBuiltinName,
  toLiteral,
  ValueError,
} from "../../runtime/datatypes/index.js";
import { parseExpandedName, type PrefixScope, XS, XSI } from "../../runtime/xml/index.js";
import type { ExpandedName } from "./shape.js";

/** What an element's `xsi:` attributes say. No schema can accept an element that gets them wrong. */
export interface InstanceAttributes {
  nil?: boolean;
  builtin?: BuiltinName | "anyType";
  variant?: ExpandedName;
}

export function readInstanceAttribute(
  local: string,
  text: string,
  scope: PrefixScope,
  place: Place,
): InstanceAttributes {
  switch (local) {
    case "nil":
      checkedLiteral("xsi:nil", "boolean", text, scope, place);
      return { nil: ["true", "1"].includes(text.trim()) };
    case "type":
      return typeNamed(checkedLiteral("xsi:type", "QName", text, scope, place), text, place);
    case "schemaLocation":
    case "noNamespaceSchemaLocation":
      return {};
    default:
      throw new XmlError(
        "unexpected",
        `there is no attribute xsi:${local}, only type, nil, schemaLocation and noNamespaceSchemaLocation`,
        place,
      );
  }
}

/** The text as a schema literal, if it is of the type. */
export function checkedLiteral(
  subject: string,
  type: BuiltinName,
  text: string,
  scope: PrefixScope,
  place: Place,
): string {
  try {
    return toLiteral(builtinType(type), text, scope);
  } catch (error) {
    throw error instanceof ValueError ? new XmlError("value", `${subject}: ${error.message}`, place) : error;
  }
}

function typeNamed(name: ExpandedName, text: string, place: Place): InstanceAttributes {
  const { namespace, local } = parseExpandedName(name);
  if (namespace !== XS && namespace !== XSI) return { variant: name };
  if (namespace === XS && (local === "anyType" || isBuiltinName(local))) return { builtin: local };
  throw new XmlError("type", `xsi:type: ${quote(text)} is not a built-in type of XSD 1.0`, place);
}
