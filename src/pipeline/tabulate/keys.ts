import { memo } from "../../runtime/base/index.js";
import { XML, XS } from "../../runtime/xml/index.js";
import { compareText } from "../../support/order.js";
import { anyType } from "../schema/builtins.js";
import type { ModelGroup, Schema, Type } from "../schema/components.js";

export type LabelOf = (type: Type) => string | undefined;

/** Gives components their keys, and remembers which types and groups therefore need an entry. */
export class Keys {
  /** Both maps grow while they are iterated, which is how chains of any length are followed without recursion. */
  readonly types = new Map<Type, string>();
  readonly groups = new Map<ModelGroup, string>();
  private readonly prefixes: Map<string, string>;
  private readonly labelOf: LabelOf | undefined;

  constructor(schema: Schema, labelOf: LabelOf | undefined) {
    this.prefixes = new Map([...schema.prefixes, [XS, "xs"], [XML, "xml"]]);
    this.labelOf = labelOf;
  }

  name(namespace: string, local: string): string {
    if (namespace === "") return local;
    return `${memo(this.prefixes, namespace, () => this.freePrefix())}:${local}`;
  }

  /** A number stands in for a missing label, since it cannot clash with the name of a class. */
  type(type: Type): string {
    if (type.kind === "builtin" || type === anyType) return `xs:${type.name}`;
    return memo(this.types, type, () =>
      type.name === undefined
        ? `#${this.labelOf?.(type) ?? this.types.size}`
        : this.definition(type, type.name),
    );
  }

  group(group: ModelGroup, name: string): string {
    return memo(this.groups, group, () => this.definition(group, name));
  }

  /** Whether a type is referred to by key, as opposed to standing in place. */
  has(type: Type): boolean {
    return type.kind === "complex" || type.name !== undefined || this.labelOf?.(type) !== undefined;
  }

  namespaces(): Record<string, string> {
    const listed = [...this.prefixes].filter(([uri]) => uri !== "" && uri !== XS && uri !== XML);
    const entries = listed.map(([uri, prefix]) => [prefix, uri] as const);
    return Object.fromEntries(entries.toSorted(([a], [b]) => compareText(a, b)));
  }

  private definition({ namespace, superseded }: Type | ModelGroup, name: string): string {
    return this.name(namespace, superseded ? `${name}~${superseded}` : name);
  }

  private freePrefix(): string {
    const taken = new Set(this.prefixes.values());
    let number = 1;
    while (taken.has(`ns${number}`)) number++;
    return `ns${number}`;
  }
}
