/** Reads a request, runs its method, and answers with the result or a fault. */
import { issueOf, listed, XmlError } from "../../runtime/base/index.js";
import type { XmlNode } from "../../runtime/core.js";
import { expandedName } from "../../runtime/xml/index.js";
import type { Call, Reply, Send } from "../client/options.js";
import { expansionLimit } from "../encoding/references.js";
import { addressReply, findAddressing } from "../envelope/addressing.js";
import { directPart, readBody, withReferences } from "../envelope/body.js";
import { checkHeaderKeys, notUnderstood, ownHeaders, readHeaders, SECURITY } from "../envelope/headers.js";
import { type Chooser, type Envelope, EnvelopeReader } from "../envelope/reader.js";
import { prefixed, SOAP_11, type Version } from "../envelope/versions.js";
import { writeMessage } from "../envelope/writer.js";
import { SoapFault } from "../errors.js";
import { unpack } from "../mime/http-body.js";
import { parseMediaType } from "../mime/media-type.js";
import { textIn } from "../nodes.js";
import type { Service } from "../service.js";
import { type Dispatch, httpActionsOf, type Route } from "./dispatch.js";
import type { HandlerOptions, MethodContext, Serving } from "./options.js";
import { faultReply, responseOf, soapReply } from "./responses.js";

export interface Server {
  readonly service: Service;
  readonly methods: Readonly<
    Record<string, ((value: unknown, context: MethodContext) => unknown) | undefined>
  >;
  readonly options: HandlerOptions;
  readonly versions: readonly [Version, ...Version[]];
  readonly dispatch: Dispatch;
}

/** What is known of a request so far, which is what a fault has to go by. */
export interface Incoming {
  readonly request: Request;
  /** The version to answer in. */
  version: Version;
  mtom: boolean;
  /** Those that are meant for us. */
  headers: readonly XmlNode[];
  notUnderstood: readonly XmlNode[];
  route?: Route | undefined;
  responseHttpHeaders: Headers;
}

export async function serve(server: Server, request: Request, bytes: Uint8Array): Promise<Response> {
  const { service, options, versions } = server;
  const { type } = parseMediaType(request.headers.get("content-type"));
  const incoming: Incoming = {
    request,
    version: versions.find(({ mediaType }) => mediaType === type) ?? versions[0],
    mtom: Boolean(service.mtom && !service.optionalMtom),
    headers: [],
    notUnderstood: [],
    responseHttpHeaders: new Headers(),
  };
  const replyTo = (fault: SoapFault): Reply =>
    faultReply(fault, { ...incoming, version: prefixed(incoming.version, options.write) });
  const refuse: Serving["refuse"] = ({ code, reason }, why) => {
    if (why !== undefined) void report(why, request, options);
    return replyTo(new SoapFault(reason, { code }));
  };
  /** What is thrown becomes a reply, so that each interceptor around it sees the fault. */
  const settled = async (work: () => Promise<Reply>): Promise<Reply> => {
    try {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof SoapFault)) throw error;
        return replyTo(error);
      }
    } catch (error) {
      void report(error, request, options);
      incoming.responseHttpHeaders = new Headers();
      return replyTo(new SoapFault("Internal server error"));
    }
  };
  const send = (options.interceptors ?? []).reduceRight<Send>(
    (next, interceptor) => (call) =>
      settled(() => interceptor(next)({ ...call, operation: operationOf(server, incoming, call) })),
    (call) => settled(() => respond(server, incoming, call)),
  );
  const reply = await settled(() => {
    const { url, headers, signal } = request;
    const packet = blamingCaller(() => unpack(bytes, headers.get("content-type")));
    const serving = { request, caller: {}, refuse };
    return send({ ...packet, operation: "", url, httpHeaders: new Headers(headers), signal, serving });
  });
  return responseOf(reply, incoming.version);
}

/** The answer does not wait for `onError`, and goes out though that fails. */
async function report(error: unknown, request: Request, { onError }: HandlerOptions): Promise<void> {
  if (!onError) return console.error(error);
  try {
    await onError(error, request);
  } catch (failure) {
    console.error("onError failed with", failure, "on hearing of", error);
  }
}

async function respond(server: Server, incoming: Incoming, call: Call): Promise<Reply> {
  const { methods, options } = server;
  const { route, value, context } = blamingCaller(() => readRequest(server, incoming, call));
  const { name, operation } = route;
  const method = methods[name];
  if (!method) throw new SoapFault(`the operation ${name} is not implemented`);
  const result = await method.call(methods, value, context);

  const { output } = operation;
  const { mtom, responseHttpHeaders } = incoming;
  const version = prefixed(incoming.version, options.write);
  if (!output) return soapReply(202, { envelope: "" }, responseHttpHeaders);
  checkHeaderKeys(context.responseHeaders, [output]);
  const extraHeaders = addressReply(incoming.headers, "output", output.action);
  const contents = {
    value: result,
    headers: context.responseHeaders,
    extraHeaders,
    attachments: context.responseAttachments,
  };
  const packet = writeMessage(version, operation, output, contents, { mtom, write: options.write });
  return soapReply(200, packet, responseHttpHeaders);
}

/** @throws XmlError, SoapFault */
function readRequest(
  server: Server,
  incoming: Incoming,
  call: Call,
): { route: Route; value: unknown; context: MethodContext } {
  const { read = {} } = server.options;
  if (call.attachments && call.mtom !== false) incoming.mtom = true;
  const reader = new EnvelopeReader(call.attachments, read, router(server, incoming, call));
  let parsed: Envelope;
  try {
    parsed = reader.read(call.envelope);
  } catch (error) {
    throw reader.root?.local === "Envelope" && !reader.envelope ? versionMismatch(server) : error;
  }
  const route = incoming.route as Route;
  const { operation } = route;
  const envelope = withReferences(parsed, operation, expansionLimit(call.envelope, "request"));
  const headers = readHeaders(envelope, operation, operation.input, read);
  const value = readBody(envelope, operation, operation.input, read);
  const context = {
    ...headers,
    attachments: envelope.attachments.rest(operation.input),
    request: incoming.request,
    caller: call.serving?.caller ?? {},
    responseHeaders: {},
    responseAttachments: [],
    responseHttpHeaders: incoming.responseHttpHeaders,
  };
  return { route, value, context };
}

/** An `XmlError` in reading a request becomes a fault for its sender. */
function blamingCaller<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The reader's hints are for the author of a program, and the caller is not that.
    const { code, id, text } = error;
    throw new SoapFault(issueOf(code, { id, text }, error).message, {
      code: "Client",
    });
  }
}

/** Reads no further than the body's first tag. What is wrong with the request is left for `readRequest` to say. */
function operationOf(server: Server, incoming: Incoming, call: Call): string {
  const enough = new Error();
  const route = router(server, incoming, call);
  const options = { ...server.options.read, onRepair: undefined };
  incoming.route = undefined;
  try {
    new EnvelopeReader(call.attachments, options, (envelope, first) => {
      route(envelope, first);
      throw enough;
    }).read(call.envelope);
  } catch (error) {
    if (error !== enough && !(error instanceof XmlError || error instanceof SoapFault)) throw error;
  }
  return (incoming.route as Route | undefined)?.name ?? "";
}

/** The checks that come before the body is read, in the order of SOAP 1.2 part 1, section 2.6. */
function router(server: Server, incoming: Incoming, call: Call): Chooser {
  const { options, versions, dispatch } = server;
  return (envelope, first) => {
    if (!versions.includes(envelope.version)) {
      // A sender of either version can read a fault of 1.1 (appendix A).
      incoming.version = SOAP_11;
      throw versionMismatch(server);
    }
    incoming.version = envelope.version;
    incoming.headers = ownHeaders(envelope);
    const addressed = textIn(findAddressing(incoming.headers, "Action"));
    const { operation } = (incoming.route = dispatch(first, [addressed, ...httpActionsOf(call.httpHeaders)]));
    incoming.notUnderstood = notUnderstood(envelope, operation.input, [
      SECURITY,
      ...(options.understood ?? []),
    ]);
    const [header] = incoming.notUnderstood;
    if (header) throw standardFault("MustUnderstand", `the header ${expandedName(header)} is not understood`);
    return directPart(operation, operation.input);
  };
}

function versionMismatch({ versions }: Server): SoapFault {
  const numbers = listed(versions.map(({ number }) => number));
  return standardFault("VersionMismatch", `this service takes envelopes of SOAP ${numbers}`);
}

function standardFault(local: string, reason: string): SoapFault {
  return new SoapFault(reason, { code: { namespace: SOAP_11.namespace, local } });
}
