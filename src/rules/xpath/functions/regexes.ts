/** Functions and Operators, section 7.6. */
import { quote } from "../../../runtime/base/index.js";
import { collapse } from "../../../runtime/datatypes/index.js";
import { raise } from "../error.js";
import { type Regex, regexOf } from "../regex/regex.js";
import type { Check, Definitions } from "./builtin.js";

export const REGEX_FUNCTIONS: Definitions = {
  matches: [
    "string? string [string] -> boolean",
    (text: string = "", pattern: string, flags?: string) => regexOf(pattern, flags).test(text),
    checkPattern(2),
  ],
  replace: ["string? string string [string] -> string", replace, checkPattern(3)],
  tokenize: ["string? [string] [string] -> items", tokenize, checkPattern(2)],
};

function checkPattern(flagsIndex: number): Check {
  return (literals) => {
    const [pattern, flags] = [literals[1], literals.length > flagsIndex ? literals[flagsIndex] : ""];
    if (pattern !== undefined && flags !== undefined) regexOf(pattern, flags);
  };
}

function replace(text: string = "", pattern: string, replacement: string, flags: string = ""): string {
  const regex = regexOf(pattern, flags);
  const pieces = flags.includes("q") ? [replacement] : piecesOf(replacement, regex);
  let result = "";
  let done = 0;
  for (const match of regex.matchAll(text)) {
    result += text.slice(done, match.start);
    for (const piece of pieces) result += typeof piece === "string" ? piece : match.group(piece);
    done = match.end;
  }
  return result + text.slice(done);
}

/** The texts of a replacement, and the numbers of the groups between them. */
function piecesOf(replacement: string, { groupCount }: Regex): (string | number)[] {
  return (replacement.match(/\\[\\$]|\$\d+|[^\\$]+|[^]/g) ?? []).flatMap((piece) => {
    if (/^[\\$]$/.test(piece))
      raise("FORX0004", `the replacement ${quote(replacement)} has a stray ${piece}`);
    if (!piece.startsWith("$")) return piece.replace(/^\\/, "");
    // Digits that would name no group are text.
    let end = piece.length;
    while (end > 2 && Number(piece.slice(1, end)) > groupCount) end--;
    return [Number(piece.slice(1, end)), piece.slice(end)];
  });
}

function tokenize(text: string = "", pattern?: string, flags?: string): string[] {
  if (pattern === undefined) return tokenize(collapse(text), " ");
  const tokens: string[] = [];
  let done = 0;
  for (const match of regexOf(pattern, flags).matchAll(text)) {
    tokens.push(text.slice(done, match.start));
    done = match.end;
  }
  return text === "" ? [] : [...tokens, text.slice(done)];
}
