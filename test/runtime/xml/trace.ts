import { XmlError } from "../../../src/runtime/base/error.js";
import { documentState, type ParserOptions } from "../../../src/runtime/xml/document.js";
import type { TagName, XmlHandler } from "../../../src/runtime/xml/events.js";
import { StreamParser } from "../../../src/runtime/xml/stream-parser.js";
import { parseText } from "../../../src/runtime/xml/text-parser.js";

/** A string goes to the text parser, and chunks to the stream parser. */
export function parse(
  xml: string | readonly string[],
  handler: XmlHandler,
  options: ParserOptions = {},
): void {
  if (typeof xml === "string")
    return parseText(
      documentState(handler, options, () => xml.trimStart()),
      xml,
    );
  const parser = new StreamParser(handler, options);
  for (const chunk of xml) parser.write(chunk);
  parser.close();
}

export function expanded({ namespace, local }: Pick<TagName, "namespace" | "local">): string {
  return namespace ? `{${namespace}}${local}` : local;
}

/** The events of a document in one line, such as `<a b=1>text</>`; with `places`, `<a@1:1>`. */
export function trace(
  xml: string | readonly string[],
  options: ParserOptions & { places?: boolean } = {},
): string {
  let events = "";
  parse(
    xml,
    {
      open(tag) {
        events += `<${expanded(tag.name)}${options.places ? `@${tag.line}:${tag.column}` : ""}`;
        for (let index = 0; index < tag.attributeCount; index++) {
          events += ` ${expanded(tag.attributeNames[index]!)}=${tag.attributeValues[index]}`;
        }
        events += ">";
      },
      text: (text) => void (events += text),
      close: () => void (events += "</>"),
    },
    options,
  );
  return events;
}

/** The result, or `code message` of an XmlError. Any other error escapes and fails the test. */
export function outcome(action: () => string): string {
  try {
    return action();
  } catch (error) {
    if (error instanceof XmlError) return `${error.code} ${error.message}`;
    throw error;
  }
}

export function repeat(count: number, piece: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => piece(index)).join("");
}
