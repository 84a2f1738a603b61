import { ts } from "ts-morph";
import { annotationOf, type Remarks, remarksOn } from "./annotations.js";
import { scalarOf } from "./constants.js";
import { fail, nameNodeOf } from "./places.js";
import { isBuiltIn, type Source } from "./program.js";
import { type Slot, slotOf } from "./shapes.js";
import type { AnnotationName, Options, Scalar } from "./vocabulary.js";

export type Role = "element" | "attribute" | "id" | "ref" | "text" | "anyElement" | "anyAttribute" | "parent";

/** A public field, with all that its annotations say. */
export interface Field extends Slot, Remarks {
  readonly key: string;
  /** For messages: `Order.total`. */
  readonly label: string;
  readonly node: ts.Node;
  readonly role: Role;
  /** The options of all its annotations together. */
  readonly options: Options;
  /** Its initial value, if that is a literal. */
  readonly initial: Scalar | undefined;
}

const ROLES: Partial<Record<AnnotationName, Role>> = {
  XmlAttribute: "attribute",
  XmlId: "id",
  XmlRef: "ref",
  XmlText: "text",
  XmlAnyElement: "anyElement",
  XmlAnyAttribute: "anyAttribute",
  XmlParent: "parent",
};

/** The field that a property is, if it is one. `owner` is what to blame where it has no declaration. */
export function fieldOf(
  source: Source,
  property: ts.Symbol,
  owner: { name: string; node: ts.Node },
): Field | undefined {
  const declarations = property.declarations ?? [];
  const [declaration] = declarations;
  if (declaration && isBuiltIn(declaration.getSourceFile())) return undefined;
  const remarks = remarksOn(source, declarations, "field");
  if (annotationOf(remarks, "XmlIgnore")) return undefined;

  const label = `${owner.name}.${property.name}`;
  const obstacle = declaration && obstacleOf(property, declaration);
  if (obstacle) {
    const [first] = remarks.annotations;
    return first && fail(first.node, `${label} ${obstacle}, or remove ${first.name}`);
  }

  const { checker } = source;
  const initializer =
    declaration && "initializer" in declaration
      ? (declaration.initializer as ts.Expression | undefined)
      : undefined;
  const written =
    declaration && "type" in declaration ? (declaration.type as ts.Node | undefined) : undefined;
  const slot = slotOf(source, checker.getTypeOfSymbol(property), written ?? initializer);
  return {
    ...slot,
    ...remarks,
    ...combine(label, remarks),
    optional: slot.optional || Boolean(property.flags & ts.SymbolFlags.Optional),
    key: property.name,
    label,
    node: declaration ? nameNodeOf(declaration) : owner.node,
    initial: initializer && scalarOf(source, initializer),
  };
}

/** Why a property is not data that a reader could set. */
function obstacleOf({ flags, escapedName }: ts.Symbol, declaration: ts.Declaration): string | undefined {
  const modifiers = ts.getCombinedModifierFlags(declaration);
  // The checker's own names for `#private` and symbol keys begin so.
  if (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || /^__[#@]/.test(String(escapedName))) {
    return "is not public: make it so";
  }
  if (modifiers & ts.ModifierFlags.Static) return "is static: make it a field of the instance";
  if (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration))
    return "is a method: make it a field";
  const accessors = flags & ts.SymbolFlags.Accessor;
  if (accessors && accessors !== Number(ts.SymbolFlags.Accessor)) {
    return "needs both a getter and a setter to be read and written: add the other";
  }
  return undefined;
}

/** The annotations that may stand on one field. Beside `XmlArray` or `XmlMap`, the others describe the items. */
const COMPANIONS: readonly (readonly AnnotationName[])[] = [
  ["XmlElement", "XmlArray", "XmlChoice"],
  ["XmlElement", "XmlMap"],
  ["XmlAttribute", "XmlId"],
  ["XmlAttribute", "XmlRef"],
];

function combine(label: string, { annotations }: Remarks): Pick<Field, "role" | "options"> {
  let role: Role = "element";
  let options: Options = {};
  for (const [index, { name, node, options: added }] of annotations.entries()) {
    const names = annotations.slice(0, index + 1).map((annotation) => annotation.name);
    if (index > 0 && !COMPANIONS.some((group) => names.every((each) => group.includes(each))))
      fail(node, `${label} cannot be both ${names.join(" and ")}: keep one`);
    const twice = Object.keys(added).find((option) => option in options);
    if (twice) fail(node, `${label} has ${twice} in both ${names.join(" and ")}: keep one`);
    if (role === "element" || role === "attribute") role = ROLES[name] ?? role;
    options = { ...options, ...added };
  }
  return { role, options };
}
