/** What classes and interfaces that a user wrote need, and generated ones do not. */
import type { OwnClassLinker } from "../../linked/features.js";
import type { OwnClassReader } from "../../read/features.js";
import type { OwnClassWriter } from "../../write/features.js";
import { copyJson } from "./json.js";
import { link } from "./link.js";
import { RecordReader } from "./read/objects.js";
import { RecordWriter } from "./write/objects.js";

export const ownClasses: OwnClassLinker & OwnClassReader & OwnClassWriter = {
  link,
  copyJson,
  reader: (reading) => new RecordReader(reading),
  writer: (writing) => new RecordWriter(writing),
};
