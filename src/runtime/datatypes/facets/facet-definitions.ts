/** The facets of one restriction, as plain data. Values are schema literals. */
export interface Facets {
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Alternatives: a value must match one of them. */
  readonly pattern?: readonly string[];
  readonly enumeration?: readonly string[];
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
  readonly minInclusive?: string;
  readonly minExclusive?: string;
  readonly maxInclusive?: string;
  readonly maxExclusive?: string;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly explicitTimezone?: "required" | "prohibited" | "optional";
}

export interface TranslatedFacets extends Facets {
  /** For each atom of the patterns that JavaScript spells otherwise, such as `\d`, a pattern under the `u` flag. */
  readonly atoms?: Readonly<Record<string, string>>;
}
