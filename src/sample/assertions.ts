/**
 * Meets assertions by trial. An expression cannot be solved for its values, but most are met by a value that they
 * mention, by one that stands nearby, or by one member more or less.
 */
import { literalContext } from "../runtime/datatypes/index.js";
import { ComplexType, type Linker } from "../runtime/linked/index.js";
import type { AssertionFeature, Observed, Observer, TypedText } from "../runtime/observe/index.js";
import { type Draft, type Slot, slotsOf, subtree } from "./draft.js";
import type { Drafter } from "./drafter.js";
import { Edits } from "./edits.js";
import type { Random } from "./random.js";

/** How many elements may be judged in all, while edits of one element are tried. */
const EFFORT = 3000;
const MOST_TRIALS = 400;

/** Either side of any date that an assertion is likely to compare with, such as today's. */
const FAR_MOMENTS = ["1970-01-01", "2999-12-31"].flatMap((day) => [day, `${day}T00:00:00Z`]);

/** Children first, since their parent's assertions see them. What cannot be mended stays, for reading to name. */
export function meetAssertions(drafter: Drafter, draft: Draft): boolean {
  const { linker } = drafter.sizes;
  if (!linker.table.hasAssertions || brokenTests(linker, draft).length === 0) return true;
  // A child that cannot be mended may yet be left out.
  draft.children.every((child) => meetAssertions(drafter, child));
  const edits = new Edits(drafter);
  let broken = brokenTests(linker, draft);
  const trials = Math.min(EFFORT / subtree(draft).length + 20, MOST_TRIALS);
  for (let trial = 0; trial < trials && broken.length > 0; trial++) {
    const undo = snapshot(draft);
    for (let left = drafter.random.between(1, 3); left > 0; left--)
      edit(edits, drafter.random, draft, broken.join(" "));
    const now = brokenTests(linker, draft);
    // A new value that is no worse may be half of what `a = 1 and b = 2` wants. Members come and go only for a gain.
    const isSameShape = now.length === broken.length && subtree(draft).length <= undo.size;
    if (now.length < broken.length || isSameShape) broken = now;
    else undo.restore();
  }
  return broken.length === 0;
}

/** Makes one change to something that the tests mention. */
function edit(edits: Edits, random: Random, draft: Draft, tests: string): void {
  const words = new Set(tests.match(/[\p{L}_][\p{L}\d_.-]*/gu));
  const isMentioned = ({ name }: { name: { local: string } }): boolean => words.has(name.local);
  const isPicked = (part: { name: { local: string } }): boolean =>
    isMentioned(part) && random.between(0, 1) === 0;
  const drafts = subtree(draft);
  const slots = drafts.flatMap(slotsOf);
  const mentioned = slots.filter((slot) => isMentioned(slot) || slot.owner === draft);
  const parent = random.pick([draft, random.pick(drafts)]);
  switch (random.between(0, 6)) {
    case 0:
      return void edits.addAttribute(parent, isPicked);
    case 1:
      return void edits.addChild(parent, isPicked);
    case 2:
      return edits.swapChild(parent, isPicked);
    case 3: {
      const parts = [...drafts.slice(1), ...slots.filter(({ attribute }) => attribute)].filter(isMentioned);
      return parts.length > 0 ? edits.remove(random.pick(parts), draft) : undefined;
    }
    default: {
      const slot = random.pick(mentioned.length > 0 ? mentioned : slots) as Slot | undefined;
      if (!slot || random.rotate(literalsFor(slot, slots, tests)).some((literal) => edits.set(slot, literal)))
        return;
      edits.vary(slot, (literal) => literal !== slot.literal);
    }
  }
}

function literalsFor({ literal: old, type }: Slot, nearby: readonly Slot[], tests: string): string[] {
  const strings = (tests.match(/'[^']*'|"[^"]*"/g) ?? []).map((quoted) => quoted.slice(1, -1));
  const others = nearby.filter((slot) => slot.literal !== old).map((slot) => slot.literal);
  const numbers = [0, 1, ...(tests.match(/\d+(?:\.\d+)?/g) ?? []), ...others, old]
    .map(Number)
    .filter(Number.isFinite);
  return [
    ...others,
    ...strings.flatMap((text) => [text, text + old, old + text, text + old.slice(text.length)]),
    old.slice(0, 1),
    old + old,
    ...numbers.flatMap((number) => [number, number + 1, number - 1]).map(String),
    ...(type.builtin.startsWith("date")
      ? [...FAR_MOMENTS, ...numbers.map((year) => year + old.slice(4))]
      : []),
    ...(type.builtin === "boolean" ? ["true", "false"] : []),
    ...(type.literals ?? []),
  ];
}

function snapshot(root: Draft): { size: number; restore(): void } {
  const drafts = subtree(root).map(
    (draft) => [draft, { ...draft, attributes: [...draft.attributes] }] as const,
  );
  const slots = drafts.flatMap(([draft]) => slotsOf(draft)).map((slot) => [slot, slot.literal] as const);
  return {
    size: drafts.length,
    restore() {
      for (const [draft, was] of drafts) Object.assign(draft, was);
      for (const [slot, literal] of slots) slot.literal = literal;
    },
  };
}

/** The tests that an element, or anything in it, does not meet. */
function brokenTests(linker: Linker, draft: Draft): string[] {
  const tests: string[] = [];
  const observer = (linker.feature("assertions") as AssertionFeature).observe({
    linker,
    scope: literalContext(false),
    lacksEntity: () => false,
    report: (_, finding) => void tests.push(typeof finding === "string" ? finding : (finding.test ?? "")),
  });
  show(observer, draft);
  return tests;
}

/** Shows a draft to an observer as a reader would, but for its place, which no test can see. */
function show(observer: Observer, { element, type, isNil = false, attributes, text, children }: Draft): void {
  const typed = (slot: Slot): TypedText => ({
    type: slot.type,
    text: slot.literal,
    context: literalContext(false),
  });
  const [complex, simple] = type instanceof ComplexType ? [type, type.text] : [undefined, type];
  const presets = (complex?.attributes ?? []).flatMap(({ name, type, preset }) =>
    preset === undefined || attributes.some((slot) => slot.name === name)
      ? []
      : { name, type, text: preset, context: literalContext(false) },
  );
  const { namespace, local } = element.name;
  const name = { namespace, local, prefix: "", known: undefined };
  const place = { line: 0, column: 0 };
  const observed: Observed = {
    element,
    complex,
    simple,
    isNil,
    site: { ...place, parent: undefined, name, index: 0, members: undefined, complex },
    depth: 0,
    attributes: [...attributes.map((slot) => ({ name: slot.name, ...typed(slot) })), ...presets],
    value: simple && text && typed(text),
  };
  observer.open(observed, {
    ...place,
    name,
    attributeCount: 0,
    attributeNames: [],
    attributeValues: [],
    declared: undefined,
  });
  if (text) observer.text?.(text.literal);
  for (const child of children) show(observer, child);
  observer.close(observed);
}
