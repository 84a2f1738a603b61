/** The door to this floor: what code outside the runtime may use of it. */
export { ANY_LABEL } from "./content/layout.js";
export { allowsNamespace } from "./content/particle.js";
export type { Features } from "./features.js";
export { Name } from "./names.js";
