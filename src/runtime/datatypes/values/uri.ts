/**
 * `xs:anyURI` (part 2, section 3.2.17). Spaces and most other characters count as if they were escaped,
 * so only what no escaping could mend is refused.
 */
export function isUri(text: string): boolean {
  // Most URIs are settled by this one test.
  if (/^(?:[a-z]+:(?=\w|\/\/\w)[^%#[\]]*|[^:/%#[\]]*)$/.test(text)) return true;
  if (/%(?![\da-f]{2})/i.test(text) || text.indexOf("#") !== text.lastIndexOf("#")) return false;
  const scheme = /^[^:/?#]*:/.exec(text)?.[0] ?? "";
  const rest = text.slice(scheme.length);
  if (scheme) {
    if (!/^[a-z][a-z\d+.-]*:$/i.test(scheme) || rest === "" || rest.startsWith("#")) return false;
    if (!rest.startsWith("/")) return true;
  }
  // Before the query, brackets may only enclose an IPv6 host.
  const path = rest.replace(/^\/\/(?:[^/?#@[\]]*@)?\[[\da-f.]*:[\da-f:.]+\](?::\d*)?(?=[/?#]|$)/i, "");
  return rest !== "//" && !/^[^?#[\]]*[[\]]/.test(path);
}
