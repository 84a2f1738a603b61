/** Checks a call of a function, and spells out what its text leaves implied. */
import { type Builtin, builtinNamed, type Expression, XPathError } from "../../rules/xpath/index.js";
import { own, quote } from "../../runtime/base/index.js";
import { isNCName, type QName, splitName, XS } from "../../runtime/xml/index.js";
import { FN, type Parsing } from "./parsing.js";
import { fail, type Token } from "./tokens.js";
import { isCastTarget } from "./types.js";

/** What the stored name of a built-in function starts with, by its namespace. */
const BUILTIN_PREFIXES = new Map([
  [FN, ""],
  [`${FN}/math`, "math:"],
  ["http://exslt.org/common", "exsl:"],
]);

const CONTEXT: Expression = ["."];
const CONTEXT_TEXT: Expression = ["fn", "string", CONTEXT];

/** The last argument of these functions, where a call leaves it out. */
const IMPLIED: Record<string, Expression> = {
  "base-uri": CONTEXT,
  data: CONTEXT,
  "element-with-id": CONTEXT,
  "generate-id": CONTEXT,
  "has-children": CONTEXT,
  id: CONTEXT,
  idref: CONTEXT,
  key: ["root"],
  lang: CONTEXT,
  "local-name": CONTEXT,
  name: CONTEXT,
  "namespace-uri": CONTEXT,
  "node-name": CONTEXT,
  "normalize-space": CONTEXT_TEXT,
  number: CONTEXT,
  path: CONTEXT,
  root: CONTEXT,
  string: CONTEXT,
  "string-length": CONTEXT_TEXT,
};

export function checkCall(parsing: Parsing, token: Token, name: QName, given: Expression[]): Expression {
  const refuseCount = (counts: string): never =>
    fail(`${token.text}() takes ${counts} argument${counts === "1" ? "" : "s"}, not ${given.length}`, token);

  if (name.namespace === XS && isCastTarget(name.local)) {
    return given.length === 1
      ? castOf(parsing, token, ["cast", given[0]!, `${name.local}?`])
      : refuseCount("1");
  }
  const prefix = BUILTIN_PREFIXES.get(name.namespace);
  const key = `${prefix}${name.local}`;
  const builtin = prefix === undefined ? undefined : builtinNamed(key);
  if (builtin) {
    const implied = own(IMPLIED, key);
    const { least, most } = builtin;
    if (implied !== undefined && given.length === least - 1) given = [...given, implied];
    if (given.length >= least && given.length <= most)
      return builtinCall(parsing, token, key, builtin, given);
    const fewest = implied === undefined ? least : least - 1;
    return refuseCount(
      most === Infinity ? `${fewest} or more` : fewest === most ? `${most}` : `${fewest} to ${most}`,
    );
  }
  const stored = parsing.store(name);
  const counts = (parsing.context.functions ?? []).flatMap((def) =>
    def.name === stored ? def.parameters.length : [],
  );
  if (counts.length === 0) fail(`there is no function ${token.text}()`, token);
  return counts.includes(given.length) ? ["call", stored, ...given] : refuseCount(counts.join(" or "));
}

function builtinCall(
  parsing: Parsing,
  token: Token,
  name: string,
  builtin: Builtin,
  given: Expression[],
): Expression {
  const { compatible, keys = [] } = parsing.context;
  const [first = "", ...rest] = given;
  if (name === "key" && typeof first === "string" && !keys.includes(first)) {
    fail(`there is no key ${quote(first)}`, token);
  }
  try {
    builtin.check?.(given.map((argument) => (typeof argument === "string" ? argument : undefined)));
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    fail(error.message, token);
  }
  if (!compatible) return ["fn", name, ...given];
  // XSLT 1.0 compares keys as strings.
  if (name === "key") return ["fn", name, first, ["!", rest[0]!, CONTEXT_TEXT], rest[1]!];
  return ["fn", name, ...given.map((argument, index) => convertAsIn10(argument, builtin.typeAt(index)))];
}

/** XPath 2.0, section 3.1.5: where one item is wanted the first is taken, and made a string or a number. */
function convertAsIn10(argument: Expression, [type, occurrence]: ReturnType<Builtin["typeAt"]>): Expression {
  if (occurrence === "*" || occurrence === "+") return argument;
  if (typeof argument === "string" && type === "string") return argument;
  const isOne = typeof argument !== "object" || argument[0] === ".";
  const first: Expression = isOne ? argument : ["filter", argument, 1];
  if (type === "string") return ["fn", "string", first];
  return type === "double" || type === "numeric" ? ["fn", "number", first] : first;
}

type Cast = Extract<Expression, readonly ["cast" | "castable", Expression, string]>;

/** A string becomes a QName now, while its prefix is known. */
export function castOf(parsing: Parsing, token: Token, cast: Cast): Expression {
  const [operator, operand, type] = cast;
  if (!type.startsWith("QName") || typeof operand !== "string") return cast;
  const lexical = operand.trim();
  const [prefix, local] = splitName(lexical);
  const namespace =
    lexical === local ? (parsing.context.defaultNamespace ?? "") : prefix && parsing.namespaceOf(prefix);
  const isName = isNCName(local) && (lexical === local || Boolean(namespace));
  if (operator === "castable") return ["fn", String(isName)];
  return isName
    ? ["qname", namespace ?? "", lexical]
    : fail(`${quote(operand)} is not a name with a declared prefix`, token);
}
