/** Assertions are compared by their text. One that is new may break documents, and an example is looked for by trial. */
import type { XmlIssue } from "../runtime/core.js";
import { collapse, compiled, type CompiledType, type Datatype } from "../runtime/datatypes/index.js";
import { ComplexType, type Linker } from "../runtime/linked/index.js";
import { type AssertionDef, lineage } from "../runtime/table/index.js";
import { both, type Edit, type Finding, other, type Pair, type Site } from "./change.js";
import type { Comparison } from "./comparison.js";

const TRIALS = 16;
const USUAL_TEXTS = ["0", "1", "-1", "1000", "", "a", "true", "false", "1970-01-01", "2999-12-31"];

/** `path` is that of the site, or of one of its attributes. */
export function compareAssertions(
  { linkers }: Comparison,
  site: Site,
  path: string,
  types: Pair<Datatype | ComplexType>,
): Finding[] {
  if (!linkers.old.table.hasAssertions && !linkers.new.table.hasAssertions) return [];
  const all = both((side) => assertionsOf(linkers[side], types[side]));
  const lone = both((side) =>
    all[side].filter((each) => !all[other(side)].some((rival) => keyOf(rival) === keyOf(each))),
  );
  const about = (origin: AssertionDef, what: string): Finding => ({
    path,
    origin,
    members: [],
    message: `the assertion "${collapse(origin.test)}" is ${what}`,
  });
  return [
    ...lone.old.map((each) => ({ ...about(each, "gone"), readers: true })),
    ...lone.new.map((each) => {
      const texts = [...constantsIn(each.test), ...USUAL_TEXTS];
      const trial =
        (at: number): Edit =>
        (draft, editor) =>
          editor.redraft(draft, at % 4 === 0 ? "required" : "all") && editor.vary(draft, texts);
      const shows = ({ code, test }: XmlIssue): boolean => code.startsWith("rule") && test === each.test;
      return {
        ...about(each, "new"),
        documents: { site, edits: Array.from({ length: TRIALS }, (_, at) => trial(at)), shows },
      };
    }),
  ];
}

function assertionsOf(linker: Linker, type: Datatype | ComplexType): AssertionDef[] {
  if (!(type instanceof ComplexType)) return ofSimpleType(compiled(type));
  const own = lineage(linker.table, type.key).flatMap(([, def]) => def.assertions ?? []);
  return type.text ? [...own, ...ofSimpleType(compiled(type.text))] : own;
}

/** The facets of a step are its definition in the table. */
function ofSimpleType(type: CompiledType): AssertionDef[] {
  const own = type
    .restrictions()
    .flatMap((step) => (step as { assertions?: readonly AssertionDef[] }).assertions ?? []);
  return [...own, ...(type.item ? [type.item] : (type.members ?? [])).flatMap(ofSimpleType)];
}

function keyOf({ test }: AssertionDef): string {
  return collapse(test);
}

/** The strings in a test, and its numbers with their neighbours. */
function constantsIn(test: string): string[] {
  return [...test.matchAll(/'([^']*)'|"([^"]*)"|\b\d+(?:\.\d+)?/g)].flatMap(
    ([number, single, double]) => single ?? double ?? [0, 1, -1].map((step) => String(Number(number) + step)),
  );
}
