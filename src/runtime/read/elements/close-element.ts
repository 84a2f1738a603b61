/** What an end tag settles: that nothing is missing, and the element's value. */
import { describeNotFixed, quote } from "../../base/error.js";
import type { Owner } from "../../base/records.js";
import { admitsKindOf } from "../../datatypes/representations/admits-kind.js";
import { type Datatype, ValueError } from "../../datatypes/datatype.js";
import { parseLiteral, respell } from "../../datatypes/index.js";
import { ComplexType, textTypeOf } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import { XSI } from "../../xml/namespaces.js";
import { keepPrefixes } from "./attributes.js";
import { reportMissing, reportSkipped } from "./children.js";
import { applyDefaults, stillRequired } from "./defaults.js";
import type { Frame } from "./frame.js";
import type { Reading } from "../reading.js";
import { checkReordered } from "../lenient/reorder.js";
import { storeText, tieItems } from "./store.js";
import { NO_VALUE, readValue, tryParse } from "./values.js";

export function closeText(reading: Reading, frame: Frame, element: Element): unknown {
  const type = frame.simple as Datatype;
  const { text } = frame;
  const value =
    text === "" && element.preset !== undefined
      ? presetValue(reading, type, element, element.preset)
      : readValue(reading, type, text, element.fixed, undefined, mayBeBlank(frame, element));
  return value === NO_VALUE ? blankValue(frame) : closeWith(reading, frame, element, value);
}

/** The value of an element whose text means `value`. */
export function closeWith(reading: Reading, frame: Frame, element: Element, value: unknown): unknown {
  const type = frame.simple as Datatype;
  const { value: owner, complex } = frame;
  if (owner !== undefined && complex !== undefined) {
    owner[complex.textKey] = value;
    return owner;
  }
  const declared = element.type;
  const isRetyped = declared !== type && !(declared instanceof ComplexType);
  return isRetyped ? asDeclared(reading, frame, declared, type, value) : value;
}

/** A default suits the declared type, but need not suit the one that `xsi:type` names (cvc-elt 5.1.1). */
function presetValue(reading: Reading, type: Datatype, { type: declared }: Element, preset: string): unknown {
  try {
    const isRetyped = type !== textTypeOf(declared);
    return parseLiteral(type, preset, isRetyped, reading.timeZone);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    reading.repair("values", "value", {
      ...error.finding,
      text: `its default does not suit its xsi:type: ${error.finding.text}`,
    });
    return "";
  }
}

/** A value of the type that `xsi:type` names, in the representation that the member is typed with. */
function asDeclared(
  reading: Reading,
  frame: Frame,
  declared: Datatype,
  actual: Datatype,
  value: unknown,
): unknown {
  if (admitsKindOf(declared, actual)) return value;
  const text = actual.normalize(frame.text || (frame.element?.preset ?? ""));
  // What is wrong with the text has been reported, against the narrower type.
  const spelled = tryParse(reading, actual, respell(actual, text) ?? text, false)?.text;
  if (spelled === undefined) return value;
  (frame.kept ??= {}).text = spelled;
  if (mayHoldNames(actual)) keepPrefixes(reading, frame, spelled, true);
  return tryParse(reading, declared, spelled, false)?.value ?? value;
}

function mayHoldNames({ kind, item, members }: Datatype): boolean {
  return kind === "qname" || (item ? mayHoldNames(item) : (members?.some(mayHoldNames) ?? false));
}

export function closeChildren(reading: Reading, frame: Frame, element: Element): unknown {
  const type = frame.complex as ComplexType;
  const value = frame.value as Owner;
  if (frame.suspicion) reportSkipped(reading, frame, frame.suspicion);
  if (frame.disorder) {
    checkReordered(reading, frame, type, frame.disorder);
  } else if (!frame.state.accepting) {
    reportMissing(
      reading,
      frame,
      stillRequired(reading, frame, frame.state.outstanding),
      ` in ${reading.describe(frame)}`,
    );
  }
  if (element.preset !== undefined && type.mixed && takesPreset(reading, frame, element)) {
    storeText(frame, type.mixed, element.preset);
  }
  if (reading.options.defaults === "apply") applyDefaults(value, type.layout, reading.timeZone);
  if (type.mixed) value[type.mixed.key] ??= [];
  if (frame.hasTies) tieItems(value, type.layout, type.mixed !== undefined);
  return value;
}

/** Checks mixed content against a fixed value, and says whether it is empty and so means the preset (cvc-elt 5). */
export function takesPreset(
  reading: Reading,
  { text, hasChildren }: Frame,
  { fixed, preset }: Element,
): boolean {
  if (text === "" && !hasChildren) return Boolean(preset);
  if (fixed !== undefined && (hasChildren || text !== fixed)) {
    reading.repair(
      "values",
      "value",
      hasChildren
        ? {
            text: `content with elements is not the fixed value ${quote(fixed)}`,
            constraint: "fixed",
            expected: fixed,
          }
        : describeNotFixed(text, fixed),
    );
  }
  return false;
}

/** Whether the `empty` repair has a value to give that loses nothing. */
function mayBeBlank(frame: Frame, element: Element): boolean {
  return !frame.hasChildren && (mayBeNil(frame, element) || mayBeAbsent(frame));
}

/** An `xsi:nil` that was kept as text leaves no room for another. */
function mayBeNil({ kept }: Frame, { nillable, fixed }: Element): boolean {
  const hasNil = kept?.attributes?.some(({ namespace, local }) => namespace === XSI && local === "nil");
  return nillable && fixed === undefined && !hasNil;
}

function mayBeAbsent({ step, hasAttributes, kept }: Frame): boolean {
  return step?.leaf.min === 0 && !hasAttributes && kept === undefined;
}

function blankValue(frame: Frame): unknown {
  if (mayBeAbsent(frame)) return NO_VALUE;
  frame.value = { $nil: true, ...frame.value };
  return nilValue(frame);
}

export function nilValue(frame: Frame): unknown {
  return frame.hasAttributes ? frame.value : null;
}
