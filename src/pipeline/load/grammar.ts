/** The schema for schemas (part 1, appendix A), as far as a breach would change or lose meaning. */
export interface Rule {
  readonly attributes: readonly string[];
  /** Of each of these sets, one attribute must be there. */
  readonly required: readonly (readonly string[])[];
  /** Children of which there may be only one between them. */
  readonly single: readonly string[];
  readonly repeated: readonly string[];
}

function words(text = ""): string[] {
  return text.split(" ").filter(Boolean);
}

function rule(parts: Partial<Record<keyof Rule, string>>): Rule {
  const required = words(parts.required).map((set) => set.split("|"));
  return {
    attributes: ["id", ...required.flat(), ...words(parts.attributes)],
    required,
    single: words(parts.single),
    repeated: ["annotation", ...words(parts.repeated)],
  };
}

const OCCURS = "minOccurs maxOccurs";
const PARTICLE = "group all choice sequence";
const ATTRIBUTES = "attribute attributeGroup anyAttribute";
const DEFINITIONS = "simpleType complexType group attributeGroup";
const FACETS =
  "length minLength maxLength pattern enumeration whiteSpace " +
  "minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits";

export const FACET_NAMES: readonly string[] = words(FACETS);

const compositor = rule({ attributes: OCCURS, repeated: "element group choice sequence any" });
const complexDerivation = rule({ required: "base", single: PARTICLE, repeated: ATTRIBUTES });
const identityConstraint = { required: "name", single: "selector", repeated: "field" };

/** By tag name, or by `parent/name` where the place matters. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    schema: rule({
      attributes: "targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
      repeated: `include import redefine element attribute notation ${DEFINITIONS}`,
    }),
    include: rule({ required: "schemaLocation" }),
    import: rule({ attributes: "namespace schemaLocation" }),
    redefine: rule({ required: "schemaLocation", repeated: DEFINITIONS }),
    notation: rule({ required: "name", attributes: "public system" }),
    element: rule({
      required: "name|ref",
      attributes: `type default fixed nillable abstract substitutionGroup block final form ${OCCURS}`,
      single: "simpleType complexType",
      repeated: "key keyref unique",
    }),
    attribute: rule({
      required: "name|ref",
      attributes: "type default fixed use form",
      single: "simpleType",
    }),
    "schema/group": rule({ required: "name", attributes: OCCURS, single: "all choice sequence" }),
    group: rule({ required: "ref", attributes: OCCURS }),
    "schema/attributeGroup": rule({ required: "name", repeated: ATTRIBUTES }),
    attributeGroup: rule({ required: "ref" }),
    complexType: rule({
      attributes: "name mixed abstract block final",
      single: `simpleContent complexContent ${PARTICLE}`,
      repeated: ATTRIBUTES,
    }),
    simpleContent: rule({ single: "restriction extension" }),
    complexContent: rule({ attributes: "mixed", single: "restriction extension" }),
    "simpleContent/restriction": rule({
      required: "base",
      single: "simpleType",
      repeated: `${FACETS} ${ATTRIBUTES}`,
    }),
    "simpleContent/extension": rule({ required: "base", repeated: ATTRIBUTES }),
    "complexContent/restriction": complexDerivation,
    "complexContent/extension": complexDerivation,
    sequence: compositor,
    choice: compositor,
    all: rule({ attributes: OCCURS, repeated: "element" }),
    any: rule({ attributes: `namespace processContents ${OCCURS}` }),
    anyAttribute: rule({ attributes: "namespace processContents" }),
    simpleType: rule({ attributes: "name final", single: "restriction list union" }),
    restriction: rule({ attributes: "base", single: "simpleType", repeated: FACETS }),
    list: rule({ attributes: "itemType", single: "simpleType" }),
    union: rule({ attributes: "memberTypes", repeated: "simpleType" }),
    key: rule(identityConstraint),
    unique: rule(identityConstraint),
    keyref: rule({ ...identityConstraint, required: "name refer" }),
    selector: rule({ required: "xpath" }),
    field: rule({ required: "xpath" }),
    ...Object.fromEntries(
      FACET_NAMES.map((name) => [name, rule({ required: "value", attributes: "fixed" })]),
    ),
  }),
);

const BOOLEAN = words("true false 1 0");
const FORM = words("qualified unqualified");
const BLOCK = words("#all extension restriction substitution");

/** The attributes that take one of a few words. `block` and `blockDefault` take several. */
export const KEYWORDS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    abstract: BOOLEAN,
    mixed: BOOLEAN,
    nillable: BOOLEAN,
    form: FORM,
    elementFormDefault: FORM,
    attributeFormDefault: FORM,
    block: BLOCK,
    blockDefault: BLOCK,
    use: words("optional required prohibited"),
    processContents: words("strict lax skip"),
  }),
);

/** What XSD 1.1 added, to be refused by name. Attributes and some children are keyed `tag/name`. */
export const XSD_1_1 = {
  tags: words("alternative openContent defaultOpenContent override explicitTimezone all/any all/group"),
  attributes: words(
    "schema/defaultAttributes complexType/defaultAttributesApply attribute/inheritable " +
      "element/targetNamespace attribute/targetNamespace any/notNamespace any/notQName " +
      "anyAttribute/notNamespace anyAttribute/notQName key/ref keyref/ref unique/ref " +
      "selector/xpathDefaultNamespace field/xpathDefaultNamespace",
  ),
  types: words("anyAtomicType dateTimeStamp dayTimeDuration yearMonthDuration error"),
} as const;

export function needsXsd11(what: string): string {
  return `${what} is XSD 1.1, and xsdgen reads XSD 1.0`;
}
