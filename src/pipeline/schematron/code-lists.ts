/** The files that `document()` and `doc()` name. They become part of the table, so that a check opens none. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { type Expression, type Name, parseTree } from "../../rules/xpath/index.js";
import { XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import type { Problems } from "../load/problems.js";
import type { Tag } from "../load/tree.js";
import type { RuleFiles } from "./files.js";
import type { Scope } from "./scope.js";

export const DOCUMENT_FUNCTIONS = ["document", "doc", "doc-available"];

export class CodeLists {
  readonly #main: string;
  readonly #files: RuleFiles;
  readonly #problems: Problems;
  readonly #texts = new Map<string, string>();
  readonly #missing: { readonly location: string; readonly tag: Tag; readonly problem: string }[] = [];
  /** The locations that `doc-available()` asks about. Rules that ask can do without the file. */
  readonly #optional = new Set<string>();

  constructor(main: string, files: RuleFiles, problems: Problems) {
    this.#main = main;
    this.#files = files;
    this.#problems = problems;
  }

  /** The argument of a call, with the keys of the table's documents in place of locations. */
  resolve(callee: string, href: Expression, tag: Tag, scope: Scope): Expression {
    const resolve = (part: Expression): Expression => this.resolve(callee, part, tag, scope);
    if (typeof href === "object" && href[0] === "if")
      return ["if", href[1], resolve(href[2]), resolve(href[3])];
    if (typeof href === "object" && href[0] === ",") return [",", ...href.slice(1).map(resolve)];
    const location = constantOf(href, scope);
    if (location === undefined) {
      const reason = "files are read when generating, so their names cannot depend on the document";
      this.#problems.error(tag, `${callee}() needs a fixed name: ${reason}`);
      return "";
    }
    // Validators resolve against the main file, into which they have copied what it includes.
    const found = location === "" ? tag.at! : this.#files.locate(location, [this.#main, tag.at!.file]);
    if ("file" in found) return this.#add(found.file);
    if (callee === "doc-available") this.#optional.add(location);
    else this.#missing.push({ location, tag, problem: found.problem });
    return location;
  }

  /** The text of each file by its key. Reports the files that are needed and missing. */
  conclude(): Record<string, string> {
    const reported = new Set(this.#optional);
    for (const { location, tag, problem } of this.#missing) {
      if (!reported.has(location)) this.#problems.error(tag, problem);
      reported.add(location);
    }
    return Object.fromEntries(this.#texts);
  }

  #add(file: string): string {
    const key = path.relative(path.dirname(this.#main), file).replaceAll(path.sep, "/");
    if (!this.#texts.has(key)) this.#texts.set(key, this.#read(file));
    return key;
  }

  #read(file: string): string {
    try {
      // The output is the same whichever line ends a checkout gave the file.
      const text = decode(readFileSync(file)).replace(/\r\n?/g, "\n");
      parseTree(text);
      return text;
    } catch (error) {
      if (!(error instanceof Error && "code" in error)) throw error;
      const {
        line = 1,
        column = 1,
        reason = `cannot be read (${String(error.code)})`,
      } = error instanceof XmlError ? error : {};
      this.#problems.error({ at: { file, line, column } }, reason);
      return "";
    }
  }
}

/** The string that an expression gives for every document, if that is plain to see. */
function constantOf(expression: Expression, scope: Scope, open: readonly Name[] = []): string | undefined {
  if (typeof expression !== "object") return String(expression);
  const valueOf = (part: Expression): string | undefined => constantOf(part, scope, open);
  switch (expression[0]) {
    case "$": {
      const name = expression[1];
      const value = [...scope.variables.values()].find(({ stored }) => stored === name)?.value;
      return value && !open.includes(name) ? constantOf(value(), scope, [...open, name]) : undefined;
    }
    case "as":
    case "cast":
    case "fragment":
    case "text":
      return valueOf(expression[1]);
    case "fn": {
      const [, callee, ...operands] = expression;
      const [first, base] = operands;
      if (first === undefined) return undefined;
      if (callee === "resolve-uri")
        return base === undefined || isOwnLocation(base) ? valueOf(first) : undefined;
      const parts = operands.map(valueOf);
      return ["concat", "string"].includes(callee) && !parts.includes(undefined) ? parts.join("") : undefined;
    }
    default:
      return undefined;
  }
}

function isOwnLocation(expression: Expression): boolean {
  return typeof expression === "object" && expression[0] === "fn" && expression[1] === "static-base-uri";
}
