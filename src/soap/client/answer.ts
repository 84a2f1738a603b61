/** What a reply means: a value, a fault, or no SOAP at all. */
import { XmlError } from "../../runtime/base/index.js";
import type { ElementHandle, QName, XmlNode } from "../../runtime/core.js";
import { sameName } from "../../runtime/embedding.js";
import { expandedName } from "../../runtime/xml/index.js";
import { expansionLimit } from "../encoding/references.js";
import { answeredId, findAddressing } from "../envelope/addressing.js";
import { directPart, readBody, withReferences } from "../envelope/body.js";
import { isFault, readFault } from "../envelope/fault.js";
import { notUnderstood, ownHeaders, readHeaders, SECURITY } from "../envelope/headers.js";
import { readDetail } from "../envelope/parts.js";
import { type Envelope, EnvelopeReader } from "../envelope/reader.js";
import { frameOf } from "../envelope/security.js";
import { type SoapFault, SoapTransportError } from "../errors.js";
import type { Operation } from "../service.js";
import { type Exchange, transportError } from "./exchange.js";
import type { Reply } from "./options.js";
import { nodeWithoutSecrets, withoutSecrets } from "./secrets.js";
import { decodingErrorOf } from "./transport.js";

const WEB_PAGE = /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype\s+)?html/i;
const FAULT = /[<:]Fault[\s>]/;

export async function readAnswer(reply: Reply, exchange: Exchange): Promise<unknown> {
  const { operation, options } = exchange;
  const { output } = operation;
  const { read = {}, onResponse } = options;
  const response = (exchange.response = reply.response ?? exchange.response ?? new Response());
  exchange.received = reply.envelope;

  const envelope =
    output || !response.ok ? parse(reply, exchange, response.ok) : parseReceipt(reply, exchange);
  const fault = envelope?.body.find(isFault);
  if (!fault && !response.ok)
    throw transportError(exchange, "the answer is an error, but no SOAP fault", { body: reply.envelope });
  if (!envelope || !output || fault) {
    await onResponse?.({
      ...headersAsFarAsValid(envelope, exchange),
      attachments: envelope?.attachments.rest() ?? [],
      response,
    });
    if (fault) throw receivedFault(fault, exchange);
    return undefined;
  }
  const value = readBody(envelope, operation, output, read);
  await onResponse?.({
    ...readHeaders(envelope, operation, output, read),
    attachments: envelope.attachments.rest(output),
    response,
  });
  return value;
}

/**
 * What comes back from a one-way call means nothing (Basic Profile 1.1, R2750). But with the status 200 a fault or
 * a login page says that the call did not arrive.
 */
function parseReceipt(reply: Reply, exchange: Exchange): Envelope | undefined {
  if (exchange.response?.status === 202) return undefined;
  try {
    return parse(reply, exchange, true);
  } catch (error) {
    const isUnreadable = error instanceof XmlError || error instanceof SoapTransportError;
    if (!isUnreadable || WEB_PAGE.test(reply.envelope) || FAULT.test(reply.envelope)) throw error;
    return undefined;
  }
}

/** Its `details` have passwords masked, so typed ones are read from the fault as it came. */
function receivedFault(node: XmlNode, { operation, options, sent }: Exchange): SoapFault {
  const detail = (element: ElementHandle<unknown>): unknown => {
    try {
      return readDetail(element, readFault(node).details, operation, options.read ?? {});
    } catch (error) {
      throw withoutSecrets(error, sent);
    }
  };
  return Object.defineProperty(readFault(nodeWithoutSecrets(node, sent)), "detail", { value: detail });
}

/** A fault matters more than a reference in it that cannot be followed. */
function withFaultExpanded(envelope: Envelope, operation: Operation, limit: number): Envelope {
  try {
    const result = withReferences(envelope, operation, limit);
    const { body, references } = result;
    return {
      ...result,
      body: body.map((node) => (references && isFault(node) ? references.expand(node) : node)),
    };
  } catch (error) {
    if (error instanceof XmlError && envelope.body.some(isFault)) return envelope;
    throw error;
  }
}

function parse(reply: Reply, exchange: Exchange, isSuccess: boolean): Envelope {
  const { envelope: text, attachments } = reply;
  const { operation, options } = exchange;
  const { output } = operation;
  const notSoap = (why?: XmlError): Error =>
    transportError(exchange, `the answer is not SOAP${why ? ` (${why.reason})` : ""}`, { body: text });
  const undecodable = decodingErrorOf(reply);
  if (undecodable) throw isSuccess && text.includes("Envelope") ? undecodable : notSoap(undecodable);
  if (!/\S/.test(text)) throw transportError(exchange, "the answer is empty", { body: "" });

  const reader = new EnvelopeReader(attachments, options.read ?? {}, (envelope, first) => {
    if (!output || !isSuccess || (first && isFault(first))) return undefined;
    checkHeaders(envelope, exchange);
    return directPart(operation, output);
  });
  try {
    return withFaultExpanded(reader.read(text), operation, expansionLimit(text, "answer"));
  } catch (cause) {
    if (!(cause instanceof XmlError) || (reader.envelope && isSuccess)) throw cause;
    throw notSoap(reader.root || !text.includes("Envelope") ? undefined : cause);
  }
}

/** Whoever adds a security header to the request is taken to deal with the one that answers it. */
function checkHeaders(envelope: Envelope, { operation, options, sent }: Exchange): void {
  const request = sent?.envelope ?? "";
  const header = notUnderstood(envelope, operation.output, options.understood ?? []).find(
    (node) => !sameName(node, SECURITY) || !headerNamesIn(request).some((name) => sameName(name, SECURITY)),
  );
  if (header) {
    const text = `the header ${expandedName(header)} must be understood, but the WSDL does not declare it`;
    const hint = "if onResponse deals with it, name it in { understood }";
    throw new XmlError("unexpected", { text, hint }, { path: `/Envelope/Header/${header.local}` });
  }
  const answered = answeredId(ownHeaders(envelope));
  if (answered && !request.includes(answered) && findAddressing(headerNamesIn(request), "MessageID")) {
    throw new XmlError("value", "this is the answer to another request", {
      path: "/Envelope/Header/RelatesTo",
    });
  }
}

/** Only its text tells what a request had, since interceptors add to that. */
function headerNamesIn(request: string): QName[] {
  try {
    return frameOf(request).header?.children ?? [];
  } catch {
    return [];
  }
}

/** A fault or a receipt matters more than an invalid header in it, which then stays a node. */
function headersAsFarAsValid(
  envelope: Envelope | undefined,
  { operation, options }: Exchange,
): ReturnType<typeof readHeaders> {
  try {
    if (envelope) return readHeaders(envelope, operation, operation.output ?? {}, options.read ?? {});
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
  }
  return { headers: {}, extraHeaders: envelope?.headers ?? [] };
}
