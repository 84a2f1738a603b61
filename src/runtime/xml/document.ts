import { XmlError } from "../base/error.js";
import { Elements } from "./elements.js";
import { Entities } from "./entities.js";
import type { XmlHandler } from "./events.js";
import { type Fail, nameFormat } from "./syntax.js";

export interface ParserOptions {
  /** How many characters the entities of a document may expand to in all; 1,000,000 by default. */
  readonly entityExpansion?: number | undefined;
  /** How deep elements may nest; 1,000 by default. */
  readonly depth?: number | undefined;
  /** Asked whether to accept white space before the XML declaration. */
  readonly onBlankProlog?: (() => boolean) | undefined;
}

/** All of parsing but the splitting of text into tokens. A document shares it with the entities in it. */
export interface DocumentState<Known> {
  readonly elements: Elements<Known>;
  readonly entities: Entities;
  /** Fails at the place last marked, which is kept in the start tag. */
  readonly fail: Fail;
  /** Returns if white space before the XML declaration is accepted. */
  readonly blankProlog: () => void;
}

/** `head` gives the start of the text, by which a document that is not XML at all is told. */
export function documentState<Known>(
  handler: XmlHandler<Known>,
  { depth = 1000, entityExpansion = 1_000_000, onBlankProlog }: ParserOptions,
  head: () => string,
): DocumentState<Known> {
  const fail: Fail = (reason, code = "syntax") => {
    throw new XmlError(code, code === "syntax" ? nameFormat(reason, head()) : reason, elements.tag);
  };
  const elements: Elements<Known> = new Elements(handler, depth, fail);
  return {
    elements,
    entities: new Entities(entityExpansion, fail),
    fail,
    blankProlog() {
      if (onBlankProlog?.()) return;
      fail("blank space precedes the XML declaration: remove it, or read with { lenient: true }");
    },
  };
}
