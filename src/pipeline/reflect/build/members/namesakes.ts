/** The one type that XSD 1.0 allows for all children of one name (cos-element-consistent), whatever their attributes. */
import { distinctBy, groupBy } from "../../../../runtime/base/index.js";
import { XML } from "../../../../runtime/xml/index.js";
import { anyType, builtin } from "../../../schema/builtins.js";
import type { AttributeUse, ElementDeclaration, SimpleType, Type } from "../../../schema/components.js";
import {
  type Child,
  complexType,
  type Context,
  elementsOf,
  familyOf,
  type Holder,
  type Origin,
  repeated,
} from "../context.js";
import { withAttributes } from "../types/extensions.js";
import { declareGlobal, signatureOf } from "../globals.js";
import { markOf } from "./runs.js";

/** One field's declaration of an element whose name others may have too. */
interface Variant extends Child {
  readonly declaration: ElementDeclaration;
}

export type Namesakes = readonly [Variant, ...Variant[]];

export function namesakesOf(children: readonly Child[]): Namesakes[] {
  const variants = children.flatMap((child) =>
    elementsOf(child.particle).map((declaration) => ({ ...child, declaration })),
  );
  const byName = groupBy(variants, ({ declaration }) => `{${declaration.namespace}}${declaration.name}`);
  return [...byName.values()].flatMap(([first, ...rest]) => (first ? [[first, ...rest] as const] : []));
}

function whereOf({ binding }: Variant): Readonly<Record<string, string>> {
  return binding.traits?.where ?? {};
}

/** The attributes whose values no two of these elements share, if there are such. */
export function distinguishing(variants: Namesakes): string[] | undefined {
  const names = variants.map((variant) => Object.keys(whereOf(variant)).toSorted());
  const [first = []] = names;
  const isAlike = names.every((each) => each.join() === first.join());
  const isSingle = variants.every(({ particle }) => particle.max === 1);
  return first.length > 0 && isAlike && isSingle ? first : undefined;
}

/** The tightest type that admits what any variant does. `marks` are the attributes of their `where`. */
export function mergedType(
  context: Context,
  variants: Namesakes,
  marks: readonly AttributeUse[],
  site: Origin,
): Type {
  const all = variants.map(({ declaration }) => declaration.type);
  const types = distinctBy(all, (type) => signatureOf(context, { type }));
  const marked = (type: Type): Type => {
    const lacking = marks.filter((mark) => !hasMark(type, mark));
    return lacking.length === 0 || type === anyType ? type : withAttributes(context, type, lacking, site);
  };
  if (types.length === 1) return marked(variants[0].declaration.type);
  if (types.some((type) => type === anyType || familyWith(context, type).length > 1)) return anyType;

  const { namespace } = site;
  const members = types.filter((type) => type.kind !== "complex");
  if (members.length === types.length) {
    // A string admits all that any other type does.
    return marked(
      members.includes(builtin("string")) ? builtin("string") : { kind: "union", namespace, members },
    );
  }
  const anything = { kind: "wildcard", namespaces: [], negated: true, process: "skip" } as const;
  return {
    ...complexType(namespace, [repeated(anything)]),
    mixed: true,
    attributes: marks,
    attributeWildcard: anything,
  };
}

/** The attributes that the `where` of any variant names, each with the values that it may have. */
export function marksOf(context: Context, variants: Namesakes, { namespace, field }: Origin): AttributeUse[] {
  const names = new Set(variants.flatMap((variant) => Object.keys(whereOf(variant))));
  return [...names].map((name) => {
    const values = variants.map((variant) => whereOf(variant)[name]);
    const enumeration = [...new Set(values)].filter((value) => value !== undefined);
    const required = !values.includes(undefined);
    if (name.startsWith("xml:")) {
      const declaration = {
        namespace: XML,
        name: name.slice("xml:".length),
        global: true,
        type: builtin("string"),
      };
      const known = context.attributes.get(`{${XML}}${declaration.name}`);
      return {
        required,
        declaration: known ?? declareGlobal(context, context.attributes, declaration, field.node),
      };
    }
    // Where a field has no `where` for it, the field's class may give the attribute any value.
    const isFree = !required && variants.some(({ declaration }) => declaration.type.kind === "complex");
    const type: SimpleType = isFree
      ? builtin("string")
      : { kind: "restriction", namespace, base: builtin("string"), facets: { enumeration } };
    return { required, declaration: { namespace: "", name, global: false, type } };
  });
}

function hasMark(type: Type, mark: AttributeUse): boolean {
  const name = markOf(mark.declaration);
  return type.kind === "complex" && type.attributes.some(({ declaration }) => markOf(declaration) === name);
}

/**
 * The type that `xsi:type` names must derive from the element's, and must have the attributes itself (cvc-elt 4.3).
 * So a class with subclasses cannot be extended by them, and gets them as optional ones instead.
 */
export function admitSubclasses(context: Context, variants: Namesakes, marks: readonly AttributeUse[]): void {
  const families = variants.map(({ declaration }) => familyWith(context, declaration.type));
  for (const { declaration } of marks) {
    const free = declaration.global ? declaration : { ...declaration, type: builtin("string") };
    const use = { declaration: free, required: false };
    for (const { type } of families.filter(({ length }) => length > 1).flat())
      if (!hasMark(type, use)) type.attributes = [...type.attributes, use];
  }
}

function familyWith(context: Context, type: Type): Holder[] {
  const entry = [...context.classes.values()].find((each) => each.type === type);
  return entry ? familyOf(context, entry) : [];
}
