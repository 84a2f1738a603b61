import { quote } from "../../../runtime/base/index.js";
import { anyType } from "../../schema/builtins.js";
import type { ComplexType, Particle, SimpleType, Type } from "../../schema/components.js";
import { isGroup, particlesOf } from "../../schema/particles.js";
import { FACET_NAMES } from "../grammar.js";
import { childNamed, flag, type Tag, token } from "../tree.js";
import { buildAssertions } from "./assertions.js";
import { buildAttributeSet, defaultAttributesOf, inheritAttributes } from "./attributes.js";
import { allowsXsd11, blockOf, type Context, identityOf, MAX_EXPANSION, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { buildFacets } from "./facets.js";
import { openContentOf } from "./open-content.js";
import { namesOpenType, openDerivation } from "./open.js";
import { contentParticle, sizeOf } from "./particles.js";
import { isSoapArray, soapArrayContent } from "./soap-arrays.js";
import { anonymousSimpleType, namedType } from "./types.js";

type Content = Pick<ComplexType, "mixed" | "particle" | "simpleContent" | "openContent"> & {
  readonly base: Type;
  readonly derivation: ComplexType["derivation"];
};

/** Part 1, section 3.4.2. */
export function buildComplexType(context: Context, tag: Tag): ComplexType | undefined {
  const wrapper = childNamed(tag, "simpleContent", "complexContent");
  const body = wrapper ? childNamed(wrapper, "restriction", "extension") : tag;
  if (!body) return reportLack(context, wrapper ?? tag, "an xs:restriction or xs:extension");
  const stray = wrapper && childNamed(tag, "attribute", "attributeGroup", "anyAttribute", "openContent");
  if (stray) context.build.problems.error(stray, `xs:${stray.local} belongs inside the xs:${body.local}`);

  const header = {
    kind: "complex",
    ...identityOf(context, tag),
    documentation: documentationOf(tag, wrapper ?? tag, body),
    assertions: buildAssertions(context, tag, body),
    abstract: flag(tag, "abstract") ?? false,
    block: blockOf(context, tag, ["extension", "restriction"]),
  } as const;
  if (isSoapArray(context, body)) return { ...header, ...soapArrayContent(context, body) };

  const base = wrapper ? namedType(context, body, token(body, "base")!) : anyType;
  const particle = contentParticle(context, body);
  const own = buildAttributeSet(context, body, defaultAttributesOf(context, tag));
  if (!base) return undefined;
  const mixed = (wrapper && flag(wrapper, "mixed")) ?? flag(tag, "mixed") ?? false;
  if (wrapper && namesOpenType(context, body, "base")) {
    return measured(context, tag, {
      ...header,
      ...openDerivation(context, wrapper, { mixed, particle, attributes: own }),
    });
  }
  const content =
    wrapper?.local === "simpleContent"
      ? simpleContent(context, body, base)
      : complexContent(context, body, base, particle, mixed);
  if (!content) return undefined;
  const attributes = inheritAttributes(context, body, own, base, content.derivation);
  return measured(context, tag, { ...header, ...content, ...attributes });
}

function simpleContent(context: Context, body: Tag, base: Type): Content | undefined {
  const derivation = body.local as Content["derivation"];
  const fail = (reason: string): undefined =>
    context.build.problems.error(body, `${quote(token(body, "base")!)} ${reason}`);
  if (derivation === "restriction" && base.kind !== "complex") {
    return fail("is a simple type, which xs:simpleContent can only extend: restrict it in an xs:simpleType");
  }
  const inherited = base.kind === "complex" ? base.simpleContent : base;
  const inline = childNamed(body, "simpleType");
  if (!inherited && !inline) return fail("has no simple content: derive from it with xs:complexContent");
  const text = inline ? anonymousSimpleType(context, inline) : inherited;
  const narrowed = text && narrow(context, body, text);
  return narrowed && { base, derivation, mixed: false, simpleContent: narrowed };
}

function narrow(context: Context, body: Tag, base: SimpleType): SimpleType | undefined {
  if (!childNamed(body, ...FACET_NAMES)) return base;
  const facets = buildFacets(context, body, base);
  return (
    facets && { kind: "restriction", namespace: context.document.namespace, at: body.at, base, ...facets }
  );
}

function complexContent(
  context: Context,
  body: Tag,
  base: Type,
  particle: Particle | undefined,
  mixed: boolean,
): Content | undefined {
  const { problems } = context.build;
  const name = quote(token(body, "base") ?? "");
  if (base.kind !== "complex") {
    return problems.error(body, `${name} is a simple type: derive from it with xs:simpleContent`);
  }
  // Taken literally, anyType's wildcard would swallow the elements that such an extension declares.
  const isPlain = base === anyType && particle !== undefined && !mixed;
  const isEmpty = !particle && !mixed;
  if (body.local !== "extension" || isPlain) {
    const openContent = openContentOf(context, body, isEmpty, undefined);
    return { base, derivation: "restriction", mixed, particle, openContent };
  }
  if (base.simpleContent) {
    if (particle)
      return problems.error(body, `${name} has simple content, so an extension cannot add elements`);
    return { base, derivation: "extension", mixed: false, simpleContent: base.simpleContent };
  }
  const parts = particle ? [...particlesOf(base), particle].filter(hasContent) : [];
  if (parts.length > 1 && parts.some(({ term }) => term.kind === "all")) {
    if (parts.some(({ term }) => term.kind !== "all")) {
      return problems.error(body, "an extension cannot join xs:all with an xs:sequence or an xs:choice");
    }
    if (!allowsXsd11(context, body, "an xs:all that extends another")) return undefined;
    if (parts.some(({ min }) => min !== particle?.min)) {
      return problems.error(body, `this xs:all must have the same minOccurs as that of ${name}`);
    }
  }
  const openContent = openContentOf(context, body, isEmpty && isEmptyType(base), base);
  return { base, derivation: "extension", mixed: mixed || base.mixed, particle, openContent };
}

function isEmptyType(type: ComplexType): boolean {
  return !type.mixed && !type.openContent && particlesOf(type).length === 0;
}

function hasContent({ term }: Particle): boolean {
  return !isGroup(term) || term.particles.length > 0;
}

/** Groups that each refer twice to the next grow exponentially, and later stages write them out. */
function measured({ build }: Context, tag: Tag, type: ComplexType): ComplexType | undefined {
  const inherited = type.derivation === "extension" && type.base ? (build.sizes.get(type.base) ?? 0) : 0;
  const size = inherited + (type.particle ? sizeOf(build, type.particle) : 0);
  if (size > MAX_EXPANSION) {
    const message = `this type's groups expand to more than ${MAX_EXPANSION} particles, which is the limit`;
    return build.problems.error(tag, message);
  }
  build.sizes.set(type, size);
  return type;
}
