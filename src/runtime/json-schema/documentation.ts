/** A schema's own words. The table of generated code has none; the one that `xsdgen export` makes has. */
import { own } from "../base/records.js";
import type { Datatype } from "../datatypes/datatype.js";
import type { AttributeField } from "../linked/attributes.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Field } from "../linked/content/layout.js";
import type { Linker } from "../linked/linker.js";
import type { GroupDef, ParticleDef } from "../table/definitions.js";
import { lineage } from "../table/derivation.js";

export class Documentation {
  readonly #linker: Linker;
  readonly #byType = new Map<Datatype | ComplexType, string>();

  constructor(linker: Linker) {
    this.#linker = linker;
    for (const [key, def] of Object.entries(linker.table.types)) {
      const literals = Object.entries(("literals" in def && def.literals) || {});
      const list = literals.flatMap(([literal, { doc }]) => (doc ? `- \`${literal}\`: ${doc}` : []));
      const text = [def.doc, list.join("\n")].filter(Boolean).join("\n\n");
      if (text) this.#byType.set(linker.type(key), text);
    }
  }

  ofType(type: Datatype | ComplexType): string | undefined {
    return this.#byType.get(type);
  }

  ofAttribute(owner: ComplexType, { name }: AttributeField): string | undefined {
    const { table, names } = this.#linker;
    const key = names.keyOf(name);
    const declared = lineage(table, owner.key).flatMap(([, def]) => def.attributes ?? []);
    return declared.find((each) => each.name === key && each.doc)?.doc ?? own(table.attributes, key)?.doc;
  }

  /** What a reference says of its element here goes before what the element says of itself. */
  ofField(owner: ComplexType, { element }: Field): string | undefined {
    if (!element) return undefined;
    const { table, names } = this.#linker;
    const key = names.keyOf(element.name);
    if (own(table.elements, key) !== element.def) return element.def.doc;
    const search = (def: ParticleDef | GroupDef | undefined): string[] => {
      if (!def || "any" in def || "element" in def) return [];
      if ("ref" in def) return def.ref === key && def.doc ? [def.doc] : [];
      if ("group" in def) return search(own(table.groups, def.group));
      return ("sequence" in def ? def.sequence : "choice" in def ? def.choice : def.all).flatMap(search);
    };
    return lineage(table, owner.key).flatMap(([, def]) => search(def.content))[0] ?? element.def.doc;
  }
}
