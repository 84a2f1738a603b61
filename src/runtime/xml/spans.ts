/** Offsets in a document's text, for those who change it in place. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface AttributeSpan {
  /** As it is spelled, with its prefix. */
  readonly name: string;
  readonly start: number;
  /** The value lies between these, inside its quotes. */
  readonly valueStart: number;
  readonly valueEnd: number;
}

/** XML 1.1 takes U+0085 and U+2028 for white space. No name holds them in either version. */
const ATTRIBUTE = /[ \t\r\n\x85\u2028]([^ \t\r\n\x85\u2028=/>]+)[^"']*(["'])/g;

/** The attributes of a start tag that the parser has accepted, `xmlns` ones too, in their order. */
export function attributeSpans(text: string, { start, end }: Span): AttributeSpan[] {
  const tag = text.slice(start, end);
  const spans: AttributeSpan[] = [];
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(tag); match; match = ATTRIBUTE.exec(tag)) {
    const valueStart = ATTRIBUTE.lastIndex;
    const valueEnd = tag.indexOf(match[2]!, valueStart);
    spans.push({
      name: match[1]!,
      start: start + match.index + 1,
      valueStart: start + valueStart,
      valueEnd: start + valueEnd,
    });
    ATTRIBUTE.lastIndex = valueEnd;
  }
  return spans;
}
