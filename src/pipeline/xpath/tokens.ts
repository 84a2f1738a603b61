import { quote } from "../../runtime/base/index.js";
import { NOT_NAME_CHARACTER, NOT_NAME_START } from "../../runtime/xml/index.js";
import { XPathSyntaxError } from "./context.js";

export interface Token {
  readonly kind: "string" | "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly offset: number;
}

const NAME_CHARACTER = `(?!:)${NOT_NAME_CHARACTER.source.replace("[^", "[")}`;
const NCNAME = `(?!${NOT_NAME_START.source.slice(1)})(?:${NAME_CHARACTER})+`;

const PATTERNS = [
  ["number", /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y],
  // A star may stand for either part of a name. On its own it is a symbol, since it also multiplies.
  ["name", new RegExp(`(?:Q\\{[^{}]*\\}|${NCNAME}:)(?:${NCNAME}|\\*)|(?:\\*:)?${NCNAME}`, "uy")],
  ["symbol", /[!<>:]=|<<|>>|=>|::|\.\.|\/\/|\|\||[^]/uy],
] as const;

/** The tokens of an expression, and how far a parser has come in them. */
export class Tokens {
  readonly #tokens: Token[] = [];
  #at = 0;

  constructor(text: string) {
    for (let offset = skipBlank(text, 0); offset < text.length;) {
      const token = tokenAt(text, offset);
      this.#tokens.push(token);
      offset = skipBlank(text, offset + token.text.length);
    }
    this.#tokens.push({ kind: "end", text: "", offset: text.length });
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] ?? this.#tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#at++;
    return token;
  }

  /** Whether these words or symbols come next. */
  sees(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead).text === text);
  }

  /** Passes them if they do. */
  take(...texts: string[]): boolean {
    if (!this.sees(...texts)) return false;
    this.#at += texts.length;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(quote(text));
  }

  unexpected(expected: string): never {
    const token = this.peek();
    return fail(
      `expected ${expected}, but found ${token.kind === "end" ? "the end" : quote(token.text)}`,
      token,
    );
  }
}

export function fail(message: string, { offset }: Pick<Token, "offset">): never {
  throw new XPathSyntaxError(message, offset);
}

/** What a string token stands for. */
export function unquote({ text }: Token): string {
  const mark = text.charAt(0);
  return text.slice(1, -1).replaceAll(mark + mark, mark);
}

function tokenAt(text: string, offset: number): Token {
  const mark = text.charAt(offset);
  if (mark === '"' || mark === "'") {
    let end = offset;
    do end = text.indexOf(mark, end + 1) + 1 || fail("the string is not closed", { offset });
    while (text[end] === mark);
    return { kind: "string", text: text.slice(offset, end), offset };
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) return { kind, text: match[0], offset };
  }
  return { kind: "end", text: "", offset };
}

/** Passes white space and comments, which nest. */
function skipBlank(text: string, start: number): number {
  let at = start;
  let depth = 0;
  let offset = start;
  while (at < text.length) {
    const change = text.startsWith("(:", at) ? 1 : depth > 0 && text.startsWith(":)", at) ? -1 : 0;
    if (depth === 0 && change === 0 && !" \t\r\n".includes(text.charAt(at))) break;
    if (depth === 0) offset = at;
    depth += change;
    at += change === 0 ? 1 : 2;
  }
  return depth === 0 ? at : fail("the comment is not closed", { offset });
}
