/** The changes between two versions of a schema, for people. */
import type { Reported, SchemaChange } from "../diff/change.js";
import { groupBy } from "../runtime/base/index.js";
import { printable } from "./output.js";
import { type coloursFor, count } from "./report.js";

type Colours = ReturnType<typeof coloursFor>;

const EXCERPT_LINES = 6;
const EXCERPT_WIDTH = 110;

/** A change stands in the first section that takes it. */
const SECTIONS: readonly (readonly [title: string, takes: (each: Reported) => boolean])[] = [
  ["Old documents are no longer valid", ({ change }) => change.example !== undefined],
  [
    "Old documents may no longer be valid: unproven, as no example was found",
    ({ change }) => change.unproven === true,
  ],
  ["Generated code changes", ({ change, renamed }) => change.breaks.includes("code") && !renamed],
  ["Generated types have new names", ({ renamed }) => renamed !== undefined],
  ["Old readers refuse some new documents", ({ change }) => change.breaks.includes("readers")],
  ["Other changes", () => true],
];

export function releaseNotes(changes: readonly Reported[], colours: Colours): string {
  if (changes.length === 0) return "No changes\n";
  const bySection = groupBy(changes, (each) => SECTIONS.find(([, takes]) => takes(each)));
  const sections = SECTIONS.flatMap((section) => {
    const own = bySection.get(section);
    return own ? [`${colours.bold(`${section[0]} (${own.length})`)}\n\n${entries(own, colours)}\n`] : [];
  });
  const breaking = (kind: SchemaChange["breaks"][number]): number =>
    changes.filter(({ change }) => change.breaks.includes(kind)).length;
  const summary = `${count(changes.length, "change")}. Breaks of documents: ${breaking("documents")}, of code: ${breaking("code")}, of readers: ${breaking("readers")}.`;
  const hint = changes.some(({ excerpt }) => excerpt)
    ? "\n--format json has each example as a whole document."
    : "";
  return `${sections.join("\n")}\n${summary}${hint}\n`;
}

/** The changes to the members of one element stand together under its path. */
function entries(changes: readonly Reported[], colours: Colours): string {
  const names = changes.flatMap(({ renamed }) => (renamed ? `  - ${renamed.old} is now ${renamed.new}` : []));
  if (names.length > 0) return printable(names.join("\n"));
  const lines = [...groupBy(changes, ({ change }) => headingOf(change))].flatMap(([heading, own]) => [
    `  ${colours.cyan(printable(heading))}`,
    ...own.flatMap((each) => [
      `    - ${printable(sentenceOf(each, heading))}${colours.dim(alsoOf(each.change))}`,
      ...shorten(each).map((line) => `        ${colours.dim(printable(line))}`),
    ]),
  ]);
  return lines.join("\n");
}

function headingOf({ path }: SchemaChange): string {
  return path.replace(/\/[^/]*$/, "") || "/";
}

/** Names the member, unless the message does. */
function sentenceOf({ change: { path, message }, namesMember }: Reported, heading: string): string {
  const step = path.slice(heading.length).replace(/^\//, "");
  const member = step.startsWith("@") || !path.startsWith("/") ? step : `<${step}>`;
  return step === "" || namesMember ? message : `${member}: ${message}`;
}

function alsoOf({ breaks }: SchemaChange): string {
  const others = breaks.includes("documents") ? breaks.slice(1) : breaks.slice(0, -1);
  return others.length > 0 ? ` [also breaks ${others.join(" and ")}]` : "";
}

/** The declarations of namespaces are left out, unless the change is about them. */
function shorten({ excerpt, isAboutNamespaces }: Reported): string[] {
  const lines =
    (isAboutNamespaces ? excerpt : excerpt?.replace(/ xmlns(:[^=]*)?="[^"]*"/g, ""))?.split("\n") ?? [];
  if (lines.length > EXCERPT_LINES)
    lines.splice(
      EXCERPT_LINES - 2,
      lines.length - EXCERPT_LINES + 1,
      `  <!-- ${lines.length - EXCERPT_LINES + 1} more lines -->`,
    );
  return lines.map((line) => (line.length > EXCERPT_WIDTH ? `${line.slice(0, EXCERPT_WIDTH - 3)}...` : line));
}
