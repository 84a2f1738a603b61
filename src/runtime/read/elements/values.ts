/** Simple values: the text of elements and attributes. */
import { describeNotFixed, type Place } from "../../base/error.js";
import { type Datatype, unlessRefused, ValueError } from "../../datatypes/datatype.js";
import { equalsLiteral, respell } from "../../datatypes/index.js";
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
  let value: unknown;
  let spelling = text;
  try {
    value = type.parse(text, reading);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const repaired = repairValue(reading, type, text, error, attribute, mayBeBlank);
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
  reading.repair("values", "value", describeNotFixed(text, fixed), () => reading.place(attribute));
  return false;
}

/** Makes the gentlest repair that is allowed. The last resort, `values`, has no outcome. */
function repairValue(
  reading: Reading,
  type: Datatype,
  text: string,
  { fault, finding }: ValueError,
  attribute: string | undefined,
  mayBeBlank: boolean,
): { value: unknown; text: string } | typeof NO_VALUE | undefined {
  const place = (): Place => reading.place(attribute);
  if (fault === "limit") reading.fail("limit", finding, place());

  const respelled = respell(type, text);
  const unchecked = tryParse(reading, type, text, false);
  // A blank that only a facet refuses is a value, which is better kept than read as absent.
  const isKept = unchecked !== undefined && reading.allows("facets");
  const outcomes = {
    empty: mayBeBlank && isBlank(text) && !isKept ? NO_VALUE : undefined,
    spelling: respelled === undefined ? undefined : tryParse(reading, type, respelled, true),
    facets: unchecked,
    values: undefined,
  } as const;
  const gentle = (["empty", "spelling", "facets"] as const).filter((repair) => outcomes[repair]);
  const repair = [...gentle, "values" as const].find((each) => reading.allows(each)) ?? gentle[0] ?? "values";
  reading.repair(repair, "value", finding, place);
  return outcomes[repair];
}

export function tryParse(
  reading: Reading,
  type: Datatype,
  text: string,
  facets: boolean,
): { value: unknown; text: string } | undefined {
  const resolve = (prefix: string): string | undefined => reading.resolve(prefix);
  const context = { resolve, digits: reading.digits, timeZone: reading.timeZone, facets };
  return unlessRefused(() => ({ value: type.parse(text, context), text }));
}

/** Whether text is nothing but XML's white space. */
export function isBlank(text: string): boolean {
  // XML admits no other character at or below the space.
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x20) return false;
  return true;
}
