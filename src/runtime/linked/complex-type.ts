import { lastOf } from "../base/arrays.js";
import { own, type Owner } from "../base/records.js";
import type { Datatype } from "../datatypes/datatype.js";
import { builtinType } from "../datatypes/index.js";
import type { ComplexDef, WildcardDef } from "../table/definitions.js";
import { ANY_TYPE, isNamed, lineage } from "../table/derivation.js";
import type { Binding } from "../table/table.js";
import type { QName } from "../xml/node.js";
import { type AttributeField, linkAttributes } from "./attributes.js";
import { ContentModel } from "./content/automaton.js";
import { type Field, Layout } from "./content/layout.js";
import { hasMixedMember, linkContent } from "./content/link.js";
import { allowsNamespace } from "./content/particle.js";
import type { Linker } from "./linker.js";
import type { Name } from "./names.js";
import type { Mapping, MapShape, Parents } from "./own-shapes.js";
import type { OpenContent } from "./xsd11-shapes.js";

/** A complex type with its content model, and the members that its content goes to. */
export class ComplexType {
  readonly key: string;
  /** For messages: the name of its class, or its own. */
  readonly label: string;
  readonly abstract: boolean;
  readonly anonymous: boolean;
  readonly soapArray: boolean;
  /** What a value is: an instance, a wrapper's array, a user's map, or the `XmlNode` of `xs:anyType`. */
  readonly shape: "object" | "array" | "map" | "node";
  readonly layout: Layout;
  readonly model: ContentModel;
  /** It admits no content at all, not even white space. */
  readonly empty: boolean;
  /** The member that holds mixed content. */
  readonly mixed: Field | undefined;
  readonly text: Datatype | undefined;
  readonly textKey: string;
  readonly attributes: readonly AttributeField[];
  readonly attributesByName: ReadonlyMap<Name, AttributeField>;
  readonly requiredAttributes: number;
  readonly hasAttributeDefaults: boolean;
  readonly anyAttribute: WildcardDef | undefined;
  readonly anyAttributesKey: string;
  /** The keys of a value, with the declared children or the attribute that each holds, if any. */
  members: ReadonlyMap<string, Field | AttributeField | undefined>;

  // Only under XSD 1.1.
  /** Open content that has a member of its own. In mixed content it is among the other entries. */
  readonly openContent: OpenContent | undefined;
  /** The local names of the `xsi:` attributes that it requires. */
  readonly requiredXsi: readonly string[] | undefined;
  /** `xsi:type` is among those, and so is written even where the type is the declared one. */
  readonly needsXsiType: boolean;
  /** Whether the attribute wildcard's `notQName` refuses a name. */
  excludesAttribute: ((name: QName) => boolean) | undefined;

  // Only a class or interface that a user wrote has these.
  mapping: Mapping | undefined;
  map: MapShape | undefined;
  /** Its `XmlParent` members. */
  parents: Parents | undefined;
  /** Of an interface that others extend: the key of the one that a value's members point to. */
  subtypeOf: ((value: Owner) => string | undefined) | undefined;

  /** With `only`, a type that has just that member of the content, for a fragment. */
  constructor(linker: Linker, key: string, def: ComplexDef, only?: string) {
    const { table } = linker;
    const ancestry = lineage(table, key);
    const binding = own(table.bindings, key) ?? {};
    const bindings = ancestry.map(([typeKey]): Binding => own(table.bindings, typeKey) ?? {});
    const whole = only === undefined;

    this.key = key;
    this.label = binding.class ?? linker.names.of(key).local.replace("#", "");
    this.abstract = whole && (def.abstract ?? false);
    this.anonymous = !isNamed(key);
    this.soapArray = def.soapArray ?? false;
    this.shape = key === ANY_TYPE ? "node" : binding.wrapper ? "array" : binding.map ? "map" : "object";

    this.layout = new Layout(whole ? linker.classOf(key) : undefined);
    const root = linkContent(linker, ancestry, this.layout, only);
    this.mixed = hasMixedMember(table, ancestry) ? this.layout.fields[0] : undefined;
    const open =
      def.openContent && (whole || this.mixed)
        ? linker.feature("xsd11").openContentOf(def.openContent, root, this.mixed ?? binding.openContent)
        : undefined;
    this.openContent = this.mixed ? undefined : open;
    this.model = new ContentModel(root, open?.leaf.parent ? undefined : open?.leaf);
    this.empty =
      whole &&
      !open &&
      def.complex === "elements" &&
      root.children.every((p) => p.kind !== "leaf" && p.children.length === 0);
    this.text =
      def.complex === "simple"
        ? textType(linker, ancestry)
        : binding.textOnly && builtinType("string", table.xsdVersion);
    this.textKey = bindings.find((b) => b.text)?.text ?? "value";

    this.attributes = whole ? linkAttributes(linker, key) : [];
    this.attributesByName = new Map(this.attributes.map((attribute) => [attribute.name, attribute]));
    this.requiredAttributes = this.attributes.filter((attribute) => attribute.required).length;
    this.hasAttributeDefaults = this.attributes.some(({ preset }) => preset !== undefined);
    this.requiredXsi = whole ? def.requiredXsi : undefined;
    this.needsXsiType = !this.anonymous && (def.requiredXsi?.includes("type") ?? false);
    this.anyAttribute = whole ? def.anyAttribute : undefined;
    this.anyAttributesKey = bindings.find((b) => b.anyAttributes)?.anyAttributes ?? "anyAttributes";
    const others = [
      this.text && this.textKey,
      this.anyAttribute && this.anyAttributesKey,
      this.openContent?.field.key,
    ];
    this.members = new Map([
      ...[...this.layout.fields, ...this.attributes].map((member) => [member.key, member] as const),
      ...others.flatMap((other) => (other === undefined ? [] : [[other, undefined] as const])),
    ]);
    linker.imports.features?.ownClasses?.link(linker, this, whole);
    linker.imports.features?.xsd11?.link(linker, this);
  }

  /** Whether its attribute wildcard admits a name. */
  admitsAttribute(name: QName): boolean {
    const wildcard = this.anyAttribute;
    return (
      wildcard !== undefined && allowsNamespace(wildcard, name.namespace) && !this.excludesAttribute?.(name)
    );
  }

  /** Whether values of this type have a member of that name. */
  has(key: string): boolean {
    return this.members.has(key);
  }
}

function textType(linker: Linker, ancestry: readonly [string, ComplexDef][]): Datatype {
  const narrowed = ancestry.find(([, def]) => def.text !== undefined)?.[1].text;
  return linker.simpleType(narrowed ?? lastOf(ancestry)?.[1].extends ?? "xs:anySimpleType");
}

/** The attributes that a type declares. A simple type has none. */
export function attributeFieldsOf(type: ComplexType | Datatype): readonly AttributeField[] {
  return type instanceof ComplexType ? type.attributes : [];
}

/** What an element of some type holds as text: a simple type itself, or a complex type's simple content. */
export function textTypeOf(type: ComplexType | Datatype | undefined): Datatype | undefined {
  return type instanceof ComplexType ? type.text : type;
}
