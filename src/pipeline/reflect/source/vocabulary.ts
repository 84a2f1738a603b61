import type { ts } from "ts-morph";
import type { BuiltinName, Facets } from "../../../runtime/datatypes/index.js";
import type { SourceExport } from "../bindings.js";

export const COUNT_FACETS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"] as const;
export const BOUND_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
export const FACETS = [...COUNT_FACETS, ...BOUND_FACETS, "pattern", "enumeration", "whiteSpace"] as const;
export const VALUE_OPTIONS = ["type", "list", "flags", "converter", ...FACETS] as const;
const NAME_OPTIONS = ["name", "namespace", "aliases"] as const;

/** The annotations, each with the options that it takes. `XmlChoice` takes names of the user's own instead. */
export const ANNOTATIONS = {
  XmlRoot: ["name", "namespace", "list"],
  XmlType: ["name", "namespace"],
  XmlElement: [...NAME_OPTIONS, "path", "where", ...VALUE_OPTIONS],
  XmlAttribute: [...NAME_OPTIONS, "path", ...VALUE_OPTIONS],
  XmlText: [...VALUE_OPTIONS, "path"],
  XmlArray: ["name", "item", "aliases", "path", "where"],
  XmlMap: ["name", "item", "key", "wrapper", "aliases", "path", "where"],
  XmlChoice: [],
  XmlId: NAME_OPTIONS,
  XmlRef: NAME_OPTIONS,
  XmlEnum: ["name"],
  XmlAnyElement: [],
  XmlAnyAttribute: [],
  XmlIgnore: [],
  XmlParent: [],
  SoapService: ["namespace", "name", "url"],
  SoapOperation: ["name", "action", "faults"],
} as const satisfies Record<string, readonly string[]>;

export type AnnotationName = keyof typeof ANNOTATIONS;

export function isAnnotationName(name: string): name is AnnotationName {
  return Object.hasOwn(ANNOTATIONS, name);
}

export type Scalar = string | number | bigint | boolean;

export interface ConverterReference {
  readonly export: SourceExport;
  /** Whether it makes a whole array or set of one text, as opposed to each item of an array field. */
  readonly makesArray: boolean;
}

/** One element of an `XmlChoice`. */
export interface Branch {
  readonly name: string;
  readonly type: ts.Type;
  readonly node: ts.Node;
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
  readonly flags?: boolean;
  readonly type?: BuiltinName;
  readonly converter?: ConverterReference;
  readonly enumeration?: readonly Scalar[];
  readonly aliases?: readonly string[];
  readonly path?: readonly string[];
  readonly where?: Readonly<Record<string, string>>;
  readonly wrapper?: boolean;
  readonly branches?: readonly Branch[];
  readonly url?: string;
  readonly action?: string;
  readonly faults?: readonly Omit<Branch, "name">[];
}

export interface Annotation {
  readonly name: AnnotationName;
  readonly options: Options;
  readonly node: ts.Node;
}
