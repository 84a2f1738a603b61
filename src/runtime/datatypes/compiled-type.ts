import { atomicBinding, atomicSyntax } from "./varieties/atomic.js";
import type { Binding, Syntax } from "./codec.js";
import type {
  BuiltinName,
  Conversion,
  Datatype,
  FormatContext,
  ParseContext,
  ValueKind,
} from "./datatype.js";
import type { TranslatedFacets } from "./facets/facet-definitions.js";
import { kindOf } from "./representations/kind.js";
import { listBinding, listSyntax } from "./varieties/list.js";
import { type Primitive, primitiveOf } from "./primitives.js";
import { orThrow, readsBackAs, Refusal } from "./refusals/refusal.js";
import { type Representation, representedBinding } from "./representations/representation.js";
import type { Union } from "./varieties/union.js";
import { preserve } from "./facets/white-space.js";

/** What a type changes in its base. */
interface Definition {
  readonly name?: string | undefined;
  readonly builtin?: BuiltinName;
  readonly primitive?: Primitive | undefined;
  readonly whiteSpace?: (text: string) => string;
  readonly facets?: TranslatedFacets;
  readonly conversion?: Conversion | undefined;
  readonly represent?: CompiledType["represent"];
  readonly item?: CompiledType | undefined;
  readonly members?: readonly CompiledType[];
  readonly union?: Union;
}

/** The one implementation of `Datatype`. It is cheap to make: its checks are put together on first use. */
export class CompiledType implements Datatype {
  readonly variety: Datatype["variety"];
  readonly name: string | undefined;
  readonly base: CompiledType | undefined;
  readonly builtin: BuiltinName;
  readonly facets: TranslatedFacets;
  readonly kind: ValueKind;
  readonly conversion: Conversion | undefined;
  /** Gives the representation for `conversion`, if that is none that a type can have unasked. */
  readonly represent: ((type: CompiledType, label: string) => Representation | undefined) | undefined;
  readonly item: CompiledType | undefined;
  readonly members: readonly CompiledType[] | undefined;
  readonly union: Union | undefined;
  /** That of `xs:anySimpleType` for a list and a union. */
  readonly primitive: Primitive;
  readonly whiteSpace: (text: string) => string;
  /** The nearest one, which is the narrowest. */
  readonly enumeration: readonly string[] | undefined;
  /** Whether it or an ancestor has a pattern. */
  readonly patterned: boolean;
  /** Whether its text may hold QNames. */
  readonly qualified: boolean;
  #syntax: Syntax | undefined;
  #binding: Binding | undefined;
  #literals: readonly string[] | undefined;

  constructor(base: CompiledType | undefined, own: Definition) {
    const { facets = {}, item = base?.item, members = base?.members } = own;
    const builtin = own.builtin ?? base?.builtin ?? "anySimpleType";
    const primitive = own.primitive ?? base?.primitive ?? primitiveOf(builtin);
    this.variety = item ? "list" : members ? "union" : "atomic";
    this.name = own.name;
    this.base = base;
    this.builtin = builtin;
    this.facets = facets;
    this.conversion = own.conversion;
    this.represent = own.represent ?? base?.represent;
    this.item = item;
    this.members = members;
    this.union = own.union ?? base?.union;
    this.primitive = primitive;
    this.whiteSpace = own.whiteSpace ?? base?.whiteSpace ?? preserve;
    this.enumeration = facets.enumeration?.length ? facets.enumeration : base?.enumeration;
    this.patterned = Boolean(facets.pattern?.length || base?.patterned);
    this.qualified =
      item?.qualified ?? members?.some((member) => member.qualified) ?? primitive.kind === "qname";
    this.kind = kindOf(this);
  }

  get syntax(): Syntax {
    const { item, union } = this;
    return (this.#syntax ??= item ? listSyntax(this, item) : (union?.syntax(this) ?? atomicSyntax(this)));
  }

  get binding(): Binding {
    return (this.#binding ??= this.#bind());
  }

  get literals(): readonly string[] | undefined {
    const { kind, variety, primitive, enumeration } = this;
    if (!enumeration || kind !== "string" || variety !== "atomic") return undefined;
    if (primitive.kind !== "string" || primitive.key) return undefined;
    return (this.#literals ??= [...new Set(enumeration.map(this.whiteSpace))]);
  }

  /** The facets of each step of its derivation, its own first. */
  restrictions(): TranslatedFacets[] {
    const steps = [this.facets];
    for (let type = this.base; type; type = type.base) steps.push(type.facets);
    return steps;
  }

  normalize(text: string): string {
    return this.union?.normalize(text) ?? this.whiteSpace(text);
  }

  parse(text: string, context: ParseContext): unknown {
    return orThrow(this.binding.read(text, context));
  }

  format(value: unknown, context: FormatContext): string {
    const literal = orThrow(this.binding.write(value, context.facets, context.timeZone));
    return this.qualified ? orThrow(this.#withPrefixes(literal, context)) : literal;
  }

  #bind(): Binding {
    if (this.kind === "list" && this.item) return listBinding(this, this.item);
    if (this.kind === "union" && this.union) return this.union.binding(this);
    return this.variety === "atomic" ? atomicBinding(this) : representedBinding(this);
  }

  /** A pattern, or an earlier member of a union, sees the prefix too, so the final text is checked once more. */
  #withPrefixes(literal: string, context: FormatContext): string | Refusal {
    const bound = new Map<string, string>();
    const text = this.syntax.spell(literal, (namespace) => {
      const prefix = context.prefixFor(namespace);
      bound.set(prefix, namespace);
      return prefix;
    });
    const resolve = (prefix: string): string | undefined => bound.get(prefix);
    const back = this.syntax.scan(text, { resolve, digits: Infinity, facets: context.facets });
    return back instanceof Refusal ? back : back === literal ? text : readsBackAs(literal, back);
  }
}

export function compiled(type: Datatype): CompiledType {
  return type as CompiledType;
}
