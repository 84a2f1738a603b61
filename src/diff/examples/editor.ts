/** The changes that make a drafted element show a break. What they set stays when keys are put right afterwards. */
import type { QName } from "../../runtime/core.js";
import {
  attributeFieldsOf,
  ComplexType,
  type Element,
  Name,
  type ParticleTest,
} from "../../runtime/linked/index.js";
import type { IdentityDef } from "../../runtime/table/index.js";
import { expandedName, XSI } from "../../runtime/xml/index.js";
import {
  type Draft,
  type Drafter,
  Edits,
  findLiteral,
  isValid,
  select,
  slotsOf,
  subtree,
  supply,
} from "../../sample/drafting.js";
import { Children } from "./children.js";

export class Editor {
  readonly #drafter: Drafter;

  constructor(drafter: Drafter) {
    this.#drafter = drafter;
  }

  /** Starts its children anew. An element of a simple type has none to change. */
  children(draft: Draft, avoids?: ParticleTest): Children {
    const { linker } = this.#drafter.sizes;
    const bare = (): Draft => ({
      ...draft,
      type: new ComplexType(linker, "xs:anySimpleType", { complex: "simple" }),
    });
    return new Children(this.#drafter, draft.type instanceof ComplexType ? draft : bare(), avoids);
  }

  setText(draft: Draft, literal: string): void {
    const type = draft.text?.type ?? this.#drafter.sizes.linker.simpleType("xs:string");
    draft.text = { owner: draft, attribute: undefined, name: draft.name, type, literal, isFixed: true };
  }

  /** Sees to it that it has some text. */
  addText(draft: Draft): void {
    const { text, name } = draft;
    if (!text) this.setText(draft, "text");
    else if (text.literal === "")
      text.literal = findLiteral(text.type, name.local, this.#drafter.random, Boolean) ?? "";
  }

  /** Without a text it gets any valid one. */
  setAttribute(draft: Draft, name: QName, text?: string): void {
    const { sizes, random } = this.#drafter;
    const { linker } = sizes;
    const attributes = attributeFieldsOf(draft.type);
    const attribute = attributes.find((each) => expandedName(each.name) === expandedName(name));
    const global = linker.table.attributes?.[linker.names.keyOf(name)];
    const type = attribute?.type ?? linker.simpleType(global?.type ?? "xs:string");
    const literal =
      text ?? (attribute ?? global)?.fixed ?? findLiteral(type, name.local, random, () => true) ?? "";
    this.removeAttribute(draft, name);
    draft.attributes.push({
      owner: draft,
      attribute,
      name: attribute?.name ?? new Name(name.namespace, name.local),
      type,
      literal,
      isFixed: text !== undefined,
    });
  }

  removeAttribute(draft: Draft, name: QName): void {
    draft.attributes = draft.attributes.filter((slot) => expandedName(slot.name) !== expandedName(name));
  }

  /** Even `xsi:nil="false"` needs a nillable element. */
  setNil(draft: Draft, isNil: boolean): void {
    if (isNil) Object.assign(draft, { text: undefined, children: [] });
    this.setAttribute(draft, { namespace: XSI, local: "nil" }, String(isNil));
  }

  /** Gives the children of a name an attribute that no declaration has. */
  spoil(parent: Draft, name: QName): void {
    for (const child of parent.children.filter((each) => expandedName(each.name) === expandedName(name)))
      this.setAttribute(child, { namespace: "", local: "undeclared" }, "");
  }

  /** Gives the children that a wildcard took an `xsi:type` that their text is not of, which only `skip` overlooks. */
  mistype(parent: Draft): void {
    const { leaves } = (parent.type as ComplexType).model;
    for (const child of parent.children)
      if (!leaves.some(({ elements }) => elements.has(child.name))) child.standIn = "xs:int";
  }

  /** Drafts it again with other values, as one of its type alternatives if that is given. */
  redraft(draft: Draft, members: "required" | "all", variant?: Element): boolean {
    const form = variant ? this.#drafter.sizes.formOf(variant) : draft;
    if (form.size === Infinity) return false;
    const content = this.#drafter.draft(form, draft.parent, members);
    Object.assign(draft, content);
    for (const child of draft.children) Object.assign(child, { parent: draft });
    return true;
  }

  /** Gives about half of the values in and below it one of some texts, where that is valid. */
  vary(draft: Draft, texts: readonly string[]): void {
    const { random } = this.#drafter;
    for (const slot of subtree(draft).flatMap(slotsOf)) {
      const valid = slot.isFixed ? [] : texts.filter((text) => isValid(slot.type, text));
      if (valid.length > 0 && random.between(0, 1) === 0) slot.literal = random.pick(valid);
    }
  }

  /**
   * Adds what a constraint of the new version selects, so that a reference dangles or a key lacks a field. With
   * `repeated` 1 that element occurs twice with all its fields, and with 2 its parent does.
   */
  strain(scope: Draft, { kind, selector, fields }: IdentityDef, repeated: 0 | 1 | 2): boolean {
    const edits = new Edits(this.#drafter);
    const [row] = supply(edits, scope, selector) ? select(edits, scope, selector) : [];
    if (!row || "owner" in row) return false;
    if (repeated > 0 || kind === "keyref") for (const field of fields) supply(edits, row, field);
    const twin = [undefined, row, row.parent][repeated];
    twin?.parent?.children.splice(twin.parent.children.indexOf(twin), 0, twin);
    return true;
  }
}
