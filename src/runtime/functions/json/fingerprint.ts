import { contentOf } from "../../base/moves.js";

/**
 * What `$kept` remembers of an item's JSON, to find it again if the JSON is edited: its content if that is short, and
 * otherwise the FNV-1a hash of that. Users store it, so it must stay the same.
 */
export function fingerprintOf(json: unknown): string {
  const content = contentOf(json);
  if (content.length <= 16) return content;
  let hash = 0x811c9dc5;
  for (let at = 0; at < content.length; at++) hash = Math.imul(hash ^ content.charCodeAt(at), 0x01000193);
  return `#${(hash >>> 0).toString(36)}`;
}
