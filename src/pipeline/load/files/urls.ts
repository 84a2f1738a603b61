import { fileURLToPath } from "node:url";

/** A location as an absolute URL without a fragment, if it can be one. */
export function absolute(location: string | undefined, base?: string): string | undefined {
  if (location === undefined || !URL.canParse(location, base)) return undefined;
  return new URL(location, base).href.replace(/#.*/s, "");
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
