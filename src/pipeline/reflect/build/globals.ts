import type { ts } from "ts-morph";
import { displayPath } from "../../../support/diagnostics.js";
import type { AttributeDeclaration, ElementDeclaration, Particle, Type } from "../../schema/components.js";
import { fail, positionOf } from "../source/places.js";
import type { Context } from "./context.js";

/** Declares a global element or attribute, or gives the one that is declared alike already. */
export function declareGlobal<Declaration extends ElementDeclaration | AttributeDeclaration>(
  context: Context,
  globals: Map<string, Declaration>,
  declaration: Declaration,
  node: ts.Node,
): Declaration {
  const { namespace, name } = declaration;
  const key = `{${namespace}}${name}`;
  const known = globals.get(key);
  if (!known) {
    const global = { ...declaration, global: true, at: positionOf(node) };
    globals.set(key, global);
    return global;
  }
  if (signatureOf(context, known) === signatureOf(context, declaration)) return known;
  const place = known.at ? ` at ${displayPath(known.at.file)}:${known.at.line}` : "";
  return fail(
    node,
    `"${name}"${namespace && ` in ${namespace}`} is declared differently${place}, and XSD allows one global declaration of a name: make the two alike, or rename one`,
  );
}

/** Elements are in the namespace of their type. One in another is a reference, since a file has one target. */
export function referIfForeign(context: Context, particle: Particle, home: string, node: ts.Node): void {
  const { term } = particle;
  if (term.kind === "choice") for (const each of term.particles) referIfForeign(context, each, home, node);
  if (term.kind !== "element" || term.namespace === "" || term.namespace === home) return;
  const { documentation, ...declaration } = term;
  Object.assign(particle, {
    documentation,
    term: declareGlobal(context, context.elements, declaration, node),
  });
}

/** The same text for components that say the same. A named type stands for itself by its place among them all. */
export function signatureOf(
  { named, conversions, maps, wrappers }: Context,
  declaration: Partial<ElementDeclaration | AttributeDeclaration>,
): string {
  return JSON.stringify({ ...declaration, global: true }, (key, value: unknown) => {
    if (key === "at" || key === "documentation") return undefined;
    if (typeof value === "bigint") return String(value);
    if (!isType(value)) return value;
    if (value.name !== undefined) return [value.name, named.findIndex(({ type }) => type === value)];
    const binding =
      value.kind === "complex" ? (maps.get(value) ?? wrappers.get(value)) : conversions.get(value);
    return { ...value, binding };
  });
}

function isType(value: unknown): value is Type {
  const kind = typeof value === "object" && value !== null && "kind" in value && value.kind;
  return ["builtin", "restriction", "list", "union", "complex"].some((each) => each === kind);
}
