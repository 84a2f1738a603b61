/** Shows the observers what the reader reads. */
import { type Members, XmlError } from "../base/error.js";
import type { Assessment } from "../observe/observer.js";
import { Observers } from "../observe/observers.js";
import { isAdvice } from "../observe/rules.js";
import { placeOf, type Site } from "../observe/site.js";
import type { StartTag } from "../xml/events.js";
import type { Frame } from "./elements/frame.js";
import type { Reading } from "./reading.js";

export function observersOf(reading: Reading): Observers {
  return new Observers(reading.options, {
    linker: reading.linker,
    scope: reading,
    lacksEntity: (name) => reading.scope.lacksUnparsedEntity?.(name) === true,
    report(code, what, site, attribute) {
      const error = new XmlError(code, what, placeOf(site, attribute));
      if (reading.collector) reading.collector(error);
      else if (!isAdvice(error)) throw error;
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
  const site: Site = {
    parent: isRoot ? envelopeOf(reading) : observers.site,
    name: element && (isRoot || step?.element) ? element.name : frame.name,
    index,
    line,
    column,
    members: isRoot ? [] : isInNode ? undefined : membersTo(parent, frame),
    complex: isInNode || frame.asNode ? undefined : complex,
  };
  observers.open(tag, site, assessmentOf(frame));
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

/** From a parent's value to a child's. Missing where the child's name and index do not tell. */
function membersTo({ complex }: Frame, { step, index }: Frame): Members | undefined {
  if (!step || step.field.tagged || step.groups.length > 0 || complex?.map) return undefined;
  const { key, many } = step.field;
  return [...(complex?.shape === "array" ? [] : [key]), ...(many ? [Math.max(index - 1, 0)] : [])];
}
