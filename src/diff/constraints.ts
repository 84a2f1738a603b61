/**
 * Rules that look at several values at once: keys and type alternatives. Whether one implies another is not worked out.
 * So each that is new may break documents, and each that is gone breaks readers.
 */
import type { XmlIssue } from "../runtime/core.js";
import { type Element, parsePaths } from "../runtime/linked/index.js";
import { type IdentityDef, operandsOf, type TestDef } from "../runtime/table/index.js";
import { both, type Edit, type Finding, other, type Pair, type Side, type Site } from "./change.js";
import type { Comparison } from "./comparison.js";
import { tag } from "./wording.js";

export function compareIdentity(
  { linkers, namespaces }: Comparison,
  site: Site,
  elements: Pair<Element>,
): Finding[] {
  const constraints = both((side) => elements[side].def.identity ?? []);
  const described = both((side) => new Set(constraints[side].map(describe)));
  const lone = both((side) =>
    constraints[side].filter((each) => !described[other(side)].has(describe(each))),
  );
  /** A constraint on elements that a version lacks does not bind its documents. */
  const binds = (side: Side, { selector }: IdentityDef): boolean =>
    parsePaths(selector, linkers[other(side)].names).some(({ steps }) =>
      steps.every(({ local }) => local === undefined || namespaces.declares(side, local)),
    );
  const shared = { path: site.path, origin: elements.old.def, members: [] };
  return [
    ...lone.old.map((each) => ({
      ...shared,
      message: `${describe(each)} is gone`,
      readers: binds("new", each),
    })),
    ...lone.new.map((each): Finding => {
      const edits = ([0, 1, 2] as const).map(
        (repeated): Edit =>
          (draft, editor) =>
            editor.strain(draft, each, repeated),
      );
      const shows = ({ code, expected }: XmlIssue): boolean =>
        code === "key" && expected === linkers.new.names.of(each.name).local;
      return {
        ...shared,
        message: `${describe(each)} is new`,
        documents: binds("old", each) ? { site, edits, shows } : undefined,
      };
    }),
  ];
}

/** Without prefixes, which differ from version to version. */
function describe({ kind, selector, fields }: IdentityDef): string {
  return `the ${kind} constraint on ${fields.join(", ")} of ${selector}`.replace(/[^\s/@|:]+:(?!:)/g, "");
}

export function compareAlternatives(comparison: Comparison, site: Site, elements: Pair<Element>): Finding[] {
  const tests = both((side) => elements[side].def.alternatives?.flatMap(({ test }) => test ?? []) ?? []);
  const spelled = both((side) => tests[side].map((test) => spellTest(comparison, side, test)).join());
  if (spelled.old === spelled.new) return [];
  const variants = elements.old.alternatives?.variants ?? [undefined];
  // An old element may now be taken for another type, so it is tried with the values that the tests name.
  const settings = (["old", "new"] as const).flatMap((side) =>
    tests[side].flatMap((test) => {
      const operands = operandsOf(test);
      const values = operands.flatMap((each) =>
        "string" in each ? each.string : "number" in each ? each.number : [],
      );
      const names = operands.flatMap((each) =>
        "attribute" in each ? comparison.linkers[side].names.of(each.attribute) : [],
      );
      return names.flatMap((name) => values.map((value) => ({ name, value })));
    }),
  );
  const edits = variants.flatMap((variant) =>
    [undefined, ...settings].map(
      (setting): Edit =>
        (draft, editor) =>
          editor.redraft(draft, "required", variant) &&
          setting &&
          editor.setAttribute(draft, setting.name, setting.value),
    ),
  );
  const message = `the type alternatives of ${tag(elements.new.name.local)} have other tests`;
  return [
    {
      path: site.path,
      message,
      namesMember: true,
      origin: elements.old.def,
      documents: { site, edits, shows: () => true },
      readers: true,
    },
  ];
}

/** An element once for each type that it can have. Those go together that the same test selects, and the defaults. */
export function variantsOf(comparison: Comparison, elements: Pair<Element>): Pair<Element>[] {
  const byTest = both((side) => {
    const { alternatives, def } = elements[side];
    const variants = alternatives?.variants ?? [elements[side]];
    const tested = def.alternatives?.flatMap(({ test, type }) =>
      test
        ? [
            [
              spellTest(comparison, side, test),
              variants.find(({ typeRef }) => JSON.stringify(typeRef) === JSON.stringify(type)),
            ] as const,
          ]
        : [],
    );
    return new Map([["", variants[0]], ...(tested ?? [])]);
  });
  return [...byTest.old].flatMap(([test, old]) => {
    const now = byTest.new.get(test);
    return old && now ? [{ old, new: now }] : [];
  });
}

function spellTest({ linkers }: Comparison, side: Side, test: TestDef): string {
  return JSON.stringify(test, (key, value: unknown) =>
    key === "attribute" ? linkers[side].names.of(String(value)).local : value,
  );
}
