import type { Xsd11Linker } from "../../linked/xsd11-shapes.js";
import type { Xsd11Reader } from "../../read/features.js";
import type { Xsd11Writer } from "../../write/features.js";
import { linkExclusions } from "./exclusions.js";
import { openContentOf, writeOpenContent } from "./open-content.js";
import { checkRequiredXsi, checkWildcardChild, selectOnReading } from "./reading.js";
import { keepSpellings, keptSpelling } from "./spellings.js";
import { TypeTable } from "./type-table.js";
import { enclosingOf, selectOnWriting } from "./writing.js";

/** What only a table of XSD 1.1 needs. */
export const xsd11: Xsd11Linker & Xsd11Reader & Xsd11Writer = {
  alternativesOf: (linker, element) => new TypeTable(linker, element),
  openContentOf,
  link: linkExclusions,
  selectOnReading,
  keepSpellings,
  keptSpelling,
  checkRequiredXsi,
  checkWildcardChild,
  enclosingOf,
  selectOnWriting,
  writeOpenContent,
};
