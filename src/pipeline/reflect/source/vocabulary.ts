import type { ts } from "ts-morph";
import type { BuiltinName, Facets } from "../../../runtime/datatypes/index.js";
import type { SourceExport } from "../bindings.js";

export const COUNT_FACETS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"] as const;
export const BOUND_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
export const FACETS = [...COUNT_FACETS, ...BOUND_FACETS, "pattern", "enumeration", "whiteSpace"] as const;
export const VALUE_OPTIONS = ["type", "list", "converter", ...FACETS] as const;

/** The annotations, each with the options that it takes. */
export const ANNOTATIONS = {
  XmlRoot: ["name", "namespace", "list"],
  XmlType: ["name", "namespace"],
  XmlElement: ["name", "namespace", ...VALUE_OPTIONS],
  XmlAttribute: ["name", "namespace", ...VALUE_OPTIONS],
  XmlText: VALUE_OPTIONS,
  XmlArray: ["name", "item"],
  XmlMap: ["name", "item", "key"],
  XmlEnum: ["name"],
  XmlAnyElement: [],
  XmlAnyAttribute: [],
  XmlIgnore: [],
  XmlParent: [],
} as const satisfies Record<string, readonly string[]>;

export type AnnotationName = keyof typeof ANNOTATIONS;

export function isAnnotationName(name: string): name is AnnotationName {
  return Object.hasOwn(ANNOTATIONS, name);
}

export type Scalar = string | number | bigint | boolean;

export interface ConverterReference {
  readonly export: SourceExport;
  /** Whether it makes a whole array of one text, as opposed to each item of an array field. */
  readonly makesArray: boolean;
}

/** The options of any annotation, evaluated and checked. */
export interface Options
  extends
    Pick<Facets, "pattern" | "whiteSpace">,
    Readonly<Partial<Record<(typeof COUNT_FACETS)[number], number | undefined>>>,
    Readonly<Partial<Record<(typeof BOUND_FACETS)[number], Scalar>>> {
  readonly name?: string;
  readonly namespace?: string;
  readonly item?: string;
  readonly key?: string;
  /** A name on `XmlRoot`, a switch elsewhere. */
  readonly list?: string | boolean;
  readonly type?: BuiltinName;
  readonly converter?: ConverterReference;
  readonly enumeration?: readonly Scalar[];
}

export interface Annotation {
  readonly name: AnnotationName;
  readonly options: Options;
  readonly node: ts.Node;
}
