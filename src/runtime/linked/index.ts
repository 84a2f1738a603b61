/** The door to this floor: what code outside the runtime may use of it. */
export type { AttributeField } from "./attributes.js";
export { attributeFieldsOf, ComplexType, textTypeOf } from "./complex-type.js";
export { advance, type ContentModel, type Progress, type State, type Step } from "./content/automaton.js";
export { describeRequirement, describeWildcard, requirements } from "./content/describe.js";
export { type Count, countIn, type ParticleTest } from "./content/counts.js";
export { ANY_LABEL } from "./content/layout.js";
export { allowsNamespace, type Particle } from "./content/particle.js";
export { Element } from "./element.js";
export type { Features } from "./features.js";
export { Linker } from "./linker.js";
export { Name } from "./names.js";
export { type NameTest, parsePaths, passes, type Path } from "./paths.js";
export { elementOf, linkerOf } from "./schema.js";
