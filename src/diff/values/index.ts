/** Compares the values of an attribute, or the text of an element. */
import { memo, quote } from "../../runtime/base/index.js";
import {
  admits,
  compiled,
  type CompiledType,
  type Datatype,
  restrict,
} from "../../runtime/datatypes/index.js";
import type { Linker } from "../../runtime/linked/index.js";
import { both, type Edit, type Finding, other, type Pair, type Side, type Site, suspect } from "../change.js";
import type { Move, Namespaces } from "../namespaces.js";
import { isNow } from "../wording.js";
import { counterexample } from "./counterexample.js";
import { differences } from "./describe.js";
import { fits } from "./fits.js";

/** What a declaration says of its value. */
export interface Value {
  readonly type: Datatype;
  readonly fixed: string | undefined;
  /** Its fixed or default value. */
  readonly preset: string | undefined;
}

/** Where a value stands. */
export interface Holder {
  readonly site: Site;
  readonly path: string;
  readonly local: string;
  /** An empty element means its default. An empty attribute does not. */
  readonly isElement: boolean;
  /** What declares it. */
  readonly origin: unknown;
  readonly set: (text: string) => Edit;
}

/** What the change of one type to another does, wherever it stands. */
interface Verdict {
  readonly message: string;
  readonly narrows: boolean;
  readonly widens: boolean;
}

export class Values {
  readonly #namespaces: Namespaces;
  readonly #verdicts = new Map<Datatype, Map<Datatype, Verdict>>();

  /** The local names of the new version's types. */
  readonly #newTypes: ReadonlySet<string>;

  constructor(namespaces: Namespaces, { table, names }: Linker) {
    this.#namespaces = namespaces;
    this.#newTypes = new Set(Object.keys(table.types).map((key) => names.of(key).local));
  }

  compare(values: Pair<Value>, holder: Holder): Finding[] {
    const { old, new: now } = values;
    const { path, origin } = holder;
    const declared = both((side) => compiled(values[side].type));
    const presets = this.#describePresets(values);
    if (old.fixed !== undefined || now.fixed !== undefined) {
      const message = [...differences(declared, this.#mover("old", declared.old)), ...presets].join("; ");
      const types = both((side) => narrowed(values[side]));
      if (!message) return [];
      const findings = this.#findings({ ...this.#judge(types), message }, types, holder);
      const empty = this.#ofEmpty(values, types, holder);
      return findings.map((each) => ({
        ...each,
        origin,
        documents: each.documents ?? empty.documents,
        readers: each.readers || empty.readers,
      }));
    }
    const verdict = memo(
      memo(this.#verdicts, old.type, () => new Map<Datatype, Verdict>()),
      now.type,
      () => this.#judge(declared),
    );
    // A type that has changed is one change. A declaration that has taken another type is one of its own.
    const isOfType =
      old.type.name === now.type.name || (old.type.name !== undefined && this.#isGone(old.type.name));
    const prefix = isOfType && old.type.name ? `in the type ${old.type.name}, ` : "";
    const ofTypes = this.#findings(verdict, declared, holder).map((each) => ({
      ...each,
      origin: prefix ? verdict : origin,
      message: prefix + each.message,
    }));
    return [
      ...ofTypes,
      ...presets.map((message) => ({ path, origin, message, ...this.#ofEmpty(values, declared, holder) })),
    ];
  }

  #judge(types: Pair<CompiledType>): Verdict {
    const message = differences(types, this.#mover("old", types.old)).join("; ");
    const loses = (side: Side): boolean =>
      message !== "" && !fits(types[side], types[other(side)], this.#mover(side, types[side]));
    return { message, narrows: loses("old"), widens: loses("new") };
  }

  #findings({ message, narrows, widens }: Verdict, types: Pair<CompiledType>, holder: Holder): Finding[] {
    const edit: Edit = (draft, editor) => {
      const text = counterexample(types.old, types.new, this.#mover("old", types.old), holder.local);
      return text !== undefined && holder.set(text)(draft, editor);
    };
    // A reference may be well spelled, and still lead nowhere.
    const dangling = (types.new.item ?? types.new).builtin === "IDREF" ? [holder.set("nowhere")] : [];
    const documents = narrows ? suspect(holder.site, edit, ...dangling) : undefined;
    return message ? [{ path: holder.path, message, documents, readers: widens }] : [];
  }

  /** A default makes an empty element valid, whatever its type. */
  #ofEmpty(
    values: Pair<Value>,
    types: Pair<CompiledType>,
    holder: Holder,
  ): Pick<Finding, "documents"> & { readers: boolean } {
    const loses = (side: Side): boolean =>
      holder.isElement &&
      values[side].preset !== undefined &&
      values[other(side)].preset === undefined &&
      !admits(types[other(side)], "");
    return {
      documents: loses("old") ? suspect(holder.site, holder.set("")) : undefined,
      readers: loses("new"),
    };
  }

  #describePresets(values: Pair<Value>): string[] {
    const spell = (side: Side, literal: string | undefined): string | undefined =>
      literal === undefined
        ? undefined
        : quote(side === "old" ? this.#mover(side, compiled(values.old.type))(literal) : literal);
    const fixed = both((side) => spell(side, values[side].fixed));
    const defaults = both((side) =>
      spell(side, values[side].fixed === undefined ? values[side].preset : undefined),
    );
    return [
      ...(fixed.old === fixed.new ? [] : [isNow("the fixed value", fixed)]),
      ...(defaults.old === defaults.new ? [] : [isNow("the default", defaults)]),
    ];
  }

  #isGone(typeName: string): boolean {
    return !typeName.startsWith("xs:") && !this.#newTypes.has(typeName);
  }

  #mover(from: Side, { qualified }: CompiledType): Move {
    return (literal) => (qualified ? this.#namespaces.literal(from, literal) : literal);
  }
}

/** A fixed value is an enumeration of one. */
function narrowed({ type, fixed }: Value): CompiledType {
  return compiled(fixed === undefined ? type : restrict(type, { enumeration: [fixed] }));
}
