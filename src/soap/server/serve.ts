/** Reads a request, runs its method, and answers with the result or a fault. */
import { XmlError } from "../../runtime/base/index.js";
import type { XmlNode } from "../../runtime/core.js";
import { expandedName } from "../../runtime/xml/index.js";
import { followReferences } from "../encoding/references.js";
import { addressReply, findAddressing } from "../envelope/addressing.js";
import { directPart, readBody } from "../envelope/body.js";
import { checkHeaderKeys, notUnderstood, readHeaders, SECURITY } from "../envelope/headers.js";
import { type Chooser, EnvelopeReader } from "../envelope/reader.js";
import { SOAP_11, type Version, VERSIONS } from "../envelope/versions.js";
import { writeMessage } from "../envelope/writer.js";
import { SoapFault } from "../errors.js";
import { unpack } from "../mime/http-body.js";
import { textIn } from "../nodes.js";
import type { Service } from "../service.js";
import { type Dispatch, httpActionsOf, type Route } from "./dispatch.js";
import type { HandlerOptions, MethodContext } from "./options.js";
import { faultResponse, soapResponse } from "./responses.js";

export interface Server {
  readonly service: Service;
  readonly methods: Readonly<
    Record<string, ((value: unknown, context: MethodContext) => unknown) | undefined>
  >;
  readonly options: HandlerOptions;
  readonly dispatch: Dispatch;
}

/** What is known of a request so far, which is what a fault has to go by. */
export interface Incoming {
  readonly request: Request;
  /** The version to answer in. */
  version: Version;
  mtom: boolean;
  headers: readonly XmlNode[];
  notUnderstood: readonly XmlNode[];
  route?: Route;
}

export async function serve(server: Server, request: Request, bytes: Uint8Array): Promise<Response> {
  const { service, options } = server;
  const version = VERSIONS[service.version];
  const incoming: Incoming = {
    request,
    version,
    mtom: service.mtom ?? false,
    headers: [],
    notUnderstood: [],
  };
  try {
    try {
      return await respond(server, incoming, bytes);
    } catch (error) {
      if (!(error instanceof SoapFault)) throw error;
      return faultResponse(error, incoming);
    }
  } catch (error) {
    if (options.onError) options.onError(error, request);
    else console.error(error);
    return faultResponse(new SoapFault("Internal server error"), incoming);
  }
}

async function respond(server: Server, incoming: Incoming, bytes: Uint8Array): Promise<Response> {
  const { methods, options } = server;
  const { route, value, context } = readRequest(server, incoming, bytes);
  const { name, operation } = route;
  const method = methods[name];
  if (!method) throw new SoapFault(`the operation ${name} is not implemented`);
  const result = await method.call(methods, value, context);

  const { output } = operation;
  if (!output) return new Response(null, { status: 202 });
  const { version, mtom } = incoming;
  checkHeaderKeys(context.responseHeaders, [output]);
  const extraHeaders = addressReply(incoming.headers, "output", output.action);
  const contents = { value: result, headers: context.responseHeaders, extraHeaders };
  return soapResponse(
    200,
    version,
    writeMessage(version, operation, output, contents, { mtom, write: options.write }),
  );
}

/** @throws SoapFault */
function readRequest(
  server: Server,
  incoming: Incoming,
  bytes: Uint8Array,
): { route: Route; value: unknown; context: MethodContext } {
  const { request } = incoming;
  const { read = {} } = server.options;
  let reader: EnvelopeReader | undefined;
  try {
    const { envelope: text, attachments } = unpack(bytes, request.headers.get("content-type"));
    if (attachments) incoming.mtom = true;
    reader = new EnvelopeReader(attachments ?? new Map(), read, router(server, incoming));
    const parsed = reader.read(text);
    const route = incoming.route as Route;
    const { operation } = route;
    const envelope = operation.encoded ? followReferences(parsed) : parsed;
    const context = {
      ...readHeaders(envelope, operation, operation.input, read),
      request,
      responseHeaders: {},
    };
    return { route, value: readBody(envelope, operation, operation.input, read), context };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (reader?.root?.local === "Envelope" && !reader.envelope) throw versionMismatch(server.service);
    // The reader's hints are for the author of a program, and the caller is not that.
    throw new SoapFault(error.message.replace(/(?:; to accept it,|, or|:) read with \{.*/s, ""), {
      code: "Client",
    });
  }
}

/** The checks that come before the body is read, in the order of SOAP 1.2 part 1, section 2.6. */
function router({ service, options, dispatch }: Server, incoming: Incoming): Chooser {
  return (envelope, first) => {
    if (envelope.version !== incoming.version) {
      // A sender of either version can read a fault of 1.1 (appendix A).
      incoming.version = SOAP_11;
      throw versionMismatch(service);
    }
    incoming.headers = envelope.headers;
    const addressed = textIn(findAddressing(envelope.headers, "Action"));
    const { operation } = (incoming.route = dispatch(first, [
      addressed,
      ...httpActionsOf(incoming.request.headers),
    ]));
    incoming.notUnderstood = notUnderstood(envelope, operation.input, [
      SECURITY,
      ...(options.understood ?? []),
    ]);
    const [header] = incoming.notUnderstood;
    if (header) throw standardFault("MustUnderstand", `the header ${expandedName(header)} is not understood`);
    return directPart(operation, operation.input);
  };
}

function versionMismatch({ version }: Service): SoapFault {
  return standardFault("VersionMismatch", `this service takes envelopes of SOAP ${version}`);
}

function standardFault(local: string, reason: string): SoapFault {
  return new SoapFault(reason, { code: { namespace: SOAP_11.namespace, local } });
}
