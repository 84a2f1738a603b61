/** Settles the names of everything that generated code declares. */
import { groupBy } from "../../../runtime/base/index.js";
import type { ElementDeclaration, ModelGroup, Schema, Type } from "../../schema/components.js";
import { type Contender, prefixesOnClash } from "./clashes.js";
import { lookUp } from "../collections.js";
import { enumerationOf } from "../types/enums.js";
import type { Context } from "../types/inheritance.js";
import { plainArrayOf } from "../content/layouts.js";
import { NameScope, pascalCase } from "./spelling.js";
import { isComplex } from "../survey.js";

/** A type, the sequence of a repeating group, or the head of a substitution group, for the union of its members. */
export type Nameable = Type | ModelGroup | ElementDeclaration;

/** The globals and imports that generated code uses. All are reserved always, so that no option renames a type. */
const RESERVED = new Set(
  "Date Object QName ReadOptions ReturnType Uint8Array WriteOptions XmlNil XmlNode XmlNodeAttribute XmlSource".split(
    " ",
  ),
);

interface Candidate extends Contender {
  readonly component: Nameable;
  /** What it would be called on a clash; by default its stem again, and so a number. */
  readonly fallback?: () => string;
  /** Of two at the top level, the lower keeps the name. */
  readonly rank: number;
}

export function nameTypes(schema: Schema, context: Context): Map<Nameable, string> {
  const scope = new NameScope();
  const names = new Map<Nameable, string>();
  const { global, local, derived } = candidatesOf(schema, context, (parent) => nameOf(parent));
  const prefixOf = prefixesOnClash(global, schema);
  const qualified = (candidate: Candidate): string => safe(prefixed(prefixOf(candidate), candidate.stem));

  // Named types and global elements first; then local ones that have a name to themselves; then the rest.
  const ranked = global.toSorted(
    (a, b) => a.rank - b.rank || Number(prefixOf(a) !== "") - Number(prefixOf(b) !== ""),
  );
  const stems = groupBy([...global, ...local], ({ stem }) => stem);
  for (const candidate of ranked) {
    if (!scope.has(qualified(candidate))) names.set(candidate.component, scope.claim(qualified(candidate)));
  }
  for (const { component, stem } of local) {
    if (stems.get(stem)?.length === 1 && !scope.has(safe(stem)))
      names.set(component, scope.claim(safe(stem)));
  }
  for (const candidate of ranked.filter(({ component }) => !names.has(component))) {
    names.set(candidate.component, scope.claim(candidate.fallback?.() ?? qualified(candidate)));
  }

  const pending = new Map([...local, ...derived].map((candidate) => [candidate.component, candidate]));
  function nameOf(component: Nameable): string {
    const candidate = names.has(component) ? undefined : pending.get(component);
    if (candidate) names.set(component, scope.claim(safe(candidate.fallback?.() ?? candidate.stem)));
    if (names.has(component)) return lookUp(names, component);
    // A group, or a wrapper that is written as a plain array, has no declaration but still lends its name.
    const home =
      "particles" in component || component.kind === "element"
        ? undefined
        : context.survey.homes.get(component);
    return pascalCase(component.name ?? home?.declaration?.name ?? "");
  }
  for (const component of pending.keys()) nameOf(component);
  return names;
}

function candidatesOf(
  schema: Schema,
  { survey, layouts, datatypeOf }: Context,
  nameOf: (parent: Nameable) => string,
): Record<"global" | "local" | "derived", Candidate[]> {
  const global: Candidate[] = [];
  const local: Candidate[] = [];
  const derived: Candidate[] = [];
  const implied: Candidate[] = [];
  const candidate = (
    component: Nameable,
    name: string,
    rank: number,
    fallback?: () => string,
  ): Candidate => ({
    component,
    namespace: component.namespace,
    stem: pascalCase(name),
    rank: 2 * rank + Number(pascalCase(name) !== name),
    ...(fallback && { fallback }),
  });

  for (const type of survey.types) {
    const { declaration, parent } = survey.homes.get(type) ?? {};
    const stem = pascalCase(type.name ?? declaration?.name ?? "");
    if (schema.implied?.has(type)) {
      implied.push(candidate(type, stem, 0));
    } else if (type.superseded !== undefined) {
      if (isComplex(type)) derived.push(candidate(type, `${stem}Base`, 0));
    } else if (type.name !== undefined) {
      global.push(candidate(type, type.name, 0));
    } else if (!isComplex(type) && !enumerationOf(type, datatypeOf)) {
      continue;
    } else if (!declaration) {
      const isText = parent?.kind === "complex" && parent.simpleContent === type;
      if (isText) derived.push(candidate(type, "Value", 0, () => `${nameOf(parent)}Value`));
    } else if (!parent) {
      const isAttribute = !("kind" in declaration);
      global.push(
        candidate(type, declaration.name, isAttribute ? 2 : 1, isAttribute ? () => `${stem}Attr` : undefined),
      );
    } else if (!plainArrayOf(type, layouts)) {
      local.push(candidate(type, declaration.name, 0, () => nameOf(parent) + stem));
    }
  }

  for (const [group, { slot, parent }] of layouts.rounds) {
    const { name } = slot;
    if (name === undefined) derived.push(candidate(group, "Item", 0, () => `${nameOf(parent)}Item`));
    else global.push(candidate(group, name, 3, () => `${pascalCase(name)}Item`));
  }
  const roots = nameRoots(schema);
  const used = new Set(
    [...layouts.of.values()].flatMap(({ slots }) => [...slots.keys()].flatMap((s) => s.leaves)),
  );
  for (const head of schema.elements.filter(
    (element) => used.has(element) && survey.substitutes(element).length > 1,
  )) {
    derived.push(candidate(head, `Any${lookUp(roots, head)}`, 0));
  }
  return { global, local, derived: [...derived, ...implied] };
}

/** The `X` of each global element's `readX`. */
export function nameRoots(schema: Schema): Map<ElementDeclaration, string> {
  const elements = schema.elements.filter((element) => !schema.implied?.has(element));
  const implied = schema.elements.filter((element) => schema.implied?.has(element));
  const contenders = new Map(elements.map((e) => [e, { stem: pascalCase(e.name), namespace: e.namespace }]));
  const prefixOf = prefixesOnClash([...contenders.values()], schema);
  const nameOf = (element: ElementDeclaration): string => {
    const contender = lookUp(contenders, element);
    return prefixed(prefixOf(contender), contender.stem);
  };
  const exactFirst = elements.toSorted((a, b) => Number(nameOf(a) !== a.name) - Number(nameOf(b) !== b.name));
  const scope = new NameScope();
  return new Map([
    ...scope.claimAll(exactFirst, nameOf),
    ...scope.claimAll(implied, (e) => pascalCase(e.name)),
  ]);
}

function prefixed(prefix: string, stem: string): string {
  return prefix ? pascalCase(prefix) + stem : stem;
}

export function safe(name: string): string {
  return RESERVED.has(name) ? `${name}_` : name;
}
