/** Simple values: the text of elements and attributes. */
import { describeNotFixed, type Finding, type Place } from "../../base/error.js";
import { type Datatype, unlessRefused } from "../../datatypes/datatype.js";
import { compiled, equalsLiteral, Refusal, respell } from "../../datatypes/index.js";
import { OTHER_VERSION } from "../lenient/near-names.js";
import type { Reading } from "../reading.js";

/** What the `empty` repair makes of a blank that the type has no value for. */
export const NO_VALUE: unique symbol = Symbol("no value");

/**
 * `attribute` names the place; `mayBeBlank` says whether absent or nil could stand in for the value.
 * Under the `values` repair, the result may be the text itself.
 */
export function readValue(
  reading: Reading,
  type: Datatype,
  text: string,
  fixed: string | undefined,
  attribute: string | undefined,
  mayBeBlank: boolean,
): unknown {
  let value = compiled(type).binding.read(text, reading);
  let spelling = text;
  if (value instanceof Refusal) {
    const repaired = repairValue(reading, type, text, value, attribute, mayBeBlank);
    if (repaired === undefined) return text;
    if (repaired === NO_VALUE) return NO_VALUE;
    ({ value, text: spelling } = repaired);
  }
  return fixed === undefined || checkFixed(reading, type, spelling, fixed, attribute) ? value : text;
}

/** Says whether the text means the fixed value, after a repair if it does not. */
function checkFixed(
  reading: Reading,
  type: Datatype,
  text: string,
  fixed: string,
  attribute: string | undefined,
): boolean {
  if (unlessRefused(() => equalsLiteral(type, text, reading, fixed))) return true;
  reading.repair("values", "value", describeNotFixed(text, fixed), () => reading.placeOfValue(attribute));
  return false;
}

const GENTLEST_FIRST = ["empty", "spelling", "facets", "values"] as const;

/** Makes the gentlest repair that is allowed. The last resort, `values`, has no outcome. */
function repairValue(
  reading: Reading,
  type: Datatype,
  text: string,
  refusal: Refusal,
  attribute: string | undefined,
  mayBeBlank: boolean,
): { value: unknown; text: string } | typeof NO_VALUE | undefined {
  const place = (): Place => reading.placeOfValue(attribute);
  if (refusal.fault === "limit") reading.fail("limit", refusal.find(), place());

  const unchecked = tryParse(reading, type, text, false);
  // A blank that only a facet refuses is a value, which is better kept than read as absent.
  const isKept = unchecked !== undefined && reading.allows("facets");
  // A spelling takes time to find, and is of no use where only the facets are let go.
  const respelled =
    unchecked && reading.accepts("facets") && !reading.accepts("spelling") ? undefined : respell(type, text);
  const outcomes = {
    empty: mayBeBlank && isBlank(text) && !isKept ? NO_VALUE : undefined,
    spelling: respelled === undefined ? undefined : tryParse(reading, type, respelled, true),
    facets: unchecked,
    values: undefined,
  } as const;
  const mends = (each: keyof typeof outcomes): boolean => each === "values" || outcomes[each] !== undefined;
  const repair =
    GENTLEST_FIRST.find((each) => mends(each) && reading.accepts(each)) ??
    GENTLEST_FIRST.find(mends) ??
    "values";
  const isDisplaced =
    attribute === undefined && reading.top.mode === "text" && reading.top.hasChildren && isBlank(text);
  reading.repair(
    repair,
    "value",
    () => (isDisplaced ? describeDisplaced(reading, type) : refusal.find()),
    place,
  );
  return outcomes[repair];
}

/** A newer version of a standard often gives children to an element that held a code. */
function describeDisplaced({ top, frames, depth }: Reading, { name, builtin }: Datatype): Finding {
  // The frame below the current one is still that of its last child.
  const found = frames[depth + 1]?.name.local;
  const text = `<${top.name.local}> holds the element <${found}> where text was expected: ${OTHER_VERSION}`;
  return { text, constraint: "type", expected: name ?? `xs:${builtin}`, found };
}

export function tryParse(
  reading: Reading,
  type: Datatype,
  text: string,
  facets: boolean,
): { value: unknown; text: string } | undefined {
  const resolve = (prefix: string): string | undefined => reading.resolve(prefix);
  const context = { resolve, digits: reading.digits, timeZone: reading.timeZone, facets };
  const value = compiled(type).binding.read(text, context);
  return value instanceof Refusal ? undefined : { value, text };
}

/** Whether text is nothing but XML's white space. */
export function isBlank(text: string): boolean {
  // XML admits no other character at or below the space.
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x20) return false;
  return true;
}
