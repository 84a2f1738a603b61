import path from "node:path";
import { ts } from "ts-morph";
import { type Diagnostic, InputError, type Position } from "../../../support/diagnostics.js";

/** For each piece of a doc comment that was parsed as code: the real file, and the piece's offset in it. */
const excerpts = new WeakMap<ts.SourceFile, { readonly file: ts.SourceFile; readonly offset: number }>();

/** Parses text that stands at `offset` in `file`, so that its nodes have their true positions. */
export function parseExcerpt(text: string, file: ts.SourceFile, offset: number): ts.SourceFile {
  const excerpt = ts.createSourceFile("excerpt.ts", text, ts.ScriptTarget.ESNext, true);
  excerpts.set(excerpt, { file, offset });
  return excerpt;
}

/** The node in whose scope the names in `node` are looked up. A doc comment sees its file's. */
export function scopeOf(node: ts.Node): ts.Node {
  return excerpts.get(node.getSourceFile())?.file ?? node;
}

export function positionIn(file: ts.SourceFile, offset: number): Position {
  const excerpt = excerpts.get(file);
  if (excerpt) return positionIn(excerpt.file, excerpt.offset + offset);
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return { file: path.resolve(file.fileName), line: line + 1, column: character + 1 };
}

export function positionOf(node: ts.Node): Position {
  return positionIn(node.getSourceFile(), node.getStart());
}

/** A declaration's name, which is where a message about it points: its decorators may be lines above. */
export function nameNodeOf(declaration: ts.Declaration): ts.Node {
  return ts.getNameOfDeclaration(declaration) ?? declaration;
}

export function fail(node: ts.Node, message: string): never {
  throw new InputError([{ message, at: positionOf(node) }]);
}

/** Runs one step, and files a user's mistake in it, so that one run can report them all. */
export function attempt<T>(errors: Diagnostic[], step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    errors.push(...error.diagnostics);
    return undefined;
  }
}
