/** What no single child tells: changes of choices, of groups and of wildcards. */
import { listed } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import {
  type ComplexType,
  type ContentModel,
  describeRequirement,
  describeWildcard,
  type Particle,
  requirements,
} from "../../runtime/linked/index.js";
import type { WildcardDef } from "../../runtime/table/index.js";
import {
  both,
  type Edit,
  type Finding,
  other,
  type Pair,
  type Side,
  type Site,
  suspect,
  type Suspicion,
} from "../change.js";
import type { Comparison } from "../comparison.js";
import type { Matched } from "../renames.js";
import { describeNamespace, isNow, tag } from "../wording.js";
import type { ByName } from "./by-name.js";
import type { Child } from "./children.js";
import { type Counterexample, findCounterexample, type Letter } from "./search.js";
import { addedStrictness, madeUpNames, moveWildcard } from "../wildcards.js";

/** What the comparison name by name has found. */
type Known = Pick<ByName, "matched" | "breaking">;

export function compareModels(
  comparison: Comparison,
  site: Site,
  types: Pair<ComplexType>,
  known: Known,
): Finding[] {
  const wildcards = both((side) => types[side].model.leaves.filter(({ wildcard }) => wildcard));
  const defs = both((side) => wildcards[side].flatMap(({ wildcard }) => wildcard ?? []));
  const moved = { old: defs.old.map((def) => moveWildcard(def, comparison.namespaces)), new: defs.new };
  const outlines = both((side) => outlineOf(types[side].model, side, known.matched, moved[side]));
  const members = [...wildcards.old, ...wildcards.new].flatMap(({ field }) => field?.key ?? []);
  const findings = [
    ...(outlines.old === outlines.new ? [] : compareLanguages(comparison, site, types, known, moved)),
    ...compareProcessing(site, wildcards),
  ];
  return findings.map((each) => ({ ...each, origin: types.old, members }));
}

/** Whether a new child may stand where a wildcard took its name. `false` only if the automata rule that out. */
export function mayTakeFromWildcard(
  comparison: Comparison,
  types: Pair<ComplexType>,
  matched: Matched<Child>,
  { element }: Child,
): boolean {
  const models = both((side) => types[side].model);
  const letters = lettersOf(comparison, matched, models);
  const excuses = { hidden: new Set<Letter>(), skippable: new Set<Particle>() };
  return (
    findCounterexample(models, "old", letters, excuses, (_, step) => step.element?.name === element.name) !==
    "none"
  );
}

/**
 * Text that two models share if they are built alike, which spares most of them the search.
 * It leaves out the optional elements that only one version has, as those are told by name.
 */
function outlineOf(
  model: ContentModel,
  side: Side,
  { pairs }: Matched<Child>,
  wildcards: readonly WildcardDef[],
): string {
  const ids = new Map(pairs.map((pair, at) => [pair[side].name, at]));
  const remaining = [...wildcards];
  const outline = (particle: Particle): string[] => {
    const { kind, min, max, elements, wildcard, children } = particle;
    if (kind !== "leaf") return [`${kind}${min}-${max}(${children.flatMap(outline).join()})`];
    if (wildcard) return [`${min}-${max} ${describeWildcard(remaining.shift() ?? wildcard)}`];
    const shared = [...elements.keys()].flatMap((name) => ids.get(name) ?? []).sort((a, b) => a - b);
    const hasLone = shared.length < elements.size;
    if (hasLone && wildcards.length > 0) return [side];
    return shared.length === 0 && min === 0 && !particle.isBranch
      ? []
      : [`${min}-${max} ${shared.join("|") || side}`];
  };
  return [model.root, ...(model.interleaved ? [model.interleaved] : [])].flatMap(outline).join();
}

function compareLanguages(
  comparison: Comparison,
  site: Site,
  types: Pair<ComplexType>,
  known: Known,
  wildcards: Pair<readonly WildcardDef[]>,
): Finding[] {
  const models = both((side) => types[side].model);
  const letters = lettersOf(comparison, known.matched, models);
  const search = (side: Side, among: readonly Letter[]): ReturnType<typeof findCounterexample> => {
    if (isDecidedByCounts(models, side)) return "none";
    const breaking = [...known.breaking[side]];
    const childOf = (letter: Letter): Child | undefined =>
      breaking.find(({ name }) => name === letter.linked[side]);
    // Content can do without a child that is known to break. Where it cannot, the other model is not shown it.
    const isNeeded = (child: Child | undefined): boolean =>
      child !== undefined &&
      child.count.min > 0 &&
      [...child.leaf.elements.keys()].every((name) => breaking.some((each) => each.name === name));
    const hidden = new Set(among.filter((letter) => isNeeded(childOf(letter))));
    const tried = among.filter((letter) => hidden.has(letter) || !childOf(letter));
    return findCounterexample(models, side, tried, {
      hidden,
      skippable: new Set(breaking.flatMap(({ leaves }) => leaves)),
    });
  };
  const found = both((side) => search(side, letters));

  const admitted = both((side) => listed(wildcards[side].map(describeWildcard), "and") || undefined);
  const sentences = [
    ...(admitted.old === admitted.new ? [] : [describeWildcards(admitted)]),
    ...(["old", "new"] as const).flatMap((side) => {
      const example = found[side];
      const isTold = typeof example === "object" && admitted.old !== admitted.new && example.byWildcard;
      return typeof example === "object" && !isTold ? [describe(example, side)] : [];
    }),
  ];
  if (sentences.length === 0 && found.old === "none" && found.new === "none") return [];
  const message =
    sentences.join("; ") || "the children are arranged otherwise, in too many ways to try them all";
  const suspicionOf = (example: Counterexample | undefined): Suspicion => {
    const names = example?.letters.map((letter) => letter.names.old);
    return names
      ? suspect(site, (draft, editor) => editor.children(draft).addAll(names).finish())
      : suspect(site);
  };
  const documents = found.old === "none" ? undefined : suspicionOf(found.old);
  const findings: Finding[] = [
    {
      path: site.path,
      message,
      isAboutNamespaces: admitted.old !== admitted.new,
      documents,
      readers: found.new !== "none",
    },
  ];

  // A type may have several new choices. Content without the children of one shows the next.
  for (let [example, rest] = [found.old, letters]; typeof example === "object";) {
    const told = choiceThatRefuses(example, models.new)?.leaves ?? [];
    const fewer = rest.filter(
      ({ linked }) => !told.some(({ elements }) => linked.new && elements.has(linked.new)),
    );
    if (fewer.length === rest.length) break;
    [example, rest] = [search("old", fewer), fewer];
    if (typeof example === "object" && choiceThatRefuses(example, models.new))
      findings.push({ path: site.path, message: describe(example, "old"), documents: suspicionOf(example) });
  }
  return findings;
}

/** The nearest choice that has the refused child and an earlier one. */
function choiceThatRefuses(
  { letters, outstanding }: Counterexample,
  { leaves }: ContentModel,
): Particle | undefined {
  const paths = letters.map(
    ({ linked }) => leaves.find(({ elements }) => linked.new && elements.has(linked.new))?.path ?? [],
  );
  const refused = outstanding ? [] : (paths.pop() ?? []);
  return refused.filter((each) => each.kind === "choice" && paths.some((path) => path.includes(each))).at(-1);
}

/** An `xs:all` takes any order, and has too many states to visit. */
function isDecidedByCounts(models: Pair<ContentModel>, from: Side): boolean {
  const [group, second] = models[other(from)].root.children;
  const isPlain = [...models.old.leaves, ...models.new.leaves].every(({ elements }) => elements.size === 1);
  return isPlain && group?.kind === "all" && !second && (group.min > 0 || group.hollow);
}

function lettersOf(
  { namespaces, linkers }: Comparison,
  { pairs, removed, added }: Matched<Child>,
  models: Pair<ContentModel>,
): Letter[] {
  const letter = (names: Pair<QName>, isMadeUp = false): Letter => ({
    names,
    linked: both((side) => linkers[side].names.find(names[side])),
    isMadeUp,
  });
  const wildcards = both((side) => models[side].leaves.flatMap(({ wildcard }) => wildcard ?? []));
  const excluded = both((side) => models[side].leaves.flatMap((leaf) => [...(leaf.excluded ?? [])]));
  return [
    ...pairs.map((pair) => letter(both((side) => pair[side].name))),
    ...[...removed.map(({ name }) => name), ...excluded.old].map((old) =>
      letter({ old, new: namespaces.element("old", old) }),
    ),
    ...[...added.map(({ name }) => name), ...excluded.new].map((now) =>
      letter({ old: namespaces.element("new", now), new: now }),
    ),
    ...madeUpNames(wildcards, namespaces).map((names) => letter(names, true)),
  ];
}

function describeWildcards({ old, new: now }: Pair<string | undefined>): string {
  if (now === undefined) return `the wildcard for elements ${old} is gone`;
  if (old === undefined) return `a new wildcard takes elements ${now}`;
  return `the wildcard for elements now takes those ${now} (was those ${old})`;
}

/** `from` is the version that accepts the children. */
function describe({ letters, outstanding }: Counterexample, from: Side): string {
  const spell = ({ names, isMadeUp }: Letter): string =>
    isMadeUp
      ? `an undeclared element in ${describeNamespace(names[from].namespace)}`
      : tag(names[from].local);
  const after = (some: readonly Letter[]): string =>
    some.length > 4
      ? `${some.length} children that end with ${spell(some.at(-1) as Letter)}`
      : some.map(spell).join(", ");
  if (outstanding) {
    const missing = listed(requirements(outstanding).map(describeRequirement), "and") || "more";
    const place = letters.length > 0 ? ` after ${after(letters)}` : "";
    return `${missing} is ${from === "old" ? "now" : "no longer"} required${place}`;
  }
  const place = letters.length > 1 ? `follow ${after(letters.slice(0, -1))}` : "come first";
  return `${spell(letters.at(-1) as Letter)} may ${from === "old" ? "no longer" : "now"} ${place}`;
}

/** Wildcards go together by their order. */
function compareProcessing(site: Site, leaves: Pair<readonly Particle[]>): Finding[] {
  return leaves.old.flatMap((leaf, at) => {
    const [old, now] = [leaf.wildcard, (leaves.new[at] ?? leaves.new.at(-1))?.wildcard];
    const strictness = old && now ? addedStrictness({ old, new: now }) : 0;
    if (strictness === 0) return [];
    const edit: Edit = (draft, editor) =>
      editor
        .children(draft)
        .add((each) => each === leaf)
        .finish();
    const spoilt: Edit = (draft, editor) => edit(draft, editor) && editor.mistype(draft);
    const message = isNow("processContents of the wildcard for elements", {
      old: old?.process,
      new: now?.process,
    });
    const documents = strictness > 0 ? suspect(site, now?.process === "strict" ? edit : spoilt) : undefined;
    return [{ path: site.path, message, documents, readers: strictness < 0 }];
  });
}
