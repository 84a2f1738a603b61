import { memo } from "../../runtime/base/index.js";
import { parseExpandedName, type QName, XML } from "../../runtime/xml/index.js";
import { compareText, sortedByName } from "../../support/order.js";
import { anyType, builtin } from "../schema/builtins.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  Schema,
  Type,
} from "../schema/components.js";
import { type Members, type Outline, outlineOf } from "./outline.js";
import type { ExpandedName, Shape } from "./shape.js";
import type { Survey } from "./survey.js";
import { TypeNames } from "./type-names.js";

/** Types refer to each other in circles, so each is made first and given its members afterwards. */
type Draft = { -readonly [K in keyof ComplexType]: ComplexType[K] } & { readonly name: string };

/** The schema for a survey whose shapes have been unified. */
export function buildSchema(survey: Survey): Schema {
  return new SchemaBuilder(survey).build();
}

class SchemaBuilder {
  private readonly survey: Survey;
  private readonly shapes: readonly Shape[];
  private readonly typeNames: TypeNames;
  /** The complex type of each shape that needs one. It grows while it is iterated. */
  private readonly drafts = new Map<Shape, Draft>();
  private readonly elements = new Map<ExpandedName, ElementDeclaration>();
  private readonly attributes = new Map<ExpandedName, AttributeDeclaration>();

  constructor(survey: Survey) {
    this.survey = survey;
    this.shapes = survey.shapes.filter((shape) => shape.current === shape);
    this.typeNames = new TypeNames(this.shapes);
  }

  build(): Schema {
    const { globals, prefixes, namespaces, rootNamespaces } = this.survey;
    for (const [name, shape] of globals) this.elements.set(name, this.declare(name, shape.current, true));
    // An xsi:type must name a type even where it stands inside an xs:anyType, which no declaration leads to.
    for (const shape of this.shapes) if (shape.variants.length > 0) this.draftOf(shape);
    const types: Draft[] = [];
    for (const [shape, type] of this.drafts) types.push(...this.complete(shape, type));
    return {
      elements: sortedByName(this.elements.values()),
      attributes: sortedByName(this.attributes.values()),
      types: sortedByName(types),
      notations: [],
      prefixes: prefixes.settle([], namespaces),
      inputNamespaces: [...rootNamespaces].toSorted(compareText),
    };
  }

  private declare(element: ExpandedName, shape: Shape, global: boolean): ElementDeclaration {
    const { namespace, local } = parseExpandedName(element);
    return {
      kind: "element",
      namespace,
      name: local,
      global,
      type: this.typeOf(shape),
      nillable: shape.nillable,
      abstract: false,
      block: [],
      identityConstraints: [],
    };
  }

  private typeOf(shape: Shape): Type {
    if (shape.isOpen) return anyType;
    const [named, another] = shape.builtins;
    if (named && named !== "anyType")
      return builtin(another || shape.forms.size > 0 ? "anySimpleType" : named);
    const isSimple = shape.children.size + shape.attributes.size + shape.variants.length === 0;
    return isSimple ? builtin(shape.text.type) : this.draftOf(shape);
  }

  private draftOf(shape: Shape): Draft {
    return memo(this.drafts, shape, () => {
      const variant = soleVariant(shape);
      const name = variant
        ? parseExpandedName(variant)
        : { namespace: shape.namespace, local: this.typeNames.claim(shape) };
      const text = shape.children.size === 0 && shape.hasCharacters ? builtin(shape.text.type) : undefined;
      return {
        ...draft(name, text ?? anyType),
        mixed: shape.hasText && shape.children.size > 0,
        simpleContent: text,
      };
    });
  }

  /** The shape's type with its members, then its extensions. */
  private complete(shape: Shape, base: Draft): Draft[] {
    const fitsAll = (child: ExpandedName): boolean =>
      this.globalFor(shape, child) !== undefined ||
      ["", base.namespace].includes(parseExpandedName(child).namespace);
    const { compositor, members } = outlineOf(shape, soleVariant(shape) ? [] : shape.variants, fitsAll);
    return [...members].map(([variant, { slots, attributes }]) => {
      const { mixed, simpleContent } = base;
      const type = variant ? { ...draft(parseExpandedName(variant), base), mixed, simpleContent } : base;
      type.particle = this.particleOf(shape, type.namespace, compositor, slots);
      type.attributes = [
        ...base.attributes,
        ...attributes.map((attribute) => this.attributeUse(shape, attribute)),
      ];
      return type;
    });
  }

  private particleOf(
    shape: Shape,
    namespace: string,
    compositor: Outline["compositor"],
    slots: Members["slots"],
  ): Particle | undefined {
    const particles = slots.map(({ kind, names, repeats, required }): Particle => {
      const terms = names.map((name) => this.childOf(shape, name));
      const group = kind === "element" ? "sequence" : kind;
      const term = (terms.length === 1 && terms[0]) || { kind: group, namespace, particles: terms.map(once) };
      return { min: required ? 1 : 0, max: repeats ? Infinity : 1, term };
    });
    const [first, second] = particles;
    if (!first || (!second && first.term.kind !== "element")) return first;
    return once({ kind: compositor, namespace, particles });
  }

  private childOf(shape: Shape, name: ExpandedName): ElementDeclaration {
    return this.globalFor(shape, name) ?? this.declare(name, shape.child(name), false);
  }

  private globalFor(shape: Shape, name: ExpandedName): ElementDeclaration | undefined {
    const isGlobal = this.survey.globals.get(name)?.current === shape.child(name);
    return isGlobal ? this.elements.get(name) : undefined;
  }

  private attributeUse(shape: Shape, { name, required }: Members["attributes"][number]): AttributeUse {
    const { namespace, local } = parseExpandedName(name);
    const type = builtin((namespace !== XML && shape.attributes.get(name)?.type) || "string");
    const declaration = { namespace, name: local, global: namespace !== "", type };
    return {
      declaration: declaration.global ? memo(this.attributes, name, () => declaration) : declaration,
      required,
    };
  }
}

function draft({ namespace, local }: QName, base: Type): Draft {
  const derivation = base === anyType ? "restriction" : "extension";
  return {
    kind: "complex",
    namespace,
    name: local,
    base,
    derivation,
    abstract: false,
    block: [],
    mixed: false,
    attributes: [],
  };
}

/** The type that every element of a shape names, if there is one: it then needs no base. */
function soleVariant(shape: Shape): ExpandedName | undefined {
  const [only, another] = new Set([...shape.forms.values()].map((form) => form.variant ?? ""));
  return another === undefined && only ? only : undefined;
}

function once(term: Particle["term"]): Particle {
  return { min: 1, max: 1, term };
}
