import { collapse } from "../../../runtime/datatypes/index.js";
import type { AssertionDef } from "../../../runtime/table/index.js";
import { parseXPath, XPathSyntaxError } from "../../xpath/index.js";
import { isAssertion } from "../grammar.js";
import { expandedName, type Tag } from "../tree.js";
import type { Context } from "./context.js";
import { documentationOf } from "./documentation.js";
import { xpathDefaultNamespace } from "./identity.js";

/** Where schemas that were written for Xerces or for Saxon say what a failure means. */
const MESSAGES = ["http://xerces.apache.org", "http://saxon.sf.net/"].map((uri) =>
  expandedName(uri, "message"),
);

/** The assertions directly in some tags (XSD 1.1 part 1, section 3.13, and part 2, section 4.3.13). */
export function buildAssertions(context: Context, ...tags: readonly Tag[]): AssertionDef[] | undefined {
  const found = [...new Set(tags)].flatMap(({ children }) => children.filter(isAssertion));
  return found.length > 0 ? found.map((tag) => buildAssertion(context, tag)) : undefined;
}

function buildAssertion(context: Context, tag: Tag): AssertionDef {
  const test = (tag.attributes.get("test") ?? "").trim();
  const message = collapse(
    MESSAGES.map((name) => tag.attributes.get(name)).find(Boolean) ?? documentationOf(tag) ?? "",
  );
  const defaultNamespace = xpathDefaultNamespace(context, tag);
  const prefixes = new Map<string, string>(defaultNamespace ? [["", defaultNamespace]] : []);
  const namespaces: string[] = [];

  function resolve(prefix: string): string | undefined {
    const uri = tag.scope.resolve(prefix);
    if (uri !== undefined) prefixes.set(prefix, uri);
    return uri;
  }

  function parse(): AssertionDef["parsed"] {
    try {
      return {
        expression: parseXPath(test, { namespaces, resolve, defaultNamespace, variables: ["value"] }),
        namespaces,
      };
    } catch (error) {
      if (!(error instanceof XPathSyntaxError)) throw error;
      // Whoever leaves assertions off can still use the schema.
      const effect = "with assertions on, whatever it applies to is refused";
      context.build.problems.warn(
        tag,
        `the test of this xs:${tag.local} cannot be used: ${error.message}; ${effect}`,
      );
      for (const [, prefix = ""] of test.matchAll(/(?<![\w.-])([\w.-]+):/g)) resolve(prefix);
      return { fault: error.message };
    }
  }

  const parsed = parse();
  return {
    test,
    ...(tag.local === "assertion" && { facet: true }),
    ...(message && { message }),
    ...(prefixes.size > 0 && { prefixes: Object.fromEntries(prefixes) }),
    parsed,
  };
}
