import { type NameTest, passes, type Path } from "../../linked/paths.js";
import type { Site } from "../site.js";

/** Whether a path leads to an element from its ancestor so many levels up. */
export function leadsTo({ anyDepth, steps }: Path, site: Site, levels: number): boolean {
  if (anyDepth ? levels < steps.length : levels !== steps.length) return false;
  for (let at = steps.length - 1, element = site; at >= 0; at--, element = element.parent as Site)
    if (!passes(steps[at] as NameTest, element.name)) return false;
  return true;
}
