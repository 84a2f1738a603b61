/** The door for the generator, which drafts documents that show one thing, where `sample` drafts any valid one. */
export { meetAssertions } from "./assertions.js";
export { type Draft, type Form, nodeOf, slotsOf, subtree } from "./draft.js";
export { Drafter } from "./drafter.js";
export { Edits } from "./edits.js";
export { meetIdentity } from "./identity/index.js";
export { select, supply } from "./identity/paths.js";
export { Random } from "./random.js";
export { OTHER_NAMESPACE, Sizes, smallest } from "./sizes.js";
export { findLiteral, isValid } from "./values/index.js";
export { wordsOf } from "./values/text.js";
