import type { Name } from "../../rules/xpath/index.js";
import { quote } from "../../runtime/base/index.js";
import { type QName, splitName, XML, XS } from "../../runtime/xml/index.js";
import { type StaticContext, storeName } from "./context.js";
import { fail, Tokens } from "./tokens.js";

export const FN = "http://www.w3.org/2005/xpath-functions";

/** Published rules use these without declaring them, because the stylesheets that they are turned into do. */
const USUAL_PREFIXES = new Map([
  ["xml", XML],
  ["xs", XS],
  ["xsd", XS],
  ["fn", FN],
]);

/** Whatever works on an expression recurses into it, and must not run out of stack. */
const MAX_DEPTH = 300;

/** The state of one parse: its tokens, and the names in scope. */
export class Parsing extends Tokens {
  readonly context: StaticContext;
  /** Innermost last. */
  readonly variables: Name[];
  depth = 0;

  constructor(text: string, context: StaticContext) {
    super(text);
    this.context = context;
    this.variables = [...(context.variables ?? [])];
  }

  /** Notes that what follows lies one level deeper. The caller restores `depth`. */
  descend(): void {
    if (++this.depth > MAX_DEPTH) fail(`the expression is nested more than ${MAX_DEPTH} deep`, this.peek());
  }

  namespaceOf(prefix: string): string | undefined {
    return this.context.resolve(prefix) ?? USUAL_PREFIXES.get(prefix);
  }

  /** Reads a name, in which `*` may stand for either part. */
  nameTest(unprefixed: string): QName {
    if (this.take("*")) return { namespace: "*", local: "*" };
    if (this.peek().kind !== "name") this.unexpected("a name");
    const token = this.next();
    const [, uri, rest = ""] = /^Q\{(.*)\}(.*)/s.exec(token.text) ?? [];
    if (uri !== undefined) return { namespace: uri.trim(), local: rest };
    const [prefix, local] = splitName(token.text);
    const namespace = prefix === "*" ? prefix : prefix ? this.namespaceOf(prefix) : unprefixed;
    return { namespace: namespace ?? fail(`the prefix ${quote(prefix)} is not declared`, token), local };
  }

  name(unprefixed: string): QName {
    if (/^\*|\*$/.test(this.peek().text)) this.unexpected("a name");
    return this.nameTest(unprefixed);
  }

  store(name: QName): Name {
    return storeName(name, this.context.namespaces);
  }
}
