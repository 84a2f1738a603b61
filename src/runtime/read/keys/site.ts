import type { Place } from "../../base/error.js";
import type { QName } from "../../xml/node.js";

/** Where an element stood. Millions may be remembered, so they share their ancestors and spell no path until asked. */
export interface Site {
  readonly parent: Site | undefined;
  readonly name: QName;
  /** Its number among the siblings of its name, or 0. */
  readonly index: number;
  readonly line: number;
  readonly column: number;
}

/** Hears of a broken rule, at an element or one of its attributes. */
export type Report = (reason: string, site: Site, attribute?: string) => void;

export function placeOf(site: Site, attribute?: string): Place {
  let path = attribute === undefined ? "" : `/@${attribute}`;
  for (let at: Site | undefined = site; at; at = at.parent)
    path = `/${at.name.local}${at.index > 0 ? `[${at.index}]` : ""}${path}`;
  return { path, line: site.line, column: site.column };
}

export function describeSite(site: Site): string {
  return `${placeOf(site).path}${site.line > 0 ? ` (${site.line}:${site.column})` : ""}`;
}
