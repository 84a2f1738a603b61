import { quote } from "../../runtime/base/index.js";
import { isNCName, XS } from "../../runtime/xml/index.js";
import { didYouMean } from "../../support/suggest.js";
import { KEYWORDS, needsXsd11, type Rule, RULES, XSD_1_1 } from "./grammar.js";
import type { Problems } from "./problems.js";
import { describeNamespace, type Tag, token, tokens } from "./tree.js";
import { isForXsd10 } from "./versioning.js";

/**
 * Reports what XSD's own grammar does not allow, and returns the `xs:schema` without it. The order of children
 * is not checked, as it changes no meaning. The root's own `vc:minVersion` is passed over: editors put it on
 * schemas that use nothing of XSD 1.1.
 */
export function checkSyntax(schema: Tag, problems: Problems): Tag {
  const rule = RULES.get("schema")!;
  checkAttributes(schema, rule, problems);
  return checkChildren(schema, rule, problems);
}

function checkChildren(parent: Tag, rule: Rule, problems: Problems): Tag {
  if (parent.children.length === 0) return parent;
  const children: Tag[] = [];
  let single: Tag | undefined;
  let faulty = false;
  for (const tag of parent.children) {
    if (!isForXsd10(tag)) continue;
    if (tag.namespace === XS && (tag.local === "assert" || tag.local === "assertion")) {
      problems.warn(tag, `xs:${tag.local} is XSD 1.1: it is skipped, and its test is not enforced`);
      continue;
    }
    const isSingle = rule.single.includes(tag.local);
    let checked: Tag | undefined;
    if (tag.namespace !== XS || !(isSingle || rule.repeated.includes(tag.local))) {
      problems.error(tag, describeStray(tag, parent, rule));
    } else if (isSingle && single) {
      problems.error(
        tag,
        `xs:${parent.local} already has an xs:${single.local}, so it takes no xs:${tag.local}`,
      );
    } else {
      if (isSingle) single = tag;
      checked = checkTag(tag, parent, problems);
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

function isTopLevel(parent: Tag): boolean {
  return parent.local === "schema" || parent.local === "redefine";
}

function checkTag(tag: Tag, parent: Tag, problems: Problems): Tag | undefined {
  if (tag.local === "annotation") return tag;
  const global = isTopLevel(parent);
  const rule = RULES.get(`${global ? "schema" : parent.local}/${tag.local}`) ?? RULES.get(tag.local)!;
  const understood = checkAttributes(tag, rule, problems);
  const required = global && rule.attributes.includes("name") ? [["name"]] : rule.required;
  const lacking = required.find((set) => !set.some((name) => tag.attributes.has(name)));
  // An attribute that was not understood is most likely the lacking one, mistyped.
  if (lacking && understood)
    problems.error(tag, `xs:${tag.local} needs a "${lacking.join('" or "')}" attribute`);
  const checked = checkChildren(tag, rule, problems);
  if (lacking) return undefined;
  return understood ? checked : { ...checked, faulty: true };
}

/** Whether every attribute is known. Those in a namespace are anyone's to add. */
function checkAttributes(tag: Tag, rule: Rule, problems: Problems): boolean {
  let understood = true;
  for (const name of tag.attributes.keys()) {
    // xpathDefaultNamespace goes with the assertions that are skipped.
    if (name.startsWith("{") || (name === "xpathDefaultNamespace" && tag.local === "schema")) continue;
    if (rule.attributes.includes(name)) {
      checkValue(tag, name, problems);
      continue;
    }
    understood = false;
    problems.error(
      tag,
      XSD_1_1.attributes.includes(`${tag.local}/${name}`)
        ? needsXsd11(`"${name}" on xs:${tag.local}`)
        : `xs:${tag.local} takes no "${name}" attribute here${didYouMean(name, rule.attributes)}`,
    );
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

function describeStray({ namespace, local }: Tag, parent: Tag, rule: Rule): string {
  const allowed = [...rule.single, ...rule.repeated];
  if (namespace !== XS) {
    const remedy = allowed.includes(local)
      ? "it lacks the XSD prefix"
      : "move it into xs:annotation/xs:appinfo";
    return `<${local}> is in ${describeNamespace(namespace)}, not in XSD's: ${remedy}`;
  }
  if (XSD_1_1.tags.includes(local)) return needsXsd11(`xs:${local}`);
  if (XSD_1_1.tags.includes(`${parent.local}/${local}`))
    return needsXsd11(`xs:${local} in xs:${parent.local}`);
  const hint = (!RULES.has(local) && didYouMean(local, allowed)) || `: expected one of ${allowed.join(", ")}`;
  return `xs:${local} is not allowed in xs:${parent.local}${hint}`;
}
