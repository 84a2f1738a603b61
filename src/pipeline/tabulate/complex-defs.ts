import type { AttributeDef, ComplexDef } from "../../runtime/table/index.js";
import { anyType } from "../schema/builtins.js";
import type { AttributeUse, ComplexType } from "../schema/components.js";
import { compact, nonEmpty } from "./compact.js";
import { particleDef, wildcardDef } from "./content-defs.js";
import { assertionDefs, type Tabulation, typeRef } from "./simple-defs.js";

export function complexDef(type: ComplexType, tabulation: Tabulation): ComplexDef {
  const { keys } = tabulation;
  const { base = anyType, derivation, simpleContent, openContent } = type;
  const inheritedText = base.kind === "complex" ? base.simpleContent : base;
  const inherited = byName(base.kind === "complex" ? base.attributes : [], tabulation);
  const uses = byName(type.attributes, tabulation);
  const changed = [...uses].filter(([name, use]) => !isSameUse(use, inherited.get(name)));

  return compact({
    complex: simpleContent ? "simple" : type.mixed ? "mixed" : "elements",
    extends: derivation === "extension" ? keys.type(base) : undefined,
    restricts: derivation === "restriction" && base !== anyType ? keys.type(base) : undefined,
    abstract: type.abstract || undefined,
    block: nonEmpty(type.block),
    content: type.particle && particleDef(type.particle, tabulation),
    text: simpleContent && simpleContent !== inheritedText ? typeRef(simpleContent, tabulation) : undefined,
    attributes: nonEmpty(changed.map(([name, use]) => attributeDef(name, use, tabulation))),
    prohibited: nonEmpty([...inherited.keys()].filter((name) => !uses.has(name))),
    requiredXsi: type.requiredXsi,
    anyAttribute: type.attributeWildcard && wildcardDef(type.attributeWildcard, keys),
    openContent: openContent && { mode: openContent.mode, any: wildcardDef(openContent.wildcard, keys) },
    soapArray: type.soapArray || undefined,
    assertions: assertionDefs(type, tabulation),
    doc: tabulation.docOf(type),
  });
}

function byName(uses: readonly AttributeUse[], { keys }: Tabulation): Map<string, AttributeUse> {
  return new Map(uses.map((use) => [keys.name(use.declaration.namespace, use.declaration.name), use]));
}

function isSameUse(use: AttributeUse, other: AttributeUse | undefined): boolean {
  return (
    use.declaration === other?.declaration &&
    use.required === other.required &&
    use.default === other.default &&
    use.fixed === other.fixed &&
    use.inheritable === other.inheritable
  );
}

function attributeDef(name: string, use: AttributeUse, tabulation: Tabulation): AttributeDef {
  const { declaration } = use;
  return compact({
    name,
    type: declaration.global ? undefined : typeRef(declaration.type, tabulation),
    required: use.required || undefined,
    default: use.default,
    fixed: use.fixed,
    inheritable: use.inheritable || undefined,
    doc: tabulation.docOf(use) ?? (declaration.global ? undefined : tabulation.docOf(declaration)),
  });
}
