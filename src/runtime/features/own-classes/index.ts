/** What classes and interfaces that a user wrote need, and generated ones do not. */
import type { OwnClassLinker } from "../../linked/features.js";
import type { OwnClassReader } from "../../read/features.js";
import type { OwnClassWriter } from "../../write/features.js";
import { withoutInitialised } from "./absent.js";
import { copyJson } from "./json.js";
import { link } from "./link.js";
import { openChild, storeChild } from "./read-children.js";
import { close, create, open } from "./read-objects.js";
import { settleReferences } from "./read-references.js";
import { writeItem } from "./write-items.js";
import { recordOf } from "./write-objects.js";

export const ownClasses: OwnClassLinker & OwnClassReader & OwnClassWriter = {
  link,
  copyJson,
  create,
  open,
  openChild,
  storeChild,
  close,
  withoutInitialised,
  settleReferences,
  recordOf,
  writeItem,
};
