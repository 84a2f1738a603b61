import type { Members, Place } from "../base/error.js";
import type { ComplexType } from "../linked/complex-type.js";
import { sameName } from "../xml/qname.js";
import type { QName } from "../xml/node.js";

/** Where an element stood. Millions may be remembered, so they share their ancestors and spell no path until asked. */
export interface Site {
  readonly parent: Site | undefined;
  readonly name: QName;
  /** Its number among the siblings of its name, or 0. */
  readonly index: number;
  /** 0 where there is no text. */
  readonly line: number;
  readonly column: number;
  /** What leads from its parent's value to its own. Missing if no member holds it. */
  readonly members: Members | undefined;
  /** Its type, if that is complex, which knows the members of its attributes. */
  readonly complex: ComplexType | undefined;
}

/** The place of an element or of one of its attributes, or else of the document. */
export function placeOf(site: Site | undefined, attribute?: QName): Place {
  if (!site) return { path: "/", members: [] };
  let path = attribute ? `/@${attribute.local}` : "";
  const field = attribute && site.complex?.attributes.find(({ name }) => sameName(name, attribute));
  let members: Members = field ? [field.key] : [];
  for (let at: Site | undefined = site; at; at = at.parent) {
    path = `/${at.name.local}${at.index > 0 ? `[${at.index}]` : ""}${path}`;
    members = at.members ? [...at.members, ...members] : [];
  }
  return { path, line: site.line, column: site.column, members };
}

export function describeSite(site: Site): string {
  return `${placeOf(site).path}${site.line > 0 ? ` (${site.line}:${site.column})` : ""}`;
}
