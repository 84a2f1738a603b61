import { existsSync } from "node:fs";
import path from "node:path";
import { displayPath, InputError } from "../support/diagnostics.js";
import { didYouMean } from "../support/suggest.js";
import type { Mapping, Requested } from "./model/types/conversions.js";

const KINDS = ["number", "bigint", "string", "Date"] as const;

/** The `map` option's values, parsed. Relative paths start from the working directory. */
export function parseMap(map: Readonly<Record<string, string>> = {}): Map<string, Mapping> {
  return new Map(
    Object.entries(map).map(([type, kind]) => [type, { request: parseKind(type, kind), text: typed(kind) }]),
  );
}

/** The paths in a config file have been made absolute. */
function typed(kind: string): string {
  const shown = path.isAbsolute(kind) ? displayPath(kind) : kind;
  return shown === kind ? kind : `./${shown}`;
}

function parseKind(type: string, text: string): Requested {
  const kind = KINDS.find((each) => each === text);
  if (kind) return kind;
  const [, module, exportName] = /^(.+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)$/u.exec(text) ?? [];
  if (module === undefined || exportName === undefined) {
    const choices = `${KINDS.join(", ")} or ./module.js#converter`;
    throw new InputError(`map: ${type} cannot be "${text}": use ${choices}${didYouMean(text, KINDS)}`);
  }
  const isPath = module.startsWith(".") || path.isAbsolute(module);
  return { converter: { module: isPath ? findModule(type, path.resolve(module)) : module, exportName } };
}

/** TypeScript lets `./money.js` and `./money` stand for `money.ts`. */
function findModule(type: string, file: string): string {
  const candidates = [file.replace(/\.([cm]?)js$/, ".$1ts"), `${file}.ts`, file, `${file}.js`];
  const found = candidates.find((candidate) => existsSync(candidate));
  if (found === undefined)
    throw new InputError(`map: the converter for ${type} is not there: ${displayPath(file)}`);
  return found;
}
