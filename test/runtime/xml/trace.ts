import { XmlError } from "../../../src/runtime/base/error.js";
import type { ParserOptions } from "../../../src/runtime/xml/parser/document.js";
import type { TagName, XmlHandler } from "../../../src/runtime/xml/events.js";
import { XmlParser } from "../../../src/runtime/xml/parser/parser.js";

/** A string is parsed whole, and an array as chunks. */
export function parse(
  xml: string | readonly string[],
  handler: XmlHandler,
  options: ParserOptions = {},
): void {
  const parser = new XmlParser(handler, options);
  if (typeof xml === "string") return parser.end(xml);
  for (const chunk of xml) parser.write(chunk);
  parser.end();
}

export function expanded({ namespace, local }: Pick<TagName, "namespace" | "local">): string {
  return namespace ? `{${namespace}}${local}` : local;
}

/** The events of a document in one line, such as `<a b=1>text</>`; with `places`, `<a@1:1>`. */
export function trace(
  xml: string | readonly string[],
  options: ParserOptions & { places?: boolean } = {},
): string {
  return record((handler) => parse(xml, handler, options), options.places);
}

/** The same for any source of events. */
export function record(source: (handler: XmlHandler) => void, places = false): string {
  let events = "";
  source({
    open(tag) {
      events += `<${expanded(tag.name)}${places ? `@${tag.line}:${tag.column}` : ""}`;
      for (let index = 0; index < tag.attributeCount; index++) {
        events += ` ${expanded(tag.attributeNames[index]!)}=${tag.attributeValues[index]}`;
      }
      events += ">";
    },
    text: (text) => void (events += text),
    close: () => void (events += "</>"),
  });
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
