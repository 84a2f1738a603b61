/** What a reply means: a value, a fault, or no SOAP at all. */
import { XmlError } from "../../runtime/base/index.js";
import type { XmlNode } from "../../runtime/core.js";
import { expandedName } from "../../runtime/xml/index.js";
import { followReferences } from "../encoding/references.js";
import { answersAnother } from "../envelope/addressing.js";
import { directPart, readBody } from "../envelope/body.js";
import { isFault, readFault } from "../envelope/fault.js";
import { notUnderstood, readHeaders, SECURITY } from "../envelope/headers.js";
import { readDetail } from "../envelope/parts.js";
import { type Envelope, EnvelopeReader } from "../envelope/reader.js";
import { detailReaders, type SoapFault } from "../errors.js";
import type { Reply } from "./options.js";
import { nodeWithoutSecrets, withoutSecrets } from "./secrets.js";
import { type Exchange, transportError } from "./transport.js";

export function readAnswer(reply: Reply, exchange: Exchange): unknown {
  const { operation, options } = exchange;
  const { output } = operation;
  const { read = {}, onResponse } = options;
  const response = (exchange.response = reply.response ?? exchange.response ?? new Response());
  // What comes with a 202 need not be SOAP (Basic Profile 1.1, R2750).
  if (!/\S/.test(reply.envelope) || (!output && response.status === 202)) {
    if (output || !response.ok) throw transportError(exchange, "the answer is empty", { body: "" });
    onResponse?.({ headers: {}, extraHeaders: [], response });
    return undefined;
  }

  const envelope = parse(reply, exchange, response.ok);
  const fault = envelope.body.find(isFault);
  if (fault) {
    onResponse?.({ ...headersOfFault(envelope, exchange), response });
    throw receivedFault(fault, exchange);
  }
  if (!response.ok)
    throw transportError(exchange, "the answer is an error, but no SOAP fault", { body: reply.envelope });
  const value = output && readBody(envelope, operation, output, read);
  onResponse?.({ ...readHeaders(envelope, operation, output ?? {}, read), response });
  return value;
}

function receivedFault(node: XmlNode, { operation, options, sent }: Exchange): SoapFault {
  const fault = readFault(nodeWithoutSecrets(node, sent));
  detailReaders.set(fault, (element) => {
    try {
      return readDetail(element, readFault(node).details, operation, options.read ?? {});
    } catch (error) {
      throw withoutSecrets(error, sent);
    }
  });
  return fault;
}

/** A fault matters more than a reference in it that cannot be followed. */
function withReferencesFollowed(envelope: Envelope): Envelope {
  try {
    return followReferences(envelope);
  } catch (error) {
    if (error instanceof XmlError && envelope.body.some(isFault)) return envelope;
    throw error;
  }
}

function parse(
  { envelope: text, attachments = new Map() }: Reply,
  exchange: Exchange,
  isSuccess: boolean,
): Envelope {
  const { operation, options } = exchange;
  const { output, encoded } = operation;
  const reader = new EnvelopeReader(attachments, options.read ?? {}, (envelope, first) => {
    if (!isSuccess || (first && isFault(first))) return undefined;
    checkHeaders(envelope, exchange);
    return output && directPart(operation, output);
  });
  try {
    const envelope = reader.read(text);
    return encoded ? withReferencesFollowed(envelope) : envelope;
  } catch (cause) {
    if (!(cause instanceof XmlError) || (reader.envelope && isSuccess)) throw cause;
    const why = reader.root || !text.includes("Envelope") ? "" : ` (${cause.reason})`;
    throw transportError(exchange, `the answer is not SOAP${why}`, { body: text });
  }
}

/** Whoever adds a security header to the request is taken to deal with the one that answers it. */
function checkHeaders(envelope: Envelope, { operation, options, sent }: Exchange): void {
  if (envelope.headers.length === 0) return;
  const request = sent?.envelope ?? "";
  const understood = [
    ...(options.understood ?? []),
    ...(request.includes(SECURITY.namespace) ? [SECURITY] : []),
  ];
  const [header] = notUnderstood(envelope, operation.output, understood);
  if (header) {
    const reason = `the header ${expandedName(header)} must be understood, but the WSDL does not declare it`;
    const cure = "if onResponse deals with it, name it in { understood }";
    throw new XmlError("unexpected", `${reason}; ${cure}`, { path: `/Envelope/Header/${header.local}` });
  }
  if (answersAnother(envelope.headers, request)) {
    throw new XmlError("value", "this is the answer to another request", {
      path: "/Envelope/Header/RelatesTo",
    });
  }
}

/** The fault matters more than an invalid header beside it, which then stays a node. */
function headersOfFault(
  envelope: Envelope,
  { operation, options }: Exchange,
): ReturnType<typeof readHeaders> {
  try {
    return readHeaders(envelope, operation, operation.output ?? {}, options.read ?? {});
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { headers: {}, extraHeaders: envelope.headers };
  }
}
