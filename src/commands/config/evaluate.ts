import path from "node:path";
import { displayPath, InputError, type Position } from "../../support/diagnostics.js";
import { isRecord } from "./check-options.js";
import { defineConfig } from "./define-config.js";

/** The value of a config file, read afresh at every call so that --watch sees edits. */
export async function evaluateConfig(
  file: string,
  text: string,
  onFile?: (file: string) => void,
): Promise<unknown> {
  try {
    return path.extname(file) === ".json" ? JSON.parse(text) : await runModule(file, text, onFile);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const reason = message.split("\n")[0]?.trim();
    const at = locate(message, file, text);
    throw new InputError([
      { message: `cannot load ${at ? "the config" : displayPath(file)}: ${reason}`, at },
    ]);
  }
}

async function runModule(file: string, text: string, onFile?: (file: string) => void): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const compiler = createJiti(file, { fsCache: false });
  const jiti = createJiti(file, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    // The running xsdgen answers for the package, which need not be installed beside the config.
    virtualModules: { xsdgen: { defineConfig } },
    transform(options) {
      if (options.filename) onFile?.(options.filename);
      return { code: compiler.transform(options) };
    },
  });
  // Node's own loader would cache a .js or .mjs file for good.
  const exported = await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true });
  if (!isRecord(exported)) return exported;
  const isCommonJs = !exported["__esModule"] && Object.keys(exported).length > 0;
  return isCommonJs ? exported : exported["default"];
}

/** The place that a syntax error names: an offset for JSON, `file:line:column` for a module. */
function locate(message: string, file: string, text: string): Position | undefined {
  const offset = / at position (\d+)/.exec(message)?.[1];
  if (offset !== undefined && path.extname(file) === ".json") return positionAt(file, text, Number(offset));
  const [, source, line, column] = /\n\s*(.+):(\d+):(\d+)$/.exec(message) ?? [];
  return source === undefined ? undefined : { file: source, line: Number(line), column: Number(column) + 1 };
}

export function positionAt(file: string, text: string, offset: number): Position {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
