/** Compares what text two elements may hold: a simple value, any text among their children, or none. */
import { admits, compiled, type Datatype } from "../runtime/datatypes/index.js";
import { ComplexType, type Element, type Particle } from "../runtime/linked/index.js";
import { AS_IT_IS, both, type Edit, type Finding, type Pair, type Site, suspect } from "./change.js";
import type { Comparison } from "./comparison.js";
import { newHome } from "./renames.js";
import { tag } from "./wording.js";

/** For a value that has become elements, or the reverse. That is one change, and nothing below it is compared. */
export function compareKinds(site: Site, types: Pair<Datatype | ComplexType>): Finding | undefined {
  const hasValue = (type: Datatype | ComplexType): boolean =>
    !(type instanceof ComplexType) || type.text !== undefined;
  const childrenIn = (type: Datatype | ComplexType): readonly Particle[] =>
    type instanceof ComplexType && !type.mixed ? type.model.leaves : [];
  const shared = { path: site.path, namesMember: true, origin: site.element.def, readers: true };
  const name = tag(site.element.name.local);
  if (hasValue(types.old) && childrenIn(types.new).length > 0) {
    const home = newHome({ type: types.old }, types.new);
    const message = `${name} now holds elements in place of a value${home ? `, which probably moved to ${tag(home.local)}` : ""}`;
    return { ...shared, message, documents: suspect(site, withText) };
  }
  if (!hasValue(types.new) || childrenIn(types.old).length === 0) return undefined;
  const documents = suspect(site, (draft, editor) =>
    editor
      .children(draft)
      .add(() => true)
      .finish(),
  );
  return { ...shared, message: `${name} now holds a value in place of elements`, documents };
}

const withText: Edit = (draft, editor) => editor.addText(draft);

export function compareText(
  { linkers, values }: Comparison,
  site: Site,
  elements: Pair<Element>,
  types: Pair<Datatype | ComplexType>,
): Finding[] {
  const { path } = site;
  const texts = both((side) => {
    const type = types[side];
    if (!(type instanceof ComplexType)) return type;
    return type.text ?? (type.mixed ? linkers[side].simpleType("xs:string") : undefined);
  });
  const { local } = elements.new.name;
  if (texts.old && texts.new) {
    const declared = both((side) => ({
      type: texts[side] as Datatype,
      fixed: elements[side].fixed,
      preset: elements[side].preset,
    }));
    const isOfType = types.old instanceof ComplexType && declared.old.preset === declared.new.preset;
    const origin = isOfType ? types.old : elements.old.def;
    return values.compare(declared, {
      site,
      path,
      local,
      origin,
      isElement: true,
      set: (text) => (draft, editor) => editor.setText(draft, text),
    });
  }
  if (texts.old === texts.new) return [];
  const isMixed = [types.old, types.new].some((type) => type instanceof ComplexType && type.mixed);
  const message = `${tag(local)} ${texts.new ? "now holds" : "no longer holds"} text${isMixed ? " among its children" : ""}`;
  const origin = types.old instanceof ComplexType ? types.old : elements.old.def;
  if (texts.old) {
    return [
      { path, message, namesMember: true, origin, documents: suspect(site, withText), readers: !isMixed },
    ];
  }
  // An element without children is now one with an empty value.
  const takesEmpty = elements.new.preset !== undefined || admits(compiled(texts.new as Datatype), "");
  return [
    {
      path,
      message,
      namesMember: true,
      origin,
      documents: takesEmpty ? undefined : suspect(site, AS_IT_IS),
      readers: true,
    },
  ];
}
