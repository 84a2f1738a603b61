/** Arrays of SOAP's encoding, as WSDL 1.1 declares them (its section 2.2). */
import { SOAP_12_ENCODING, SOAP_ENCODING } from "../../../runtime/xml/index.js";
import { anyType } from "../../schema/builtins.js";
import type { ComplexType, ElementDeclaration, Type } from "../../schema/components.js";
import { isGroup } from "../../schema/particles.js";
import { WSDL_1 } from "../files/references.js";
import { resolveName } from "../names.js";
import { childrenNamed, expandedName, type Tag, token } from "../tree.js";
import type { Context } from "./context.js";
import { plainElement } from "./elements.js";
import { contentParticle } from "./particles.js";
import { namedType } from "./types.js";

type ArrayContent = Omit<ComplexType, "kind" | "namespace" | "abstract" | "block">;

const ARRAY_TYPE = expandedName(WSDL_1, "arrayType");
const ENCODINGS = [SOAP_ENCODING, SOAP_12_ENCODING];
const MAX_RANK = 32;

export function isSoapArray({ document }: Context, body: Tag): boolean {
  if (body.local !== "restriction") return false;
  const base = resolveName(token(body, "base")!, body, document);
  return base?.local === "Array" && ENCODINGS.includes(base.namespace);
}

export function soapArrayContent(context: Context, restriction: Tag): ArrayContent {
  const term = contentParticle(context, restriction)?.term;
  const [first, second] = term && isGroup(term) ? term.particles : [];
  if (second) context.build.problems.error(second, "a SOAP array declares one element, for its items");
  if (first?.term.kind === "element") return arrayOf(context, first.term);

  const item = { ...plainElement("", "item", restriction), nillable: true };
  const tag = childrenNamed(restriction, "attribute").find(({ attributes }) => attributes.has(ARRAY_TYPE));
  if (tag) context.build.pending.push(() => void (item.type = itemType(context, tag, item) ?? anyType));
  return arrayOf(context, item);
}

/** `T[]` and `T[,]` have items of `T`; `T[][]` has items that are arrays. */
function itemType(context: Context, tag: Tag, item: ElementDeclaration): Type | undefined {
  const [name = "", ...ranks] = token(tag, ARRAY_TYPE)!.split("[");
  if (ranks.length > MAX_RANK) {
    return context.build.problems.error(
      tag,
      `arrays nested more than ${MAX_RANK} levels deep, which is the limit`,
    );
  }
  let type = namedType(context, tag, name.trim());
  for (let rank = 1; type && rank < ranks.length; rank++) {
    const content = arrayOf(context, { ...item, type });
    type = { kind: "complex", namespace: context.document.namespace, abstract: false, block: [], ...content };
  }
  return type;
}

function arrayOf({ document }: Context, item: ElementDeclaration): ArrayContent {
  const particles = [{ min: 0, max: Infinity, term: item, at: item.at }];
  return {
    base: anyType,
    derivation: "restriction",
    mixed: false,
    particle: { min: 1, max: 1, term: { kind: "sequence", namespace: document.namespace, particles } },
    attributes: [],
    soapArray: true,
  };
}
