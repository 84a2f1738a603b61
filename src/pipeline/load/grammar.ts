/** The schema for schemas (part 1, appendix A), as far as a breach would change or lose meaning. */
import { type QName, XS } from "../../runtime/xml/index.js";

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

type Parts = Partial<Record<keyof Rule, string>>;

function rule(parts: Parts): Rule {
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

/** Those of either version. */
export const FACET_NAMES: readonly string[] = [...words(FACETS), "explicitTimezone"];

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
      words(FACETS).map((name) => [name, rule({ required: "value", attributes: "fixed" })]),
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
    inheritable: BOOLEAN,
    appliesToEmpty: BOOLEAN,
    defaultAttributesApply: BOOLEAN,
    mode: words("interleave suffix none"),
    form: FORM,
    elementFormDefault: FORM,
    attributeFormDefault: FORM,
    block: BLOCK,
    blockDefault: BLOCK,
    use: words("optional required prohibited"),
    processContents: words("strict lax skip"),
  }),
);

/** What XSD 1.1 adds to these rules, and the rules of its new tags (its part 1, appendix A). */
const ADDITIONS: Readonly<Record<string, Parts>> = {
  schema: { attributes: "defaultAttributes", repeated: "override defaultOpenContent" },
  override: { required: "schemaLocation", repeated: `element attribute notation ${DEFINITIONS}` },
  defaultOpenContent: { attributes: "mode appliesToEmpty", single: "any" },
  openContent: { attributes: "mode", single: "any" },
  alternative: { attributes: "test type xpathDefaultNamespace", single: "simpleType complexType" },
  element: { attributes: "targetNamespace", repeated: "alternative" },
  attribute: { attributes: "targetNamespace inheritable" },
  complexType: { attributes: "defaultAttributesApply", repeated: "openContent" },
  "complexContent/restriction": { repeated: "openContent" },
  "complexContent/extension": { repeated: "openContent" },
  "simpleContent/restriction": { repeated: "explicitTimezone" },
  restriction: { repeated: "explicitTimezone" },
  explicitTimezone: { required: "value", attributes: "fixed" },
  all: { repeated: "any group" },
  any: { attributes: "notNamespace notQName" },
  anyAttribute: { attributes: "notNamespace notQName" },
  key: { required: "name|ref" },
  unique: { required: "name|ref" },
  keyref: { required: "name|ref refer|ref" },
  selector: { attributes: "xpathDefaultNamespace" },
  field: { attributes: "xpathDefaultNamespace" },
};

function extended(older: Rule | undefined, parts: Parts): Rule {
  const added = rule(parts);
  const both = (key: Exclude<keyof Rule, "required">): string[] => [
    ...new Set([...(older?.[key] ?? []), ...added[key]]),
  ];
  const required = parts.required === undefined && older ? older.required : added.required;
  return { attributes: both("attributes"), required, single: both("single"), repeated: both("repeated") };
}

export const RULES_1_1: ReadonlyMap<string, Rule> = new Map([
  ...RULES,
  ...Object.entries(ADDITIONS).map(([key, parts]) => [key, extended(RULES.get(key), parts)] as const),
]);

/** An assertion does not make a schema one of XSD 1.1, and one that is out of place is only warned of. */
export function isAssertion({ namespace, local }: QName): boolean {
  return namespace === XS && (local === "assert" || local === "assertion");
}
