/**
 * Exclusive canonicalisation leaves out the declaration of a prefix that only a value uses, as in `xsi:type="p:Dog"`.
 * Anyone could then bind it to another namespace. So our signatures list such prefixes, and in others' signatures a
 * declaration that is not signed must be the one that follows from what is.
 */
import { memo, quote } from "../../runtime/base/index.js";
import { isNCName, splitName, XS, XSI } from "../../runtime/xml/index.js";
import {
  addingAttributes,
  attributeIn,
  type Edit,
  edited,
  elementsIn,
  outline,
  type Outlined,
  prefixesIn,
  replacingAttribute,
  resolveIn,
} from "../../soap/outline.js";
import { refusal } from "./document.js";

/** The namespaces in which the schema has a type of this local name. */
export type TypeFinder = (local: string) => string[];

/** The `PrefixList` for a reference to this element (Exclusive XML Canonicalization, section 3). */
export function prefixesToList(signed: Outlined): string[] {
  const listed = elementsIn(signed).flatMap((element) => {
    const mayBeName = valuesOf(element).some((value) => isNCName(value.trim()));
    return [...mentionedIn(element), ...(mayBeName ? [""] : [])].filter((prefix) => {
      const uri = resolveIn(element, prefix);
      return uri !== undefined && uri !== boundByNames(element, prefix, signed);
    });
  });
  return [...new Set(listed)].map((prefix) => prefix || "#default").sort();
}

function valuesOf({ text, attributes }: Outlined): string[] {
  return [text, ...attributes.map(({ value }) => value)];
}

/** The words in an element's text and attributes that may be prefixes. */
function mentionedIn(element: Outlined): Set<string> {
  return prefixesIn(valuesOf(element).join(" "));
}

/** What the canonical form binds a prefix to, as the name of this element or of one above it has that prefix. */
function boundByNames(element: Outlined, prefix: string, signed: Outlined): string | undefined {
  for (let at: Outlined | undefined = element; at && at !== signed.parent; at = at.parent)
    if (at.prefix === prefix) return at.namespace;
  return prefix === "" ? "" : undefined;
}

/**
 * The signed bytes of an element, with the declarations that its values need. The document's own declarations only
 * confirm these: it cannot choose among them. @throws XmlError if it would give an `xsi:type` another meaning
 */
export function withValuePrefixes(
  bytes: string,
  {
    element,
    signature,
    typesNamed,
  }: { element: Outlined; signature: Outlined; typesNamed?: TypeFinder | undefined },
): string {
  const root = outline(bytes, { depth: Infinity });
  const signed = elementsIn(root);
  const enveloped = new Set(elementsIn(signature).includes(element) ? [] : elementsIn(signature));
  const originals = elementsIn(element).filter((each) => !enveloped.has(each));
  if (originals.length !== signed.length || originals.some(({ local }, at) => local !== signed[at]?.local))
    throw refusal("the signature covers something else than this element", element);

  const bindings = new Bindings(root);
  const edits = signed.flatMap((each, at): Edit[] => {
    const original = originals[at] as Outlined;
    const added = new Map<string, string>();
    for (const prefix of mentionedIn(each)) {
      const uri = resolveIn(each, prefix) === undefined && resolveIn(original, prefix);
      if (uri && uri === bindings.implied(each, prefix)) added.set(prefix, uri);
    }
    const type = each.attributes.find(({ namespace, local }) => namespace === XSI && local === "type");
    const [prefix, local] = splitName(attributeIn(each, "type", XSI)?.trim() ?? "");
    const meant = resolveIn(original, prefix);
    const declarations = [...added].map(([name, uri]) => [`xmlns:${name}`, uri] as const);
    if (!type || meant === (added.get(prefix) ?? resolveIn(each, prefix)))
      return added.size > 0 ? [addingAttributes(each, declarations)] : [];

    const [only, other] = typesNamed?.(local) ?? [];
    if (!only || other !== undefined || only !== meant) {
      const text = `the signature does not cover the namespace of the type ${quote(type.value)}`;
      throw refusal({ text, hint: "the signer must list its prefix in InclusiveNamespaces" }, original);
    }
    let fresh = "type";
    while (bytes.includes(`${fresh}:`)) fresh += "_";
    return [
      addingAttributes(each, [...declarations, [`xmlns:${fresh}`, only]]),
      ...replacingAttribute(bytes, each, type, `${fresh}:${local}`),
    ];
  });
  return edited(bytes, edits);
}

/** What signed bytes say of a prefix outside the scope of their declarations. */
class Bindings {
  readonly #root: Outlined;
  /** For each element, the namespaces that each prefix is bound to in it or below. */
  #below: Map<Outlined, Map<string, Set<string>>> | undefined;

  constructor(root: Outlined) {
    this.#root = root;
  }

  /** The one namespace that it has in the nearest element where it has any. Without any, XSD's usual prefixes count. */
  implied(element: Outlined, prefix: string): string | undefined {
    for (let at: Outlined | undefined = element; at; at = at.parent) {
      const uris = (this.#below ??= this.#survey()).get(at)?.get(prefix);
      if (uris) return uris.size === 1 ? [...uris][0] : undefined;
    }
    return prefix === "xs" || prefix === "xsd" ? XS : undefined;
  }

  #survey(): Map<Outlined, Map<string, Set<string>>> {
    const below = new Map<Outlined, Map<string, Set<string>>>();
    for (const element of elementsIn(this.#root)) {
      for (const [prefix, uri] of element.declared) {
        for (let at: Outlined | undefined = element; at; at = at.parent) {
          const uris = memo(
            memo(below, at, () => new Map<string, Set<string>>()),
            prefix,
            () => new Set<string>(),
          );
          if (uris.has(uri)) break;
          uris.add(uri);
        }
      }
    }
    return below;
  }
}
