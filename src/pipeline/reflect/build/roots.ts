import { ts } from "ts-morph";
import { displayPath, InputError } from "../../../support/diagnostics.js";
import { didYouMean } from "../../../support/suggest.js";
import type { ElementDeclaration } from "../../schema/components.js";
import { annotationOf, remarksOn } from "../source/annotations.js";
import { type Declared, exportedTypes, isObjectType } from "../source/classes.js";
import { attempt, fail, nameNodeOf } from "../source/places.js";
import type { AnnotationName } from "../source/vocabulary.js";
import {
  type ClassEntry,
  complexType,
  type Context,
  createContext,
  element,
  lineageOf,
  repeated,
} from "./context.js";
import { enter, gather } from "./members/gather.js";
import { declareGlobal } from "./globals.js";
import { spell } from "./names.js";

/** The classes that documents start with: those asked for, else those with `XmlRoot`, else the outermost unless there is a service. */
export function chooseRoots(
  context: Context,
  declared: readonly Declared[],
  names: readonly string[],
  hasServices: boolean,
): Declared[] {
  const { source } = context;
  const candidates = declared.filter((each) => isObjectType(source, each));
  if (names.length > 0) return names.flatMap((name) => named(candidates, name));
  const marked = markedWith(context, declared, "XmlRoot");
  const misfit = marked.find((each) => !candidates.includes(each));
  if (misfit) {
    fail(
      nameNodeOf(misfit.node),
      'a root must be a class or an object type: for an array, give its item XmlRoot({ list: "…" })',
    );
  }
  if (marked.length > 0 || hasServices || context.errors.length > 0) return marked;

  const exported = exportedTypes(source);
  const ignored = markedWith(context, candidates, "XmlIgnore");
  const visible = candidates.filter((each) => exported.has(each.type) && !ignored.includes(each));
  const classes = visible.filter(({ node }) => ts.isClassLike(node));
  if (visible.length === 0) {
    const files = source.inputs.map(({ fileName }) => displayPath(fileName)).join(", ");
    throw new InputError(
      `no class or interface is exported from ${files}: export one, and mark it with @XmlRoot()`,
    );
  }
  return outermost(context, classes.length > 0 ? classes : visible, declared);
}

export function markedWith(
  context: Context,
  declared: readonly Declared[],
  name: AnnotationName,
): Declared[] {
  return declared.filter(({ node }) =>
    attempt(context.errors, () => annotationOf(remarksOn(context.source, [node], "class"), name)),
  );
}

function named(candidates: readonly Declared[], name: string): Declared[] {
  const found = candidates.filter(({ node }) => node.name?.text === name);
  if (found.length > 0) return found;
  const known = candidates.flatMap(({ node }) => node.name?.text ?? []);
  throw new InputError(`there is no class "${name}" in the inputs${didYouMean(name, known)}`);
}

/** Those that no other holds. Of classes that hold each other, the first. It takes a trial run to tell. */
function outermost(
  { source, xmlNames }: Context,
  candidates: readonly Declared[],
  all: readonly Declared[],
): Declared[] {
  const plain = candidates.filter(({ node }) => !node.typeParameters);
  const concrete = plain.filter(
    ({ node }) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract),
  );
  const choices = [concrete, plain, candidates].find(({ length }) => length > 0) ?? [];
  const trial = createContext(source, xmlNames);
  const entries = choices.map((each) => enter(trial, each));
  gather(trial, entries, all);
  const reaches = entries.map((entry) => heldBy(trial, entry));
  const holds = (a: number, b: number): boolean => reaches[a]?.has(entries[b]) ?? false;
  return choices.filter((_, b) => !choices.some((_, a) => a !== b && holds(a, b) && (a < b || !holds(b, a))));
}

/** The classes whose instances can stand inside one of this class, at any depth. */
function heldBy({ classes }: Context, start: ClassEntry | undefined): Set<ClassEntry | undefined> {
  const direct = (entry: ClassEntry): ClassEntry[] => lineageOf(entry).flatMap(({ holds }) => [...holds]);
  const held = new Set(start && direct(start));
  const subclasses = [...classes.values()].filter(({ base }) => base);
  for (const entry of held) {
    for (const next of [...direct(entry), ...subclasses.filter(({ base }) => base === entry)]) held.add(next);
  }
  return held;
}

/** Declares a class's root elements: one for each `XmlRoot`, which it returns, and one more for its `list`. */
export function declareRoots(context: Context, { info, type }: ClassEntry): ElementDeclaration[] {
  const marks = info.annotations.filter(({ name }) => name === "XmlRoot");
  return (marks.length > 0 ? marks : [{ options: undefined, node: info.node }]).map(({ options, node }) => {
    const namespace = options?.namespace ?? type.namespace;
    const name =
      options?.name ??
      annotationOf(info, "XmlType")?.options.name ??
      spell(type.name ?? "", context.xmlNames);
    const root = declareGlobal(context, context.elements, element(namespace, name, type, false), node);
    if (typeof options?.list !== "string") return root;
    const list = element(namespace, options.list, complexType(namespace, [repeated(root)]), false);
    declareGlobal(context, context.elements, list, node);
    return root;
  });
}
