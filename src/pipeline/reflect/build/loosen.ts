/**
 * The schema to export for fields with `where`. XSD 1.0 gives all children of one name one type
 * (cos-element-consistent), whatever their attributes. So a run becomes a choice that admits what any field does.
 */
import { groupBy } from "../../../runtime/base/index.js";
import { XML } from "../../../runtime/xml/index.js";
import { anyType, builtin } from "../../schema/builtins.js";
import type {
  AttributeUse,
  ElementDeclaration,
  Particle,
  SimpleType,
  Type,
} from "../../schema/components.js";
import { attempt } from "../source/places.js";
import {
  type Child,
  complexType,
  type Context,
  element,
  elementsOf,
  familyOf,
  type Holder,
  repeated,
  sequenceOf,
  type Origin,
} from "./context.js";
import { withAttributes } from "./extensions.js";
import { declareGlobal, referIfForeign, signatureOf } from "./globals.js";
import { inventName } from "./names.js";
import { isLoose, markOf, type Run } from "./runs.js";
import type { Distinction } from "./uniques.js";

/** One field's declaration of an element whose name others may have too. */
interface Variant extends Child {
  readonly declaration: ElementDeclaration;
}

/** Rewrites the content models, and returns what `xs:unique` can say again. */
export function loosen(context: Context, runs: ReadonlyMap<Holder, readonly Run[]>): Distinction[] {
  const distinctions: Distinction[] = [];
  const steps: (() => void)[] = [];
  for (const [holder, own] of runs) {
    const { namespace } = holder.type;
    const particles = own.flatMap((run): Particle[] => {
      if (!isLoose(run)) return run.children.map(({ particle }) => particle);
      const branches = namesakesOf(run).map((variants) => {
        const [{ declaration, field }] = variants;
        const nillable = variants.some((each) => each.declaration.nillable);
        const documentation = variants.length === 1 ? declaration.documentation : undefined;
        const term = {
          ...element(declaration.namespace, declaration.name, anyType, nillable),
          documentation,
        };
        const particle = { min: 1, max: 1, term };
        const site = {
          field,
          namespace: term.namespace || namespace,
          hint: inventName(field.label, "Value"),
        };
        // A type is copied or extended only when its own content is final.
        steps.push(() => {
          term.type = mergedType(context, variants, site);
          const attributes = distinguishing(variants);
          if (attributes && term.type !== anyType)
            distinctions.push({ owner: holder.type, child: term, attributes });
          referIfForeign(context, particle, namespace, field.node);
        });
        return particle;
      });
      const sum = (children: readonly Child[], bound: "min" | "max"): number =>
        children.reduce((total, { particle }) => total + particle[bound], 0);
      const occurs = { min: sum(run.children.slice(0, run.own), "min"), max: sum(run.children, "max") };
      const [only] = branches;
      if (only && branches.length === 1) return [Object.assign(only, occurs)];
      return [{ ...occurs, term: { kind: "choice", namespace, particles: branches } }];
    });
    holder.type.particle = sequenceOf(namespace, particles);
  }
  for (const step of steps) attempt(context.errors, step);
  return distinctions;
}

type Namesakes = readonly [Variant, ...Variant[]];

function namesakesOf({ children }: Run): Namesakes[] {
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
function distinguishing(variants: Namesakes): string[] | undefined {
  const names = variants.map((variant) => Object.keys(whereOf(variant)).toSorted());
  const [first = []] = names;
  const isAlike = names.every((each) => each.join() === first.join());
  const isSingle = variants.every(({ particle }) => particle.max === 1);
  return first.length > 0 && isAlike && isSingle ? first : undefined;
}

function mergedType(context: Context, variants: Namesakes, site: Origin): Type {
  const marks = marksOf(context, variants, site);
  const all = variants.map(({ declaration }) => declaration.type);
  const types = [...new Map(all.map((type) => [signatureOf(context, { type }), type])).values()];
  const isOpen = types.map((type) => admitSubclasses(context, type, marks)).includes(true);
  const [first = anyType] = types;

  if (types.length === 1) {
    const lacking = marks.filter((mark) => !hasMark(first, mark));
    return lacking.length === 0 || first === anyType ? first : withAttributes(context, first, lacking, site);
  }
  if (isOpen || types.includes(anyType)) return anyType;
  const { namespace } = site;
  const members = types.filter((type): type is SimpleType => type.kind !== "complex");
  if (members.length === types.length) {
    // A string admits all that any other type does.
    const text = members.includes(builtin("string"))
      ? builtin("string")
      : { kind: "union" as const, namespace, members };
    return marks.length > 0 ? withAttributes(context, text, marks, site) : text;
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
function marksOf(context: Context, variants: Namesakes, { namespace, field }: Origin): AttributeUse[] {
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
 * So a class with subclasses is not extended, but gets them as optional ones. Says whether this is such a class.
 */
function admitSubclasses(context: Context, type: Type, marks: readonly AttributeUse[]): boolean {
  const entry = [...context.classes.values()].find((each) => each.type === type);
  const family = entry ? familyOf(context, entry) : [];
  if (family.length < 2) return false;
  for (const mark of marks) {
    const use = {
      declaration: { ...mark.declaration, ...(!mark.declaration.global && { type: builtin("string") }) },
      required: false,
    };
    for (const member of family)
      if (!hasMark(member.type, mark)) member.type.attributes = [...member.type.attributes, use];
  }
  return true;
}
