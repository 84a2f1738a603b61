/** Sorts the elements of a rule set by what they declare, and refuses those that nothing here would carry out. */
import { memo } from "../../runtime/base/index.js";
import { didYouMean } from "../../support/suggest.js";
import type { Problems } from "../load/problems.js";
import { describeNamespace, flag, type Tag, token } from "../load/tree.js";
import { childrenOfKind, everyTag, FOREIGN, isStylesheet, isXslt, kindOf, label } from "./vocabulary.js";

export interface Outline {
  readonly schema: Tag;
  /** Whether the rules are written for XPath 1.0. */
  readonly compatible: boolean;
  /** The namespace of each prefix that an `ns` declares. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** Those that run, and so none that is abstract. */
  readonly patterns: readonly Tag[];
  /** The XSLT files that are included, each once. */
  readonly stylesheets: readonly Tag[];
  /** All the elements of a kind, wherever they stand. */
  all(this: void, kind: string): readonly Tag[];
}

const XSLT_DECLARATIONS = ["variable", "param", "function", "key", "stylesheet", "transform"].map(
  (local) => `xsl:${local}`,
);

/** A file of shared declarations needs one root, for which publishers take a pattern. So these stand in both. */
const DECLARATIONS = ["ns", "let", "param", "diagnostics", "properties", ...XSLT_DECLARATIONS];
const PATTERN = [...DECLARATIONS, "rule"];

/** What each element may hold, besides prose and foreign elements. */
const CHILDREN: Readonly<Record<string, readonly string[]>> = {
  schema: [...DECLARATIONS, "phase", "pattern", "group", "rules"],
  phase: ["active", "let"],
  pattern: PATTERN,
  group: PATTERN,
  rules: ["rule"],
  rule: ["assert", "report", "extends", "let", "xsl:variable", "key"],
  diagnostics: ["diagnostic"],
};

const PROSE = ["title", "p"];

/** Attributes that change which rules fire. */
const UNSUPPORTED: Readonly<Record<string, readonly string[]>> = {
  pattern: ["documents"],
  group: ["documents"],
  phase: ["from", "when"],
  rule: ["visit-each"],
};

const UNSUPPORTED_IN_XSLT = ["use-when", "expand-text", "composite", "collation", "default-collation"];

const REQUIRED: Readonly<Record<string, readonly string[]>> = {
  ns: ["prefix", "uri"],
  phase: ["id"],
  active: ["pattern"],
  param: ["name", "value"],
  extends: ["rule"],
  diagnostic: ["id"],
};

export function outlineOf(schema: Tag, problems: Problems): Outline {
  const byKind = new Map<string, Tag[]>();
  const visit = (tag: Tag): void => {
    const kind = kindOf(tag);
    memo(byKind, kind, (): Tag[] => []).push(tag);
    checkAttributes(tag, problems);
    const allowed = CHILDREN[kind];
    for (const child of allowed ? tag.children : []) {
      if (allowed!.includes(kindOf(child))) visit(child);
      else checkStranger(child, tag, problems);
    }
  };
  visit(schema);
  for (const tag of everyTag(schema).filter(isXslt)) refuseAttributes(tag, UNSUPPORTED_IN_XSLT, problems);
  const all = (kind: string): readonly Tag[] => byKind.get(kind) ?? [];
  return {
    schema,
    compatible: isCompatible(schema, problems),
    prefixes: prefixesOf(all("ns")),
    patterns: childrenOfKind(schema, "pattern", "group").filter((pattern) => !flag(pattern, "abstract")),
    stylesheets: [...new Set([...all("xsl:stylesheet"), ...all("xsl:transform")].flatMap(withIncluded))],
    all,
  };
}

function checkAttributes(tag: Tag, problems: Problems): void {
  for (const name of REQUIRED[kindOf(tag)] ?? []) {
    if (!tag.attributes.has(name)) problems.error(tag, `${label(tag)} needs the attribute "${name}"`);
  }
  refuseAttributes(tag, UNSUPPORTED[kindOf(tag)] ?? [], problems);
}

function refuseAttributes(tag: Tag, names: readonly string[], problems: Problems): void {
  for (const name of names) {
    if ((token(tag, name) ?? "no") !== "no")
      problems.error(tag, `the attribute "${name}" of ${label(tag)} is not supported`);
  }
}

function checkStranger(tag: Tag, parent: Tag, problems: Problems): void {
  const kind = kindOf(tag);
  const allowed = CHILDREN[kindOf(parent)]!;
  if (isXslt(tag)) {
    // A template with a name or a mode does nothing until it is called, and the call is an error.
    const isIdle = kind === "xsl:template" && (tag.attributes.has("mode") || !tag.attributes.has("match"));
    if (isIdle || kind === "xsl:output") return;
    problems.error(tag, `${label(tag)} is not supported in ${label(parent)}`);
  } else if (kind !== FOREIGN) {
    if (PROSE.includes(kind)) return;
    problems.error(tag, `${label(tag)} cannot stand in ${label(parent)}${didYouMean(kind, allowed)}`);
  } else if (everyTag(tag).some(({ local }) => ["rule", "assert", "report"].includes(local))) {
    // Other validators pass over it too, but its author may well believe that it runs.
    const where = describeNamespace(tag.namespace);
    problems.warn(tag, `${label(tag)} is in ${where}, not in Schematron's, so nothing in it is checked`);
  }
}

function isCompatible(schema: Tag, problems: Problems): boolean {
  const binding = token(schema, "queryBinding") ?? "xslt";
  const [isKnown, version = "1"] = /^(?:e?xslt|xpath)([123])?(?:\.?[01])?$/i.exec(binding) ?? [];
  if (!isKnown) {
    const supported = '"xslt", "xslt2", "xslt3" and their "xpath" forms are';
    problems.error(schema, `the queryBinding ${JSON.stringify(binding)} is not supported: ${supported}`);
  }
  return version === "1";
}

function prefixesOf(declarations: readonly Tag[]): Map<string, string> {
  const entries = declarations.map((ns) => [token(ns, "prefix") ?? "", token(ns, "uri") ?? ""] as const);
  return new Map(entries.filter(([prefix]) => prefix !== "" && prefix !== "xml"));
}

function withIncluded(stylesheet: Tag): Tag[] {
  return [stylesheet, ...stylesheet.children.filter(isStylesheet).flatMap(withIncluded)];
}
