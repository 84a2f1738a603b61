import type { QName, ReadOptions, WriteOptions, XmlNode } from "../../runtime/core.js";
import type { Interceptor, Reply } from "../client/options.js";
import type { HeaderValues } from "../envelope/headers.js";
import type { Attachment } from "../mime/multipart.js";
import type { BodyOf, HeadersOf, Operation, OutputOf, Service } from "../service.js";

export type Handler = (request: Request) => Promise<Response>;

export interface HandlerOptions {
  /** How to read requests. They are read strictly unless you set `lenient`. */
  read?: ReadOptions | undefined;
  write?: WriteOptions | undefined;
  /** The versions of SOAP that it takes, and answers in kind. Default: the WSDL's. */
  versions?: readonly ("1.1" | "1.2")[] | undefined;
  /** In bytes, after any decompression. Default: 10 MB. */
  maxRequestSize?: number | undefined;
  /** Hears of what the caller is not told: an error that a method threw, or an invalid result. Default: `console.error`. */
  onError?: ((error: unknown, request: Request) => unknown) | undefined;
  /** What to serve for `?wsdl`: `true` for one made from the service, files by name with the WSDL first, or a text to send as it is. */
  wsdl?: Readonly<Record<string, string | Uint8Array>> | string | boolean | undefined;
  /** The address that the WSDL gives. Default: the one that was called. */
  url?: string | URL | undefined;
  /** They stand around the serving of each request. The first is the outermost. */
  interceptors?: readonly Interceptor[] | undefined;
  /** Undeclared headers that your methods deal with, should they be marked `mustUnderstand`. */
  understood?: readonly QName[] | undefined;
}

export interface Caller {
  readonly username?: string | undefined;
  /** The trusted certificate that signed the request, as PEM text. */
  readonly certificate?: string | undefined;
}

/** What a call has only in a handler. */
export interface Serving {
  /** Its body has been read. */
  readonly request: Request;
  readonly caller: Caller;
  /** The reply for a fault, for an interceptor that has more to do with it than throw it. `onError` hears of `why`. */
  refuse(fault: { readonly code: QName; readonly reason: string }, why?: unknown): Reply;
}

export interface MethodContext<Received = HeaderValues, Sent = Record<string, unknown>> {
  /** The SOAP headers that the WSDL declares. */
  readonly headers: Received;
  /** All other SOAP headers. */
  readonly extraHeaders: XmlNode[];
  /** The parts that came beside the envelope, but for those that a value holds. */
  readonly attachments: Attachment[];
  /** Its body has been read. */
  readonly request: Request;
  /** Who sent the request, as far as the interceptors have proved it. */
  readonly caller: Caller;
  /** The declared SOAP headers of the answer, for the method to fill. */
  readonly responseHeaders: Sent;
  /** The parts to send beside the answer, for the method to add to. */
  readonly responseAttachments: Attachment[];
  /** The HTTP headers of the answer, or of a `SoapFault`, for the method to add to. */
  readonly responseHttpHeaders: Headers;
}

/** The implementation of a service. A call of an operation that is left out gets a fault. */
export type Methods<S extends Service> = {
  readonly [Name in keyof S["operations"]]?: Method<S["operations"][Name]>;
};

type Method<O extends Operation> = (
  request: BodyOf<O["input"]>,
  context: MethodContext<HeadersOf<O["input"]>, HeadersOf<OutputOf<O>>>,
) => Result<BodyOf<OutputOf<O>>> | Promise<Result<BodyOf<OutputOf<O>>>>;

type Result<T> = [T] extends [undefined] ? void : [keyof T] extends [never] ? T | void : T;
