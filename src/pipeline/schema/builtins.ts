import type { BuiltinName } from "../../runtime/datatypes/index.js";
import { XS } from "../../runtime/xml/index.js";
import type { BuiltinType, ComplexType, Wildcard } from "./components.js";

const anything: Wildcard = { kind: "wildcard", namespaces: [], negated: true, process: "lax" };

/** The ur-type (part 1, section 3.4.7). */
export const anyType: ComplexType = {
  kind: "complex",
  namespace: XS,
  name: "anyType",
  derivation: "restriction",
  abstract: false,
  block: [],
  mixed: true,
  particle: {
    min: 1,
    max: 1,
    term: { kind: "sequence", namespace: XS, particles: [{ min: 0, max: Infinity, term: anything }] },
  },
  attributes: [],
  attributeWildcard: anything,
};

const builtins = new Map<BuiltinName, BuiltinType>();

/** The one component that stands for a built-in simple type. */
export function builtin(name: BuiltinName): BuiltinType {
  let type = builtins.get(name);
  if (!type) builtins.set(name, (type = { kind: "builtin", namespace: XS, name }));
  return type;
}
