/** Shows the observers what the reader reads. */
import { issueOf, XmlError } from "../base/error.js";
import type { Assessment } from "../observe/observer.js";
import { Observers } from "../observe/observers.js";
import { isAdvice } from "../observe/rules.js";
import { placeOf, type Site } from "../observe/site.js";
import type { StartTag } from "../xml/events.js";
import type { Frame } from "./elements/frame.js";
import { membersOfChild } from "./members.js";
import type { Reading } from "./reading.js";

export function observersOf(reading: Reading): Observers {
  return new Observers(reading.options, {
    linker: reading.linker,
    scope: reading,
    lacksEntity: (name) => reading.scope.lacksUnparsedEntity?.(name) === true,
    report(code, what, site, attribute) {
      const fault = issueOf(code, what, placeOf(site, attribute));
      if (reading.collector) reading.collector(fault);
      else if (!isAdvice(fault)) throw new XmlError(code, fault, fault);
    },
  });
}

/** To be called once the element's attributes are read. `isInNode` says that its parent is read as an `XmlNode`. */
export function observeOpening(
  reading: Reading,
  observers: Observers,
  tag: StartTag,
  isInNode: boolean,
): void {
  const { frames, depth, top: frame } = reading;
  const parent = frames[depth - 1] as Frame;
  const { element, step, index, line, column, complex } = frame;
  const isRoot = parent.mode === "outside";
  // The element of a map's entry is a stand-in, but its step has the declaration.
  const declaration = isRoot ? element : element && step?.element;
  const site: Site = {
    parent: isRoot ? envelopeOf(reading) : observers.site,
    name: declaration?.name ?? frame.name,
    index,
    line,
    column,
    // An array that grew has room to spare, and keys may hold millions of these.
    members: isRoot ? [] : isInNode ? undefined : membersOfChild(reading, depth)?.slice(),
    complex: isInNode || frame.asNode ? undefined : complex,
  };
  // The prefixes that an envelope declares are in scope in the root too.
  const declared = isRoot && reading.options.within && reading.scope.declarations?.();
  observers.open(declared ? { ...tag, declared } : tag, site, assessmentOf(frame));
}

export function assessmentOf({ element, complex, simple, mode }: Frame): Assessment {
  return { element, complex, simple, isNil: mode === "nil" };
}

/** The elements around the root, which belong to its path. */
function envelopeOf({ frames, depth }: Reading): Site | undefined {
  let parent: Site | undefined;
  for (const { name, index, line, column } of frames.slice(1, depth))
    parent = { parent, name, index, line, column, members: [], complex: undefined };
  return parent;
}
