/** The value of a `Content-Type` header (RFC 9110, section 8.3). */
export interface MediaType {
  /** Such as `text/xml`, in lower case. */
  readonly type: string;
  /** By their names in lower case. */
  readonly parameters: ReadonlyMap<string, string>;
}

const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

export function parseMediaType(header: string | null | undefined): MediaType {
  const text = header ?? "";
  const parameters = [...text.matchAll(PARAMETER)].map(
    ([, name = "", quoted, bare = ""]) =>
      [name.toLowerCase(), quoted?.replace(/\\(.)/g, "$1") ?? bare] as const,
  );
  return { type: text.replace(/;.*/s, "").trim().toLowerCase(), parameters: new Map(parameters) };
}

/** A URI between quotes. What a header cannot hold is escaped as in any URI, so no text can end the header. */
export function quoteUri(uri: string): string {
  const escape = (run: string): string =>
    Array.from(
      new TextEncoder().encode(run),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
    ).join("");
  return `"${uri.replace(/(?:[^ -~]|["\\])+/g, escape)}"`;
}
