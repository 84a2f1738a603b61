/** What a reply means: a value, a fault, or no SOAP at all. */
import { XmlError } from "../../runtime/base/index.js";
import { expandedName } from "../../runtime/xml/index.js";
import { followReferences } from "../encoding/references.js";
import { answersAnother } from "../envelope/addressing.js";
import { directPart, readBody } from "../envelope/body.js";
import { isFault, readFault } from "../envelope/fault.js";
import { notUnderstood, readHeaders, SECURITY } from "../envelope/headers.js";
import { type Envelope, EnvelopeReader } from "../envelope/reader.js";
import { faultOrigins } from "../errors.js";
import type { Reply } from "./options.js";
import { nodeWithoutSecrets } from "./secrets.js";
import { type Exchange, transportError } from "./transport.js";

export function readAnswer(reply: Reply, exchange: Exchange): unknown {
  const { operation, options } = exchange;
  const { output } = operation;
  const { read = {}, onResponse } = options;
  const response = (exchange.response = reply.response ?? exchange.response ?? new Response());
  if (!/\S/.test(reply.envelope)) {
    if (output || !response.ok) throw transportError(exchange, "the answer is empty", { body: "" });
    onResponse?.({ headers: {}, extraHeaders: [], response });
    return undefined;
  }

  const envelope = parse(reply, exchange, response.ok);
  const fault = envelope.body.find(isFault);
  if (fault) {
    onResponse?.({ ...headersOfFault(envelope, exchange), response });
    const error = readFault(nodeWithoutSecrets(fault, exchange.sent));
    faultOrigins.set(error, { operation, read });
    throw error;
  }
  if (!response.ok)
    throw transportError(exchange, "the answer is an error, but no SOAP fault", { body: reply.envelope });
  const value = output && readBody(envelope, operation, output, read);
  onResponse?.({ ...readHeaders(envelope, operation, output ?? {}, read), response });
  return value;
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
    return encoded ? followReferences(envelope) : envelope;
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
