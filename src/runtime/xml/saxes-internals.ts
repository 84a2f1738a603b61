/** The private members of saxes 6.0.0 that the parser builds on. They are why its version is pinned. */
export interface SaxesInternals {
  readonly chunk: string;
  /** The index in `chunk` of the next character, and of the last one read. */
  i: number;
  readonly prevI: number;
  line: number;
  /** That of the last character read, in code points. */
  column: number;
  state: number;
  /** What has been gathered of a run of text, a name and an entity reference. */
  text: string;
  name: string;
  readonly entity: string;
  readonly entityReturnState: number;
  /** How much of `]]>` has just been seen. */
  readonly forbiddenState: number;
  readonly tag: { readonly name: string };
  readonly sawRoot: boolean;
  closedRoot: boolean;
  readonly currentXMLVersion: string;
  textHandler: (text: string) => void;
  cdataHandler: (text: string) => void;
  doctypeHandler: (text: string) => void;
  xmldeclHandler: () => void;

  write(text: string): void;
  close(): void;
  end(): void;
  fail(message: string): void;
  getCode10(): number;
  getCode11(): number;
  skipSpaces(): number;
  handleTextInRoot(): void;
  sText(): void;
  sEntity(): void;
  sOpenWaka(): void;
  parseEntity(name: string): string;
  pushAttribPlain(name: string, value: string): void;
  openTag(): void;
  openSelfClosingTag(): void;
  closeTag(): void;
}

export type SaxesConstructor = new (options: {
  fragment: boolean;
  defaultXMLVersion: string;
}) => SaxesInternals;

// Values of `state`.
export const IN_TEXT = 13;
export const AFTER_LESS_THAN = 15;
export const IN_ATTRIBUTE_VALUE = 40;

/** What stands for a character when the chunk has no more. */
export const END_OF_CHUNK = -1;
