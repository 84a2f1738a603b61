import { memo } from "../base/records.js";
import type { Datatype } from "../datatypes/datatype.js";
import type { Derivation, ElementDef, TypeRef } from "../table/definitions.js";
import { blockedMethod, derivationChain, typeOfElement } from "../table/derivation.js";
import type { ComplexType } from "./complex-type.js";
import type { Linker } from "./linker.js";
import type { Name } from "./names.js";
import type { Alternatives } from "./xsd11-shapes.js";

/** An element declaration. Its type is linked when a document or a value first needs it. */
export class Element {
  readonly name: Name;
  readonly def: ElementDef;
  readonly typeRef: TypeRef;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly open: boolean;
  readonly fixed: string | undefined;
  /** What the element means when it is empty: its fixed or default value. */
  readonly preset: string | undefined;
  readonly alternatives: Alternatives | undefined;
  readonly #linker: Linker;
  #linked: Datatype | ComplexType | undefined;
  #verdicts: Map<string, Admission> | undefined;

  /** `type` overrides the definition's. */
  constructor(linker: Linker, name: Name, def: ElementDef, type?: ComplexType) {
    this.#linked = type;
    this.#linker = linker;
    this.name = name;
    this.def = def;
    this.typeRef = typeOfElement(linker.table, def);
    this.nillable = def.nillable ?? false;
    this.abstract = def.abstract ?? false;
    this.open = def.open ?? false;
    this.fixed = def.fixed;
    this.preset = def.fixed ?? def.default;
    this.alternatives = def.alternatives && linker.feature("xsd11").alternativesOf(linker, this);
  }

  get type(): Datatype | ComplexType {
    return (this.#linked ??= this.#linker.type(this.typeRef));
  }

  /** Whether `xsi:type` may name this type here, and if not, what stands in the way (cvc-elt 4.3). */
  admits(typeKey: string): Admission {
    return memo((this.#verdicts ??= new Map<string, Admission>()), typeKey, () => {
      const { table } = this.#linker;
      const chain = derivationChain(table, typeKey, this.typeRef);
      return chain ? (blockedMethod(table, chain, this.def, [this.typeRef]) ?? "yes") : "unrelated";
    });
  }

  /** The end of a sentence about a type that it does not admit. */
  describeRefusal(typeKey: string): string {
    const admission = this.admits(typeKey);
    const { local } = this.name;
    return admission === "unrelated"
      ? `does not derive from the type of <${local}>`
      : `derives by ${admission}, which <${local}> blocks`;
  }
}

type Admission = "yes" | "unrelated" | Derivation;
