/**
 * Rules that look at several values at once: keys and type alternatives. Whether one implies another is not worked out.
 * So each that is new may break documents, and each that is gone breaks readers.
 */
import type { Element } from "../runtime/linked/index.js";
import type { IdentityDef } from "../runtime/table/index.js";
import { AS_IT_IS, both, type Edit, type Finding, other, type Pair, type Site, suspect } from "./change.js";
import type { Comparison } from "./comparison.js";
import { tag } from "./wording.js";

export function compareIdentity(site: Site, elements: Pair<Element>): Finding[] {
  const constraints = both((side) => elements[side].def.identity ?? []);
  const lone = both((side) =>
    constraints[side].filter(
      (each) => !constraints[other(side)].some((rival) => describe(rival) === describe(each)),
    ),
  );
  const shared = { path: site.path, origin: elements.old.def };
  return [
    ...lone.old.map((each) => ({ ...shared, message: `${describe(each)} is gone`, readers: true })),
    ...lone.new.map((each): Finding => {
      const edits = ([0, 1, 2] as const).map(
        (repeated): Edit =>
          (draft, editor) =>
            editor.strain(draft, each, repeated),
      );
      return { ...shared, message: `${describe(each)} is new`, documents: { site, edits, fault: "key" } };
    }),
  ];
}

/** Without prefixes, which differ from version to version. */
function describe({ kind, selector, fields }: IdentityDef): string {
  return `the ${kind} constraint on ${fields.join(", ")} of ${selector}`.replace(/[^\s/@|:]+:(?!:)/g, "");
}

export function compareAlternatives({ linkers }: Comparison, site: Site, elements: Pair<Element>): Finding[] {
  const tests = both((side) =>
    JSON.stringify(elements[side].def.alternatives?.map(({ test }) => test) ?? [], (key, value: unknown) =>
      key === "attribute" ? linkers[side].names.of(String(value)).local : value,
    ),
  );
  if (tests.old === tests.new) return [];
  const message = `the type alternatives of ${tag(elements.new.name.local)} have other tests`;
  const edits = (elements.old.alternatives?.variants ?? []).map(
    (variant): Edit =>
      (draft, editor) =>
        editor.redraft(draft, "all", variant),
  );
  return [
    {
      path: site.path,
      message,
      origin: elements.old.def,
      documents: suspect(site, AS_IT_IS, ...edits),
      readers: true,
    },
  ];
}
