/** Simple types whose values have another representation than the usual one: the `map` option, and annotations. */
import { memo } from "../../../runtime/base/index.js";
import {
  BUILTIN_NAMES,
  canConvert,
  type Conversion,
  isBuiltinName,
} from "../../../runtime/datatypes/index.js";
import type { ConversionDef } from "../../../runtime/table/index.js";
import { XS } from "../../../runtime/xml/index.js";
import { InputError } from "../../../support/diagnostics.js";
import { compareText } from "../../../support/order.js";
import { didYouMean } from "../../../support/suggest.js";
import { builtin } from "../../schema/builtins.js";
import type { Schema, SimpleType } from "../../schema/components.js";
import { createDatatypes } from "../../schema/datatypes.js";
import type { External } from "../model.js";
import { spellingsOf } from "../prune.js";
import { camelCase, NameScope } from "../names/spelling.js";
import { isComplex } from "../survey.js";

/** A conversion as a user asks for it. */
export type Requested =
  Exclude<ConversionDef, { converter: string }> | { readonly converter: Omit<External, "name"> };

/** An entry of the `map` option. */
export interface Mapping {
  readonly request: Requested;
  /** As the user would type it. */
  readonly text: string;
}

export interface Conversions {
  readonly defs: ReadonlyMap<SimpleType, ConversionDef>;
  /** Stands in for the user's converters, which are never run here, with one object each. */
  readonly conversionOf: (type: SimpleType) => Conversion | undefined;
  readonly converters: ReadonlyMap<Conversion | undefined, string>;
  readonly imports: readonly External[];
}

export function planConversions(requested: ReadonlyMap<SimpleType, Requested>): Conversions {
  const scope = new NameScope();
  const imports = new Map<string, { external: External; standIn: Conversion }>();
  const defs = new Map<SimpleType, ConversionDef>();
  const conversions = new Map<SimpleType, Conversion>();
  for (const [type, request] of requested) {
    if (typeof request === "string" || !("converter" in request)) {
      defs.set(type, request);
      conversions.set(type, request);
      continue;
    }
    const { module, exportName } = request.converter;
    const { external, standIn } = memo(imports, `${exportName} ${module}`, () => ({
      external: {
        module,
        exportName,
        name: scope.claim(`${camelCase(exportName).replace(/[Cc]onverter$/, "") || "own"}Converter`),
      },
      standIn: { converter: { parse: String, format: String } },
    }));
    defs.set(type, { converter: external.name });
    conversions.set(type, standIn);
  }
  return {
    defs,
    conversionOf: (type) => conversions.get(type),
    converters: new Map([...imports.values()].map(({ external, standIn }) => [standIn, external.name])),
    imports: [...imports.values()].map(({ external }) => external),
  };
}

/** The types that the `map` option names, in an order that does not depend on the option's. */
export function resolveMap(schema: Schema, map: ReadonlyMap<string, Mapping>): Map<SimpleType, Mapping> {
  const datatypeOf = createDatatypes();
  const resolved = new Map<SimpleType, Mapping>();
  for (const [name, mapping] of [...map].sort(([a], [b]) => compareText(a, b))) {
    const { request } = mapping;
    const type = findSimpleType(schema, name);
    const problem = typeof request === "string" ? canConvert(datatypeOf(type), request) : undefined;
    if (problem) throw new InputError(`map: ${name} cannot be ${JSON.stringify(request)}: ${problem}`);
    resolved.set(type, mapping);
  }
  return resolved;
}

function findSimpleType(schema: Schema, name: string): SimpleType {
  const builtinName = name.replace(`{${XS}}`, "xs:").match(/^xsd?:(.*)/)?.[1];
  if (builtinName !== undefined && isBuiltinName(builtinName, schema.xsdVersion)) return builtin(builtinName);
  const current = schema.types.filter((type) => type.superseded === undefined);
  const matches = current.filter((type) => spellingsOf(type, schema).includes(name));
  const simple = matches.filter((each) => each.kind !== "complex");
  const [type, other] = simple;
  if (type && !other) return type;
  if (type) {
    const choices = simple.map((each) => `{${each.namespace}}${each.name}`).join(" or ");
    throw new InputError(`map: several namespaces have a type "${name}": write ${choices}`);
  }
  if (matches.some(isComplex))
    throw new InputError(`map: "${name}" is a complex type; only simple types can be mapped`);
  const names = [
    ...current.flatMap((each) => (isComplex(each) ? [] : (each.name ?? []))),
    ...BUILTIN_NAMES.map((each) => `xs:${each}`),
  ];
  const hint = isBuiltinName(name) ? `; did you mean "xs:${name}"?` : didYouMean(name, names);
  throw new InputError(`map: the schema has no simple type "${name}"${hint}`);
}
