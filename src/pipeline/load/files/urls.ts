import { fileURLToPath } from "node:url";
import type { Tag } from "../tree.js";

/** A location as an absolute URL without a fragment or credentials, if it can be one. */
export function absolute(location: string | undefined, base?: string): string | undefined {
  if (location === undefined || !URL.canParse(location, base)) return undefined;
  return Object.assign(new URL(location, base), { hash: "", username: "", password: "" }).href;
}

/** The path of a `file:` URL. */
export function fileOf(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

export function isHttp(location: string): boolean {
  return /^https?:/i.test(location);
}

/** The URL that a location on a tag means, in the file at `url` (XML Base, section 4.2). */
export function urlAt({ bases }: Tag, location: string, url: string | undefined): string | undefined {
  return absolute(
    location,
    bases.reduce((outer, base) => absolute(base, outer) ?? outer, url),
  );
}
