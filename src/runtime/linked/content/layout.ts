import { intern, type Owner } from "../../base/records.js";
import type { Element } from "../element.js";
import type { AnyClass } from "../linker.js";
import type { Flat } from "./flat.js";
import type { Particle } from "./particle.js";

/** A member that holds child elements. */
export class Field {
  readonly key: string;
  /** Its place in the order of writing. */
  index = 0;
  readonly many: boolean;
  /** It holds `{ name, value }` entries. */
  readonly tagged: boolean;
  readonly qualified: readonly string[] | undefined;
  readonly emptyIfAbsent: boolean;
  /** If it holds the rounds of a repeating sequence, the members of one round. */
  group: Layout | undefined;
  /** The elements and wildcards whose children it holds. */
  readonly leaves: Particle[] = [];
  /** The one element of a member that is neither tagged nor a wildcard. */
  element: Element | undefined;
  /** That of its layout. */
  flat: Flat | undefined;
  #choices: Map<string, Element> | undefined;

  constructor(
    key: string,
    shape: { many?: boolean; tagged?: boolean; qualified?: readonly string[]; emptyIfAbsent?: boolean },
  ) {
    this.key = intern(key);
    this.many = shape.many ?? false;
    this.tagged = shape.tagged ?? false;
    this.qualified = shape.qualified;
    this.emptyIfAbsent = shape.emptyIfAbsent ?? false;
  }

  /** The elements of a tagged member, by the `name` of their entries. */
  get elementsByLabel(): ReadonlyMap<string, Element> {
    return (this.#choices ??= new Map(
      this.leaves
        .flatMap((leaf) => [...leaf.elements.values()])
        .map((element) => [element.name.label(this.qualified), element]),
    ));
  }
}

/** The `name` of an entry that holds what a wildcard matched. */
export const ANY_LABEL = "#any";

/** The content members of one class, in the order of writing. */
export class Layout {
  readonly fields: Field[] = [];
  readonly byKey = new Map<string, Field>();
  readonly prototype: object;
  /** The writer's cache of the sets of members that values have had. */
  shapes: unknown;
  /** Makes an instance of a user's class, whose field initialisers have to run. */
  construct: (() => Owner) | undefined;
  /** Set if the children of its members may alternate. */
  flat: Flat | undefined;
  readonly #Instance: new () => Owner;

  constructor(boundClass: AnyClass | undefined) {
    this.prototype = boundClass?.prototype ?? Object.prototype;
    this.#Instance = blankConstructor(this.prototype);
  }

  add(field: Field): Field {
    field.index = this.fields.push(field) - 1;
    this.byKey.set(field.key, field);
    return field;
  }

  /** Rearranges the last members, which are these. */
  reorder(keys: readonly string[]): void {
    const moved = keys.flatMap((key) => this.byKey.get(key) ?? []);
    this.fields.length -= moved.length;
    for (const field of moved) field.index = this.fields.push(field) - 1;
  }

  create(): Owner {
    return this.construct === undefined ? new this.#Instance() : this.construct();
  }
}

/** As `Object.create`, but the engine learns how many members such instances get, and makes room for them at once. */
function blankConstructor(prototype: object): new () => Owner {
  return Object.assign(function () {}, { prototype }) as unknown as new () => Owner;
}
