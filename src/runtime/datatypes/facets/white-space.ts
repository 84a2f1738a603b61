/** The three settings of the `whiteSpace` facet (part 2, section 4.3.6). Text that is normal already is not copied. */

export function preserve(text: string): string {
  return text;
}

export function replace(text: string): string {
  return hasControl(text) ? text.replace(/[\t\n\r]/g, " ") : text;
}

export function collapse(text: string): string {
  if (!/[\t\n\r]|^ | (?: |$)/.test(text)) return text;
  // Not trim(), which also takes spaces that XML counts as text, such as U+00A0.
  const spaced = text.replace(/[ \t\n\r]+/g, " ");
  return spaced.slice(spaced.startsWith(" ") ? 1 : 0, spaced.endsWith(" ") ? -1 : undefined);
}

/** Over a short text, a loop ends before a regular expression has started. */
function hasControl(text: string): boolean {
  if (text.length > 10) return /[\t\n\r]/.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) < 0x20) return true;
  return false;
}
