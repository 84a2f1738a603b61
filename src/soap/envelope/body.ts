/** The value of a message's body. */
import { describeValue, isObject, own, type Owner, XmlError } from "../../runtime/base/index.js";
import type { ReadOptions, WriteOptions } from "../../runtime/core.js";
import { sameName } from "../../runtime/embedding.js";
import { withNamedResult } from "../encoding/to-literal.js";
import type { XopWriter } from "../mime/xop.js";
import { type Message, nameOf, type Operation, type Part } from "../service.js";
import { readPart, writePart } from "./parts.js";
import type { Envelope } from "./reader.js";
import { accept } from "./repair.js";
import type { Version } from "./versions.js";

const BODY = "/Envelope/Body";

/** The part that can be read as the parser meets it. An encoded one may refer to what comes after it. */
export function directPart({ encoded }: Operation, { body }: Message): Part | undefined {
  return encoded ? undefined : body;
}

export function readBody(
  envelope: Envelope,
  operation: Operation,
  message: Message,
  options: ReadOptions,
): unknown {
  const { rpc, encoded } = operation;
  const unread = [...envelope.body];
  const take = (part: Part): unknown => {
    // The names of an encoded answer and of its return value mean nothing (SOAP 1.1, section 7.1).
    const isAnswer = rpc && encoded && message === operation.output;
    const name = nameOf(part);
    const index = isAnswer ? 0 : unread.findIndex((each) => sameName(each, name));
    const [node] = index < 0 ? [] : unread.splice(index, 1);
    if (node) return readPart(part, isAnswer ? withNamedResult(part, node) : node, encoded, options);
    throw new XmlError("missing", `missing <${name.local}>`, { path: BODY });
  };
  const { body, parts } = message;
  const value = parts
    ? Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, take(part)]))
    : body && (envelope.read ? envelope.read.value : take(body));
  for (const { local } of unread) {
    accept(
      new XmlError("unexpected", `unexpected element <${local}>`, { path: `${BODY}/${local}` }),
      "unknown",
      options,
    );
  }
  return value;
}

export function writeBody(
  { body, parts }: Message,
  value: unknown,
  encoding: Version | undefined,
  options: WriteOptions,
  xop?: XopWriter,
): string {
  // An element with nothing in it needs no argument.
  if (body) return writePart(body, value === undefined ? {} : value, encoding, options, xop);
  if (!parts) return "";
  if (!isObject(value)) {
    throw new XmlError(
      "type",
      `expected { ${Object.keys(parts).join(", ")} }, but found ${describeValue(value)}`,
      { path: BODY },
    );
  }
  return Object.entries(parts)
    .map(([key, part]) => writePart(part, own<unknown>(value as Owner, key), encoding, options, xop))
    .join("");
}
