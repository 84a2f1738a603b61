import type { QName, ReadOptions, WriteOptions, XmlNode } from "../../runtime/core.js";
import type { HeaderValues } from "../envelope/headers.js";
import type { BodyOf, HeadersOf, Operation, OutputOf, Service } from "../service.js";

export type Handler = (request: Request) => Promise<Response>;

export interface HandlerOptions {
  /** How to read requests. They are read strictly unless you set `lenient`. */
  read?: ReadOptions | undefined;
  write?: WriteOptions | undefined;
  /** In bytes. Default: 10 MB. */
  maxRequestSize?: number | undefined;
  /** Hears of what the caller is not told: an error that a method threw, or an invalid result. Default: `console.error`. */
  onError?: ((error: unknown, request: Request) => void) | undefined;
  /** The text to serve for `?wsdl`. */
  wsdl?: string | undefined;
  /** Undeclared headers that your methods deal with, should they be marked `mustUnderstand`. */
  understood?: readonly QName[] | undefined;
}

export interface MethodContext<Received = HeaderValues, Sent = Record<string, unknown>> {
  /** The SOAP headers that the WSDL declares. */
  readonly headers: Received;
  /** All other SOAP headers. */
  readonly extraHeaders: XmlNode[];
  /** Its body has been read. */
  readonly request: Request;
  /** The declared SOAP headers of the answer, for the method to fill. */
  readonly responseHeaders: Sent;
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
