/** A document's text, or the start of it, with UTF-8 in place of the encoding that it declares. */
export function declaringUtf8(text: string): string {
  return text.replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8");
}
