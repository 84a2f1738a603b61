import { quote } from "../../runtime/base/index.js";
import type { XsdVersion } from "../../runtime/datatypes/index.js";
import { isNCName, XS } from "../../runtime/xml/index.js";
import { didYouMean } from "../../support/suggest.js";
import { isAssertion, KEYWORDS, type Rule, RULES, RULES_1_1 } from "./grammar.js";
import type { Problems } from "./problems.js";
import { describeNamespace, type Tag, token, tokens } from "./tree.js";
import { isExcluded, isIncluded } from "./versioning.js";

interface Check {
  readonly problems: Problems;
  readonly version: XsdVersion;
}

/** A tag's rule in the version that applies, and in XSD 1.1, to tell what is too new from what is wrong. */
interface Rules {
  readonly rule: Rule;
  readonly newest: Rule;
}

/**
 * Reports what XSD's own grammar does not allow, and returns the `xs:schema` without it. The order of children
 * is not checked, as it changes no meaning.
 */
export function checkSyntax(schema: Tag, problems: Problems, version: XsdVersion = "1.0"): Tag {
  if (isExcluded(schema, version)) {
    problems.warn(schema, `this schema is left out, as its vc: attributes exclude XSD ${version}`);
    return { ...schema, children: [] };
  }
  const check = { problems, version };
  const rules = rulesOf(schema, "", check);
  checkAttributes(schema, rules, check);
  return checkChildren(schema, rules, check);
}

function rulesOf({ local }: Tag, place: string, { version }: Check): Rules {
  const among = (rules: typeof RULES): Rule => rules.get(`${place}/${local}`) ?? rules.get(local)!;
  const newest = among(RULES_1_1);
  return { rule: version === "1.1" ? newest : among(RULES), newest };
}

function checkChildren(parent: Tag, rules: Rules, check: Check): Tag {
  if (parent.children.length === 0) return parent;
  const { rule } = rules;
  const { problems } = check;
  const children: Tag[] = [];
  let single: Tag | undefined;
  let faulty = false;
  for (const tag of parent.children) {
    if (!isIncluded(tag, check.version)) continue;
    const isSingle = rule.single.includes(tag.local);
    let checked: Tag | undefined;
    if (isAssertion(tag)) {
      if (!/^(?:complexType|restriction|extension)$/.test(parent.local))
        problems.warn(tag, `xs:${tag.local} does not belong in xs:${parent.local}: it is skipped`);
      checked = tag;
    } else if (tag.namespace !== XS || !(isSingle || rule.repeated.includes(tag.local))) {
      reportStray(tag, parent, rules, problems);
    } else if (isSingle && single) {
      problems.error(
        tag,
        `xs:${parent.local} already has an xs:${single.local}, so it takes no xs:${tag.local}`,
      );
    } else {
      if (isSingle) single = tag;
      checked = checkTag(tag, parent, check);
    }
    if (checked) children.push(checked);
    else {
      faulty = true;
      if (isTopLevel(parent)) for (const value of tag.attributes.values()) problems.loseName(value);
      if (tag.attributes.has("schemaLocation")) problems.loseNamespace(undefined);
    }
  }
  // Nearly every tag is sound, and copying them all would double the memory that a schema takes.
  const unchanged = parent.children.every((tag, index) => tag === children[index]);
  return unchanged ? parent : { ...parent, children, faulty };
}

function isTopLevel({ local }: Tag): boolean {
  return local === "schema" || local === "redefine" || local === "override";
}

function checkTag(tag: Tag, parent: Tag, check: Check): Tag | undefined {
  if (tag.local === "annotation") return tag;
  const global = isTopLevel(parent);
  const rules = rulesOf(tag, global ? "schema" : parent.local, check);
  const understood = checkAttributes(tag, rules, check);
  const required = global && rules.rule.attributes.includes("name") ? [["name"]] : rules.rule.required;
  const lacking = required.find((set) => !set.some((name) => tag.attributes.has(name)));
  // An attribute that was not understood is most likely the lacking one, mistyped.
  if (lacking && understood)
    check.problems.error(tag, `xs:${tag.local} needs a "${lacking.join('" or "')}" attribute`);
  const checked = checkChildren(tag, rules, check);
  if (lacking) return undefined;
  return understood ? checked : { ...checked, faulty: true };
}

/** Whether every attribute is known. Those in a namespace are anyone's to add. */
function checkAttributes(tag: Tag, { rule, newest }: Rules, { problems }: Check): boolean {
  let understood = true;
  for (const name of tag.attributes.keys()) {
    // xpathDefaultNamespace goes with the assertions, which are taken under XSD 1.0 too.
    if (name.startsWith("{") || (name === "xpathDefaultNamespace" && tag.local === "schema")) continue;
    if (rule.attributes.includes(name)) {
      checkValue(tag, name, problems);
      continue;
    }
    understood = false;
    const hint = didYouMean(name, rule.attributes);
    if (newest.attributes.includes(name)) problems.needXsd11(tag, `"${name}" on xs:${tag.local}`);
    else problems.error(tag, `xs:${tag.local} takes no "${name}" attribute here${hint}`);
  }
  return understood;
}

function checkValue(tag: Tag, name: string, problems: Problems): void {
  const value = token(tag, name) ?? "";
  if (name === "name" && !isNCName(value)) {
    problems.error(tag, `${quote(value)} is not a valid name: it must be an XML name without a colon`);
  }
  const keywords = KEYWORDS.get(name);
  if (!keywords) return;
  for (const word of name.startsWith("block") ? (tokens(tag, name) ?? []) : [value]) {
    if (keywords.includes(word)) continue;
    problems.error(tag, `${name} cannot be ${quote(word)}: expected one of ${keywords.join(", ")}`);
  }
}

function reportStray(tag: Tag, parent: Tag, { rule, newest }: Rules, problems: Problems): void {
  const { namespace, local } = tag;
  if (namespace !== XS || !newest.repeated.includes(local))
    problems.error(tag, describeStray(tag, parent, rule));
  else problems.needXsd11(tag, RULES.has(local) ? `xs:${local} in xs:${parent.local}` : `xs:${local}`);
}

function describeStray({ namespace, local }: Tag, parent: Tag, rule: Rule): string {
  const allowed = [...rule.single, ...rule.repeated];
  if (namespace !== XS) {
    const remedy = allowed.includes(local)
      ? "it lacks the XSD prefix"
      : "move it into xs:annotation/xs:appinfo";
    return `<${local}> is in ${describeNamespace(namespace)}, not in XSD's: ${remedy}`;
  }
  const hint =
    (!RULES_1_1.has(local) && didYouMean(local, allowed)) || `: expected one of ${allowed.join(", ")}`;
  return `xs:${local} is not allowed in xs:${parent.local}${hint}`;
}
