/** How the literal of a type turns into a value of its kind, and back. */
import { isBytes } from "../../base/built-ins.js";
import { parseExpandedName } from "../../xml/qname.js";
import { adviceFor } from "../refusals/advice.js";
import { type Binding, literalContext } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import { bigints, floats, integers } from "./numbers.js";
import { parseBoolean } from "../primitives.js";
import { readsBackAs, Refusal, wrongType } from "../refusals/refusal.js";
import { otherSpellings } from "../literals/spellings.js";
import { formatBase64, formatHex, parseBase64, parseHex } from "../values/binary.js";
import { formatQName } from "../values/qname.js";

export interface Representation {
  /** Gives the value of a valid literal, or a `Refusal` if it has none of this kind. */
  readonly decode: (literal: string, timeZone?: string) => unknown;
  /** Gives text that is yet to be checked. */
  readonly encode: (value: unknown, timeZone?: string) => string | Refusal;
}

export function representedBinding(type: CompiledType): Binding {
  const { scan } = type.syntax;
  const { decode, encode } = representationOf(type);
  const keepsText = type.kind === "string";
  const respells = type.patterned && !keepsText && type.kind !== "custom";
  return {
    read: keepsText
      ? scan
      : (text, context) => {
          const literal = scan(text, context);
          return typeof literal === "string" ? decode(literal, context.timeZone) : literal;
        },
    write(value, facets, timeZone) {
      const encoded = keepsText && typeof value === "string" ? value : encode(value, timeZone);
      if (typeof encoded !== "string") return encoded;
      const text = respells ? fittingSpelling(type, encoded) : encoded;
      const literal = scan(text, literalContext(facets));
      return literal === text || typeof literal !== "string" ? literal : readsBackAs(text, literal);
    },
  };
}

/** The first spelling of a value that the type's patterns allow, or else the usual one. */
function fittingSpelling({ syntax }: CompiledType, usual: string): string {
  const fits = (text: string): boolean => syntax.scan(text, literalContext(true)) === text;
  if (fits(usual)) return usual;
  for (const text of otherSpellings(usual))
    if (fits(text) && syntax.key(text) === syntax.key(usual)) return text;
  return usual;
}

function representationOf(type: CompiledType): Representation {
  const { primitive } = type;
  const label = type.name ?? (type.variety === "atomic" ? `xs:${type.builtin}` : `a ${type.variety}`);
  const asked = type.represent?.(type, label);
  if (asked) return asked;
  switch (type.kind) {
    case "number":
      return primitive.name === "decimal" ? integers(label) : floats(label);
    case "bigint":
      return bigints(label);
    case "boolean":
      return {
        decode: parseBoolean,
        encode: (value) =>
          typeof value === "boolean" ? String(value) : wrongType("a boolean", label, value),
      };
    case "bytes": {
      const [decode, format] =
        primitive.name === "hexBinary" ? [parseHex, formatHex] : [parseBase64, formatBase64];
      return {
        decode,
        encode: (value) => (isBytes(value) ? format(value) : wrongType("a Uint8Array", label, value)),
      };
    }
    case "qname":
      return { decode: parseExpandedName, encode: (value) => encodeQName(label, value) };
    default:
      return {
        decode: String,
        encode: (value) => wrongType("a string", label, value, () => adviceFor(type, value)),
      };
  }
}

function encodeQName(label: string, value: unknown): string | Refusal {
  if (typeof value === "object" && value && "namespace" in value && "local" in value) {
    const { namespace, local } = value;
    if (typeof namespace === "string" && typeof local === "string" && !local.includes("}")) {
      return formatQName({ namespace, local });
    }
  }
  return wrongType("{ namespace, local }", label, value);
}
