import type { Model, Root } from "../pipeline/model/model.js";
import type { Schema } from "../runtime/core.js";

/** One of the two schemas, ready to be compared. */
export interface Version {
  readonly model: Model;
  /** Its table, linked as generated code would link it. */
  readonly schema: Schema;
  /** The elements that documents are likely to start with, or those that the user named. */
  readonly mainRoots: readonly Root[];
  /** The other global elements. They are compared last, so that paths start where documents do. */
  readonly otherRoots: readonly Root[];
}
